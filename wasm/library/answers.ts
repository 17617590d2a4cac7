// What the engine tells an editor and its views, apart from reports.
import type { Diagnostic } from "./report.js";
import type { Column, Graph, Place, State, Step, Trace, Values } from "./shapes.js";

export interface Language {
  name: string;
  title: string;
  extensions: string[];
  methods: { name: string; title: string }[];
  formats: string[];
  syntax: {
    keywords: string[];
    symbols: string[];
    lineComments: string[];
    blockComments: { open: string; close: string }[];
  };
}

export interface ModelSymbol {
  name: string;
  kind: string;
  place: Place;
  /** Where it can be used; everywhere if absent. */
  scope?: Place;
}

export interface Outline {
  language: string | null;
  diagnostics: Diagnostic[];
  symbols: ModelSymbol[];
  targets: string[];
  target: string;
  /** `value` is empty where the user must give one. */
  constants: { name: string; type: string; value: string }[];
  members: string[];
  methods: string[];
  controls: string[];
  /** The properties and their parts, as texts that `evaluate` takes. */
  formulas: string[];
}

export interface InputField {
  name: string;
  type: string;
  initial: string;
  choices: string[];
}

export interface MovesQuery {
  /** Without it, the initial states are listed. */
  state?: Values;
  inputs?: Values;
}

export interface Moves {
  columns: Column[];
  lanes: string[];
  /** Not empty where the user gives inputs instead of picking from all steps. */
  inputs: InputField[];
  state?: State & { places?: Record<string, Place> };
  steps: Step[];
  partial: boolean;
  /** The model rules these inputs out, though the steps show what they do. */
  breaksAssumption?: boolean;
}

export interface GraphQuery {
  limit: number;
  /** The states to stay near, if the whole graph has more than `limit`. */
  around?: Values[];
  /** The values to try for each input that is a number. Without them it stays at 0. */
  numbers?: string[];
}

export interface StateGraph extends Graph {
  /** The inputs that are numbers, of whose values the graph has only some. */
  numberInputs?: string[];
}

export interface StatesQuery {
  offset: number;
  count: number;
  filter?: string;
  find?: Values;
  /** Lists states for this long at most. A PRISM chain is listed whole or not at all, so it takes no notice. */
  seconds?: number;
}

export interface StatesPage {
  columns: Column[];
  total: number;
  matching: number;
  /** Why not all reachable states are listed. */
  cutShort?: string;
  /** Whether more `seconds` would go on listing. */
  needsMoreTime?: boolean;
  /** The index of the state asked for with `find`. */
  found?: number;
  rows: (State & { index: number })[];
}

/** A word or a sign of a text, as its language reads it. */
export interface Token extends Place {
  text: string;
}

export type Relation = "traces" | "bisimulation";

export interface Equivalence {
  verdict: "holds" | "violated" | "unknown";
  reason?: string;
  /** What one of the two can do and the other cannot: a trace, or else a formula of Hennessy-Milner logic. */
  difference?: { who: "first" | "second"; can: string; trace?: string[]; formula?: string };
}

/** An event is an action without its arguments; or, where steps have no actors, a variable that changes. */
export interface Behaviour {
  possible: string[];
  /** On a step to a state that is neither bad nor stuck. */
  harmless: string[];
  /** On a cycle without a bad state. */
  endless: string[];
  /** Otherwise there may be more of each. */
  complete: boolean;
  /** Only if the events are variables. */
  variables?: Column[];
  /** For FSP, the actions of each process. */
  alphabets?: Record<string, string[]>;
}

export interface FoundRun {
  /** The most of the wanted steps that some run has, and a shortest such run. */
  matched: number;
  trace: Trace;
  /** Otherwise a run that was not tried may have more. */
  complete: boolean;
}
