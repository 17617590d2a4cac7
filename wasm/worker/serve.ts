import createModule, { type Session } from "piecewise-engine";
import type { FromWorker, ToWorker } from "./protocol.js";

type Post = (message: FromWorker) => void;

function openSession(module: WebAssembly.Module, post: Post): Promise<Session> {
  return new Promise((resolve, reject) => {
    const loading = createModule({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then(done, reject);
        return {};
      },
    });
    loading.then(({ Session }) => {
      const progress = (message: string): void => post({ type: "progress", progress: { message } });
      resolve(new Session({ progress, send: (json) => post({ type: "event", json }) }));
    }, reject);
  });
}

/** The worker's side of a `Channel`. Returns the handler for its messages. */
export function serve(post: Post): (message: ToWorker) => void {
  let provide: (module: WebAssembly.Module) => void;
  const session = new Promise<WebAssembly.Module>((resolve) => (provide = resolve)).then((module) =>
    openSession(module, post),
  );

  async function answer(request: string): Promise<void> {
    try {
      const ready = await session;
      post({ type: "started" });
      post({ type: "done", json: ready.handle(request) });
    } catch (error) {
      post({ type: "crashed", message: String(error) });
    }
  }

  return (message) => (message.type === "module" ? provide(message.module) : void answer(message.json));
}
