import type { FromWorker, SolverCode, ToWorker } from "../worker/protocol.js";

/** One worker, whatever runs it. */
export interface Port {
  post(message: ToWorker): void;
  /** An idle worker must not keep a Node process alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
  /** For an engine on this very thread, where no timer fires while it works: the deadline of the work that starts. */
  endAfter?(milliseconds: number): void;
}

/** What differs between Node and a browser. */
export interface Platform {
  /** The same compiled engine at each call. */
  loadModule(): Promise<WebAssembly.Module>;
  /** The same compiled Z3 at each call. It is large, so it is asked for only when a model needs it. */
  loadSolver(onProgress: (progress: Progress) => void): Promise<SolverCode>;
  spawn(receive: (message: FromWorker) => void): Port;
}

export interface Progress {
  message: string;
  /** From 0 to 1, where that is known. */
  fraction?: number;
}

export interface Listeners {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onEvent?: (json: string) => void;
  /** When to end a worker that has not stopped by itself. */
  deadlineSeconds?: number;
  /** How far its memories may grow. */
  mebibytes?: number;
  /** The worker keeps nothing that is worth much memory, so it is replaced if it holds much. */
  isDisposable?: boolean;
}

export type Outcome =
  | { kind: "done"; json: string; isCrowded: boolean; solverFailure?: string }
  | { kind: "stopped" | "late" | "full" }
  | { kind: "crashed"; message: string };

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Sends requests to a worker, one at a time, and replaces the worker when it has to be ended. */
export class Channel {
  private port: Port | undefined;
  private receive: ((message: FromWorker) => void) | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closing = new AbortController();

  constructor(private readonly platform: Platform) {}

  send(request: string, listeners: Listeners): Promise<Outcome> {
    const signals = listeners.signal ? [listeners.signal, this.closing.signal] : [this.closing.signal];
    const outcome = this.queue.then(() => this.exchange(request, listeners, signals));
    this.queue = outcome.catch(() => undefined);
    return outcome;
  }

  /** Stops all requests so far. A later one starts a new worker. */
  close(): void {
    this.closing.abort();
    this.closing = new AbortController();
    this.discardWorker();
  }

  private discardWorker(): void {
    this.port?.terminate();
    this.port = undefined;
  }

  private openPort(): Port {
    if (this.port) return this.port;
    const deliver = (message: FromWorker): void => {
      if (this.port !== port) return;
      if (this.receive) this.receive(message);
      else if (message.type === "crashed") this.discardWorker();
    };
    const port = this.platform.spawn(deliver);
    this.platform.loadModule().then(
      (module) => port.post({ type: "module", module }),
      (error: unknown) => deliver({ type: "crashed", message: `the engine did not load: ${String(error)}` }),
    );
    return (this.port = port);
  }

  private async supplySolver(port: Port): Promise<void> {
    const onProgress = (progress: Progress): void => {
      if (this.port === port) this.receive?.({ type: "progress", progress });
    };
    const code = await this.platform.loadSolver(onProgress).catch((error: unknown) => {
      const cause = error instanceof Error ? error.message : String(error);
      return { failure: `this model needs Z3, which did not load (${cause}); check again to retry` };
    });
    if (this.port === port) port.post({ type: "solver", code });
  }

  private async exchange(request: string, listeners: Listeners, signals: AbortSignal[]): Promise<Outcome> {
    if (signals.some(({ aborted }) => aborted)) return { kind: "stopped" };
    const port = this.openPort();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let millisecondsLeft = Math.min((listeners.deadlineSeconds ?? Infinity) * 1000, LONGEST_TIMER_MS);
    let startedAt = 0;
    let stop = (): void => undefined;
    const outcome = await new Promise<Outcome>((resolve) => {
      stop = () => resolve({ kind: "stopped" });
      for (const signal of signals) signal.addEventListener("abort", stop);
      this.receive = (message) => {
        if (message.type === "done") resolve({ ...message, kind: "done" });
        if (message.type === "crashed") resolve({ kind: "crashed", message: message.message });
        if (message.type === "ended") resolve({ kind: message.cause });
        if (message.type === "event") listeners.onEvent?.(message.json);
        if (message.type === "progress") listeners.onProgress?.(message.progress);
        if (message.type === "needs-solver") {
          clearTimeout(timer); // A download is no part of the time allowed for a check.
          millisecondsLeft -= performance.now() - startedAt;
          void this.supplySolver(port);
        }
        if (message.type === "started" && listeners.deadlineSeconds !== undefined) {
          startedAt = performance.now();
          timer = setTimeout(() => resolve({ kind: "late" }), millisecondsLeft);
          port.endAfter?.(millisecondsLeft);
        }
      };
      port.setBusy(true);
      port.post({ type: "request", json: request, mebibytes: listeners.mebibytes });
    });
    clearTimeout(timer);
    for (const signal of signals) signal.removeEventListener("abort", stop);
    this.receive = undefined;
    // A busy worker reads no messages, so ending it is the only way to stop it.
    if (outcome.kind === "done" && !(outcome.isCrowded && listeners.isDisposable)) port.setBusy(false);
    else this.discardWorker();
    return outcome;
  }
}
