import { MemoryFull, type MemoryBound } from "./memory-bound.js";
import type { SolverCode } from "./protocol.js";
import { Z3 } from "./z3.js";

interface Failure {
  failure: string;
}

function explain(what: string, error: unknown): Failure {
  if (error instanceof MemoryFull) throw error;
  const cause = error instanceof Error ? error.message : String(error);
  if (/memory|OOM/i.test(cause)) {
    return { failure: `${what}: this device refused the memory that it needs; close other tabs, or use a computer` };
  }
  return { failure: `${what} (${cause})` };
}

/** Holds Z3 once a model has needed it, or the reason why the present request must do without. */
export class SolverSlot {
  private content: Z3 | Failure | undefined;

  constructor(private readonly bound: MemoryBound) {}

  /** Why Z3 was not there for the present request. */
  get failure(): string | undefined {
    return this.content instanceof Z3 ? undefined : this.content?.failure;
  }

  async fill(code: SolverCode | Failure): Promise<void> {
    this.content =
      "failure" in code
        ? code
        : await Z3.start(code, this.bound).catch((error: unknown) => explain("Z3 did not start", error));
  }

  /** Gives Z3 another chance with the next request. */
  forgetFailure(): void {
    if (!(this.content instanceof Z3)) this.content = undefined;
  }

  run(session: number, script: string): string | Failure | undefined {
    if (!(this.content instanceof Z3)) return this.content;
    try {
      return this.content.run(session, script);
    } catch (error) {
      this.content.abandon();
      return (this.content = explain("Z3 broke down", error));
    }
  }
}
