import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Options, Progress, Report, Result } from "piecewise";
import { engines } from "./engines.js";
import { generation, options, text } from "./scene.js";

export const PAUSE_MS = 300;
/** A model whose check takes longer is no longer checked at every pause in typing. */
const LONG_CHECK_SECONDS = 3;
/** All that work may take which nobody asked for. A runaway draft would else start again on every visit. */
export const UNASKED: Limits = { timeout: 15, memory: 512 };
const PUBLISH_MS = 200;
/** Long enough for the pause and a quick check, whose results then change with no flicker. */
const FADE_AFTER_MS = PAUSE_MS + 400;

type Limits = Pick<Options, "timeout" | "memory">;

/** A report with the model that it is about. */
export interface Checked {
  text: string;
  options: Options;
  report: Report;
  /** False if the page started the check by itself. */
  isAsked: boolean;
}

/** The options with a budget for unasked work. Their own limits hold where those are lower. */
export function bounded(given: Options): Options {
  const lower = (name: keyof Limits): number => Math.min(given[name] ?? Infinity, UNASKED[name] ?? Infinity);
  return { ...given, timeout: lower("timeout"), memory: lower("memory") };
}

/** Whether the budget for unasked work has left results open. */
export function isCutShort({ isAsked, report }: Checked): boolean {
  return !isAsked && report.results.some(({ reason }) => /out of (time|memory)/.test(reason ?? ""));
}

export function secondsOf({ results }: Report): number {
  return results.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The options for a view of the model, which has the budget that its check had; for another target if one is given. */
export function optionsFor({ options, isAsked }: Checked, target?: string): Options {
  const given = isAsked ? options : bounded(options);
  return target ? { ...given, target } : given;
}

export const checked = signal<Checked | undefined>(undefined);
/** While a check runs: how far it is, what it has found, and whether it has lasted long enough to show that. */
export const running = signal<{ progress?: Progress; results: Result[]; isSlow: boolean } | undefined>(undefined);
export const checksAsYouType = signal(true);
export const isStale = computed(() => checked.value?.text !== text.value || checked.value.options !== options.value);
/** Whether the results have been stale for a while. A CSS transition would do, but repaints while the check runs. */
export const isFaded = signal(false);

let current: AbortController | undefined;
/** The checks since the engine or Z3 was started. WebKit compiles them as they first run, which takes seconds. */
let warmChecks = 0;

function abandonCheck(): void {
  current?.abort();
  current = undefined;
  running.value = undefined;
}

/** Keeps the results so far. */
export function stopCheck(): void {
  current?.abort();
}

/** With `reuse` it builds on the proofs of the last check, as it does after an edit. */
export async function runCheck(reuse = false, isAsked = true): Promise<void> {
  abandonCheck();
  const control = (current = new AbortController());
  const model = { text: text.value, options: options.value, isAsked };
  const found: Result[] = [];
  let progress: Progress | undefined;
  running.value = { results: [], isSlow: false };
  const timer = setInterval(() => {
    if (current === control) running.value = { progress, results: found.filter(Boolean), isSlow: true };
  }, PUBLISH_MS);
  const report = await engines.checking.check(
    model.text,
    { ...(isAsked ? model.options : bounded(model.options)), reuse },
    {
      signal: control.signal,
      onProgress: (next) => {
        progress = next;
        if (next.message === "starting Z3") warmChecks = 0;
      },
      onResult: (result, index) => (found[index] = result),
    },
  );
  clearInterval(timer);
  if (current !== control) return;
  current = undefined;
  const isQuick = warmChecks++ === 0 || secondsOf(report) < LONG_CHECK_SECONDS;
  batch(() => {
    checked.value = { ...model, report };
    running.value = undefined;
    checksAsYouType.value = !control.signal.aborted && isQuick && !isCutShort(checked.value);
  });
}

function fadeWhenStale(): void {
  effect(() => {
    isFaded.value = false;
    const timer = isStale.value ? setTimeout(() => (isFaded.value = true), FADE_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  });
}

function typedBeside({ props = "", files = {} }: Options): string {
  return [props, ...Object.values(files)].join("\n");
}

/** Checks a model when it is opened or its options change, and after each pause in typing while that is quick. */
export function watchModel(checksOnOpening = true): void {
  fadeWhenStale();
  let seen = { generation: 0, text: "", props: "" };
  effect(() => {
    const now = { generation: generation.value, text: text.value, props: typedBeside(options.value) };
    const [isNew, isTyped] = [now.generation !== seen.generation, now.text !== seen.text || now.props !== seen.props];
    seen = now;
    if (now.generation === 0) return;
    untracked(abandonCheck);
    if (isNew) {
      checked.value = undefined;
      checksAsYouType.value = true;
      engines.checking.close(); // What it remembers is about another model.
      warmChecks = 0;
    }
    if (isNew ? !checksOnOpening : isTyped && !checksAsYouType.peek()) return;
    const timer = setTimeout(() => current ?? void runCheck(true, false), isTyped && !isNew ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  });
}
