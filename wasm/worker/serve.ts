import createModule, { type HostCallbacks, type Session } from "piecewise-engine";
import { MemoryBound, MemoryFull } from "./memory-bound.js";
import type { FromWorker, SolverCode, ToWorker } from "./protocol.js";
import { SolverSlot } from "./solver-slot.js";

type Post = (message: FromWorker) => void;

/** Instantiates the engine so that its memory grows only within the bound. */
async function instantiate(
  module: WebAssembly.Module,
  imports: WebAssembly.Imports,
  bound: MemoryBound,
): Promise<WebAssembly.Instance> {
  const env = imports.env as { emscripten_resize_heap(bytes: number): boolean };
  const resize = env.emscripten_resize_heap;
  env.emscripten_resize_heap = (bytes) => {
    bound.require(memory, bytes >>> 0);
    return resize(bytes);
  };
  const instance = await WebAssembly.instantiate(module, imports);
  const memory = instance.exports.memory as WebAssembly.Memory;
  bound.watch(memory);
  return instance;
}

function openSession(module: WebAssembly.Module, host: HostCallbacks, bound: MemoryBound): Promise<Session> {
  return new Promise((resolve, reject) => {
    const loading = createModule({
      instantiateWasm(imports, done) {
        instantiate(module, imports, bound).then(done, reject);
        return {};
      },
    });
    loading.then(({ Session }) => resolve(new Session(host)), reject);
  });
}

/** The worker's side of a `Channel`. Returns the handler for its messages. `watch` runs each call of the engine. */
export function serve(post: Post, watch = (work: () => string): string => work()): (message: ToWorker) => void {
  const bound = new MemoryBound();
  const solver = new SolverSlot(bound);
  let provideModule: (module: WebAssembly.Module) => void;
  let provideSolver: (code: SolverCode | { failure: string }) => void;
  let events = 0;
  let eventsToSkip = 0;
  const host: HostCallbacks = {
    progress: (message) => post({ type: "progress", progress: { message } }),
    send(json) {
      if (++events > eventsToSkip) post({ type: "event", json });
    },
    smt: (number, script) => solver.run(number, script),
  };
  const session = new Promise<WebAssembly.Module>((resolve) => (provideModule = resolve)).then((module) =>
    openSession(module, host, bound),
  );

  function attempt(ready: Session, request: string, eventsSent: number): string {
    [events, eventsToSkip] = [0, eventsSent];
    post({ type: "started" });
    return watch(() => ready.handle(request));
  }

  /** A request that turns out to need Z3 runs again when that is there, and repeats its first events unheard. */
  async function answer(request: string): Promise<string> {
    const ready = await session;
    solver.forgetFailure();
    const response = attempt(ready, request, 0);
    if (response !== "") return response;
    post({ type: "needs-solver" });
    await solver.fill(await new Promise((resolve) => (provideSolver = resolve)));
    return attempt(ready, request, events);
  }

  return (message) => {
    if (message.type === "module") return provideModule(message.module);
    if (message.type === "solver") return provideSolver(message.code);
    bound.allow(message.mebibytes);
    answer(message.json).then(
      (json) => post({ type: "done", json, isCrowded: bound.isCrowded, solverFailure: solver.failure }),
      (error: unknown) =>
        post(
          error instanceof MemoryFull ? { type: "ended", cause: "full" } : { type: "crashed", message: String(error) },
        ),
    );
  };
}
