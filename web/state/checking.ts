import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Options, Progress, Report, Result } from "piecewise";
import { engines } from "./engines.js";
import { generation, options, text } from "./scene.js";

export const PAUSE_MS = 300;
/** A model whose check takes longer is no longer checked at every pause in typing. */
const LONG_CHECK_SECONDS = 3;
const PUBLISH_MS = 200;
/** Long enough for the pause and a quick check, whose results then change with no flicker. */
const FADE_AFTER_MS = PAUSE_MS + 400;

/** A report with the model that it is about. */
export interface Checked {
  text: string;
  options: Options;
  report: Report;
}

export function secondsOf({ results }: Report): number {
  return results.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The model's options, for another target if one is given. */
export function optionsFor({ options }: Checked, target: string | undefined): Options {
  return target ? { ...options, target } : options;
}

export const checked = signal<Checked | undefined>(undefined);
/** While a check runs: how far it is, what it has found, and whether it has lasted long enough to show that. */
export const running = signal<{ progress?: Progress; results: Result[]; isSlow: boolean } | undefined>(undefined);
export const checksAsYouType = signal(true);
export const isStale = computed(() => checked.value?.text !== text.value || checked.value.options !== options.value);
/** Whether the results have been stale for a while. A CSS transition would do, but repaints while the check runs. */
export const isFaded = signal(false);

let current: AbortController | undefined;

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
export async function runCheck(reuse = false): Promise<void> {
  abandonCheck();
  const control = (current = new AbortController());
  const model = { text: text.value, options: options.value };
  const found: Result[] = [];
  let progress: Progress | undefined;
  running.value = { results: [], isSlow: false };
  const timer = setInterval(() => {
    if (current === control) running.value = { progress, results: found.filter(Boolean), isSlow: true };
  }, PUBLISH_MS);
  const report = await engines.checking.check(
    model.text,
    { ...model.options, reuse },
    {
      signal: control.signal,
      onProgress: (next) => (progress = next),
      onResult: (result, index) => (found[index] = result),
    },
  );
  clearInterval(timer);
  if (current !== control) return;
  current = undefined;
  batch(() => {
    checked.value = { ...model, report };
    running.value = undefined;
    checksAsYouType.value = !control.signal.aborted && secondsOf(report) < LONG_CHECK_SECONDS;
  });
}

function fadeWhenStale(): void {
  effect(() => {
    isFaded.value = false;
    const timer = isStale.value ? setTimeout(() => (isFaded.value = true), FADE_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  });
}

/** Checks a model when it is opened or its options change, and after each pause in typing while that is quick. */
export function watchModel(checksOnOpening = true): void {
  fadeWhenStale();
  let seen = { generation: 0, text: "", props: "" };
  effect(() => {
    const now = { generation: generation.value, text: text.value, props: options.value.props ?? "" };
    const [isNew, isTyped] = [now.generation !== seen.generation, now.text !== seen.text || now.props !== seen.props];
    seen = now;
    if (now.generation === 0) return;
    untracked(abandonCheck);
    if (isNew) {
      checked.value = undefined;
      checksAsYouType.value = true;
      engines.checking.close(); // What it remembers is about another model.
    }
    if (isNew ? !checksOnOpening : isTyped && !checksAsYouType.peek()) return;
    const timer = setTimeout(() => current ?? void runCheck(true), isTyped && !isNew ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  });
}
