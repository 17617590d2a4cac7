/** Z3, compiled, and the address of the JavaScript that goes with it. */
export interface SolverCode {
  module: WebAssembly.Module;
  glue: string;
}

export type ToWorker =
  | { type: "module"; module: WebAssembly.Module }
  | { type: "solver"; code: SolverCode | { failure: string } }
  | { type: "request"; json: string; mebibytes?: number };

export type FromWorker =
  | { type: "started" }
  | { type: "needs-solver" }
  | { type: "progress"; progress: { message: string; fraction?: number } }
  | { type: "event"; json: string }
  | { type: "done"; json: string; isCrowded: boolean; solverFailure?: string }
  | { type: "ended"; cause: "late" | "stopped" | "full" }
  | { type: "crashed"; message: string };
