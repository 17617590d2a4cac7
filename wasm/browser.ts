// The library's entry point for browsers.
import { browserPlatform } from "./library/browser-platform.js";
import { checkOnce, Engine, type CheckWatch, type Source } from "./library/engine.js";
import type { Options } from "./library/options.js";
import type { Report } from "./library/report.js";

export * from "./library/index.js";
export { startWorker } from "./library/start-worker.js";

/** An engine that keeps its worker between requests. */
export function createEngine(): Engine {
  return new Engine(browserPlatform);
}

/** Checks one model. See `Engine.check`. */
export function check(source: Source, options?: Options, watch?: CheckWatch): Promise<Report> {
  return checkOnce(browserPlatform, source, options, watch);
}
