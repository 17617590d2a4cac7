import type { Figure, Place, Round, Trace } from "./shapes.js";

export interface Diagnostic extends Partial<Place> {
  severity: "error" | "warning" | "info";
  message: string;
  hint?: string;
  /** Text to put in the diagnostic's place. */
  fix?: string;
}

/** What a result is about. */
export interface Question extends Partial<Place> {
  kind: string;
  name: string;
}

export type Verdict = "holds" | "violated" | "unknown";

export interface Result extends Question {
  /** A numeric query has `value` instead. */
  verdict?: Verdict;
  value?: number | "Infinity" | "-Infinity";
  /** The result in one sentence. */
  summary: string;
  /** Why it is unknown. */
  reason?: string;
  method: string;
  /** Whether separate code has checked the evidence. */
  certified: boolean;
  /** If it is certified: what was checked, and what that check had to trust. */
  certification?: { checked: string; trusted: string };
  /** With the option `certificate`: the files of its proof, whose names differ from those of other results. */
  certificate?: { name: string; text: string }[];
  /** It holds only because no run exists, runs cannot go on, or a condition is never true. A warning says where. */
  vacuous?: true;
  seconds: number;
  statistics?: Record<string, number>;
  trace?: Trace;
  evidence: { rounds?: Round[]; figures?: Figure[]; scheduler?: Scheduler; [key: string]: unknown };
}

/** What a best scheduler of an MDP chooses. */
export interface Scheduler {
  aim: "min" | "max";
  /** Whether it has more entries than these. */
  partial: boolean;
  /** Only with memory: the entries of the initial states. */
  starts?: number[];
  entries: {
    values: Record<string, string>;
    choice: number;
    action: string;
    value: number | "Infinity";
    memory?: string;
    /** Only with memory: the entries that its choice can lead to. */
    next?: number[];
  }[];
}

export interface Report {
  schema: 1;
  language: string | null;
  model: { target?: string; states?: number; transitions?: number; [key: string]: unknown };
  results: Result[];
  diagnostics: Diagnostic[];
  /** Figures that all results share. */
  figures: Figure[];
  /** Why results are unknown through no fault of the model: the engine or Z3 did not start, or broke down. */
  failure?: string;
}

/** 0: all hold. 1: something is violated. 2: bad input, or a failure of ours. 3: something is unknown. */
export function exitStatus(report: Report): 0 | 1 | 2 | 3 {
  if (report.diagnostics.some(({ severity }) => severity === "error")) return 2;
  if (report.results.some(({ verdict }) => verdict === "violated")) return 1;
  if (report.failure) return 2;
  return report.results.some(({ verdict }) => verdict === "unknown") ? 3 : 0;
}

export function emptyReport(diagnostics: Diagnostic[] = []): Report {
  return { schema: 1, language: null, model: {}, results: [], diagnostics, figures: [] };
}

/** The input is at fault, and the diagnostics say how. `check` reports that instead of throwing. */
export class InputError extends Error {
  override name = "InputError";
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message ?? "bad input");
  }

  static of(message: string, hint?: string): InputError {
    return new InputError([{ severity: "error", message, hint }]);
  }
}
