/** What Emscripten makes of wasm/binding. The bundler resolves the name. */
declare module "piecewise-engine" {
  export interface HostCallbacks {
    progress(message: string): void;
    send(event: string): void;
  }

  export interface Session {
    handle(request: string): string;
  }

  export interface Settings {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }

  export default function createModule(settings: Settings): Promise<{ Session: new (host: HostCallbacks) => Session }>;
}
