/** What Emscripten makes of wasm/binding. The bundler resolves the name. */
declare module "piecewise-engine" {
  export interface HostCallbacks {
    progress(message: string): void;
    send(event: string): void;
    /** What Z3 printed, or why it could not; undefined if it is not loaded yet. */
    smt(session: number, script: string): string | { failure: string } | undefined;
  }

  export interface Session {
    /** Empty if the request met a Z3 that is not loaded yet. */
    handle(request: string): string;
  }

  export interface Settings {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }

  export default function createModule(settings: Settings): Promise<{ Session: new (host: HostCallbacks) => Session }>;
}
