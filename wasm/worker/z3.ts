import { PAGE_BYTES, type MemoryBound } from "./memory-bound.js";
import type { SolverCode } from "./protocol.js";

/** The synchronous exports of Z3's wasm build. They start no thread, so the page needs no isolation headers. */
interface Exports {
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  _Z3_eval_smtlib2_string(context: number, text: number): number;
}

/** A reset does not free everything, so now and then a context is dropped. */
const SESSIONS_PER_CONTEXT = 50;

/** Its stack and its tables take 21 MiB. */
const FIRST_BYTES = 32 * 2 ** 20;
/** Its JavaScript reads addresses as signed numbers. */
const MOST_BYTES = 2 ** 31;
const GROWTH = 1.25;

function growTo(bytes: number, memory: WebAssembly.Memory, bound: MemoryBound): void {
  bound.require(memory, bytes);
  if (bytes > MOST_BYTES) throw new Error("it cannot use more than 2 GiB");
  const size = memory.buffer.byteLength;
  const wanted = Math.min(MOST_BYTES, Math.max(bytes, size * GROWTH));
  memory.grow(Math.ceil((wanted - size) / PAGE_BYTES));
}

/** scripts/pack-z3.js has changed the package's build to take a memory that is not shared, and that grows. */
async function instantiate(
  { module, glue }: SolverCode,
  memory: WebAssembly.Memory,
  bound: MemoryBound,
): Promise<Exports> {
  const loaded = (await import(/* @vite-ignore */ glue)) as { default: (settings: object) => Promise<Exports> };
  return new Promise<Exports>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (...made: unknown[]) => void): object => {
      WebAssembly.instantiate(module, imports)
        .then((instance) => done(instance, module))
        .catch(reject);
      return {};
    };
    const ignore = (): void => undefined;
    const growMemoryTo = (bytes: number): void => growTo(bytes, memory, bound);
    loaded
      .default({ instantiateWasm, wasmMemory: memory, growMemoryTo, print: ignore, printErr: ignore })
      .then(resolve, reject);
  });
}

/** Z3 in this worker, with a context for each session. */
export class Z3 {
  private readonly contexts = new Map<number, number>();
  /** Making a context takes ten times as long as emptying one. */
  private readonly spare: number[] = [];
  private ended = 0;

  private constructor(
    private readonly exports: Exports,
    /** Gives up a Z3 that has broken down. */
    readonly abandon: () => void,
  ) {}

  static async start(code: SolverCode, bound: MemoryBound): Promise<Z3> {
    const memory = new WebAssembly.Memory({ initial: FIRST_BYTES / PAGE_BYTES });
    const exports = await instantiate(code, memory, bound);
    bound.watch(memory);
    const z3 = new Z3(exports, () => bound.forget(memory));
    // A reset context still prints the definitions of its earlier sessions in a model, under names that recur.
    z3.run(0, "(set-option :model.user_functions false)");
    z3.run(0, "");
    return z3;
  }

  /** See `Backend::run_smt` in the engine. */
  run(session: number, script: string): string {
    if (script === "") return this.end(session);
    const z3 = this.exports;
    const bytes = new TextEncoder().encode(`${script}\0`);
    const text = z3._malloc(bytes.length);
    z3.HEAPU8.set(bytes, text);
    const reply = z3._Z3_eval_smtlib2_string(this.contextOf(session), text);
    z3._free(text);
    return new TextDecoder().decode(z3.HEAPU8.subarray(reply, z3.HEAPU8.indexOf(0, reply)));
  }

  private contextOf(session: number): number {
    const context = this.contexts.get(session) ?? this.spare.pop() ?? this.newContext();
    this.contexts.set(session, context);
    return context;
  }

  private newContext(): number {
    const config = this.exports._Z3_mk_config();
    const context = this.exports._Z3_mk_context(config);
    this.exports._Z3_del_config(config);
    this.exports._set_noop_error_handler(context);
    return context;
  }

  private end(session: number): string {
    const context = this.contexts.get(session);
    if (context === undefined) return "";
    if (++this.ended % SESSIONS_PER_CONTEXT === 0) {
      this.exports._Z3_del_context(context);
    } else {
      this.run(session, "(reset)");
      this.spare.push(context);
    }
    this.contexts.delete(session);
    return "";
  }
}
