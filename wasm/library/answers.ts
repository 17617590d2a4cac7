// What the engine tells an editor and its views, apart from reports.
import type { Diagnostic } from "./report.js";
import type { Column, Place, State, Step, Values } from "./shapes.js";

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
}

export interface GraphQuery {
  limit: number;
  /** The states to stay near, if the whole graph has more than `limit`. */
  around?: Values[];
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
