export type ToWorker = { type: "module"; module: WebAssembly.Module } | { type: "request"; json: string };

export type FromWorker =
  | { type: "started" }
  | { type: "progress"; progress: { message: string; fraction?: number } }
  | { type: "event"; json: string }
  | { type: "done"; json: string }
  | { type: "crashed"; message: string };
