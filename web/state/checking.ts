import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Options, Progress, Report, Result } from "piecewise";
import { engines } from "./engines.js";
import { generation, options, text } from "./scene.js";

export const PAUSE_MS = 300;
/** A model whose check takes longer is no longer checked at every pause in typing. */
const LONG_CHECK_SECONDS = 3;
const PUBLISH_MS = 200;

/** A report with the model that it is about. */
export interface Checked {
  text: string;
  options: Options;
  report: Report;
}

export const checked = signal<Checked | undefined>(undefined);
/** While a check runs: how far it is, and what it has found. */
export const running = signal<{ progress?: Progress; results: Result[] } | undefined>(undefined);
export const checksAsYouType = signal(true);
export const isStale = computed(() => checked.value?.text !== text.value || checked.value.options !== options.value);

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
  running.value = { results: [] };
  const timer = setInterval(() => {
    if (current === control) running.value = { progress, results: found.filter(Boolean) };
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
  const seconds = report.results.reduce((sum, result) => sum + result.seconds, 0);
  batch(() => {
    checked.value = { ...model, report };
    running.value = undefined;
    checksAsYouType.value = !control.signal.aborted && seconds < LONG_CHECK_SECONDS;
  });
}

/** Checks a model when it is opened or its options change, and after each pause in typing while that is quick. */
export function watchModel(checksOnOpening = true): void {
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
