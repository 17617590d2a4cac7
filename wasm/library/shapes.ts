// The shapes in which the engine shows its work. engine/base/figure.hpp is their other side.

/** Lines and columns count from 1, and columns count code points. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Absent for the model itself; else the name of an included file, "props", "assumption" or "property 1" and so on. */
  source?: string;
}

export type Tone = "active" | "new" | "good" | "bad" | "muted";
export type Values = Record<string, string>;

/** What the looks of a figure mean. A look is a tone, a tone and " edge", "edge", "group" or "section". */
export type Legend = Record<string, string>;

export interface Column {
  name: string;
  group?: string;
  role?: "input" | "derived";
  place?: Place;
}

export interface State {
  /** They identify the state. */
  values: Values;
  /** Better texts to show for some of the values. */
  names?: Values;
  mark?: "error" | "deadlock" | "end";
}

/** A state with the step that leads to it. */
export interface Step extends State {
  action?: string;
  actors?: string[];
  hidden?: boolean;
  probability?: number;
  /** In an MDP: the steps with one number are the outcomes of one choice. */
  choice?: number;
  place?: Place;
}

export interface Trace {
  states: Step[];
  /** In a lasso the last state equals the one at this index, and the steps between them repeat forever. */
  loop?: number;
  columns: Column[];
  lanes?: string[];
}

export interface GraphNode {
  id: string;
  label: string;
  tone?: Tone;
  group?: number;
  form?: "box" | "point";
  initial?: boolean;
  /** The node that opens into this one. */
  parent?: string;
  detail?: string;
  place?: Place;
  state?: State;
  /** Whether the formula that is being looked at holds in its state. */
  holds?: boolean;
  /** The move that choosing it makes, while the student carries out a method. */
  move?: string;
}

export interface GraphEdge {
  from: string;
  to: string;
  label?: string;
  tone?: Tone;
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
  directed: boolean;
  partial: boolean;
  legend?: Legend;
}

/** New tones for a graph that stands elsewhere in the report. */
export interface Highlight {
  of: string;
  marks: { node: string; tone?: Tone; group?: number }[];
  path: string[];
  legend?: Legend;
}

export type Cell = string | { text: string; tone?: Tone; detail?: string; move?: string };

export interface Table {
  columns: string[];
  rows: { cells: Cell[]; highlight?: Highlight; startsSection?: boolean }[];
  rowHeaders: boolean;
  legend?: Legend;
}

export interface Series {
  xLabel: string;
  yLabel: string;
  x: number[];
  lines: { name: string; y: (number | null)[] }[];
}

/** `about` says how to read it. */
export type Figure = { title: string; id?: string; about?: string } & (
  | ({ shape: "graph" } & Graph)
  | ({ shape: "highlight" } & Highlight)
  | ({ shape: "table" } & Table)
  | ({ shape: "trace" } & Trace)
  | ({ shape: "series" } & Series)
  | { shape: "text"; text: string; language?: string }
);

export interface Round {
  sentence: string;
  figures: Figure[];
  [key: string]: unknown;
}
