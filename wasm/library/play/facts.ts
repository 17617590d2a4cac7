// What the engine's referee (engine/api/referee.hpp) answers.
import type { Graph, Table, Trace } from "../shapes.js";

/** FSP, with no question. `graph` is M1 with the properties, if that is small; `m2` asks for `m2Graph` too. */
export interface Halves {
  m1: string[];
  m2: string[];
  interface: string[];
  graph?: Graph;
  m2Graph?: Graph;
}

/** FSP, for a `word` of places in the interface: M1's actions on its way to ERROR, unless the word is safe. */
export interface Safety {
  run: string[] | null;
}

/** FSP, for the `rows` of an automaton or the process `other`. */
export interface Judgement extends Safety {
  kind: "proved" | "too weak" | "too strong" | "violated";
  word: string[];
  graph: Graph;
}

/** SMV, for a `result`. Components go by their places among the nodes; `first` is the method's first M1. */
export interface Neighbourhood {
  property: string;
  graph: Graph;
  /** From what the property names. */
  distances: number[];
  /** Between each two. */
  apart: number[][];
  first: number[];
}

/** SMV, for `m1`, a flag for each component: a proof, or a run that is `real` or that `blockers` each rule out. */
export interface Attempt {
  invariant?: string[];
  run?: Trace;
  real?: Trace;
  blockers?: number[];
}

/** A rule that can lead out of an invariant, with such a step if few processes show one. */
export interface Break {
  component: string;
  rule: string;
  step: Trace | null;
}

/** Cubicle, for a `result`. */
export interface Opening {
  grid: Table;
  property: string;
  named: string[];
  breaks: Break[];
}

/** Cubicle, for `components` and `variables`: an invariant, or the rules of a run and the variables that they `read`. */
export interface Sliced {
  slice: string;
  invariant?: string;
  breaks?: Break[];
  steps?: string[];
  read?: string[];
  core?: string[];
  real?: Trace;
}

/** Cubicle, for `induction` on all properties together. `start` is there if they do not hold initially. */
export interface Induction {
  breaks: Break[];
  start?: Trace | null;
  found?: string;
}

export interface PhaseBudget {
  name: string;
  /** Its place in what a step earns; -1 counts the steps. */
  counter: number;
  low: number;
  high?: number;
  lowIsStrict: boolean;
  highIsStrict: boolean;
}

/** PRISM, for a `result`. `holds` tells for each formula in which states it does; `budgets` are by phase. */
export interface Phases {
  graph: Graph;
  steps: { from: number; to: number; probability: number; earns: number[] }[];
  holds: boolean[][];
  budgets: PhaseBudget[][];
  probability: number;
  bound?: number;
}
