import type { Progress, Watch } from "piecewise";
import { useEffect, useState } from "preact/hooks";
import { explain } from "./notice.js";

/** A quick request may finish, since stopping one ends a worker and loses what that has built. */
const PATIENCE_MS = 400;

export interface Answer<Value> {
  /** The last one that arrived, which stays while the next is on its way. */
  value?: Value;
  error?: string;
  isWaiting: boolean;
  progress?: Progress;
}

/** Asks again whenever `inputs` change, and drops the answers to earlier questions. */
export function useAnswer<Value>(ask: (watch: Watch) => Promise<Value>, inputs: unknown[]): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({ isWaiting: true });
  useEffect(() => {
    const control = new AbortController();
    let isCurrent = true;
    const show = (next: Answer<Value>): void => void (isCurrent && setAnswer(next));
    const wait = (progress?: Progress): void =>
      void (isCurrent && setAnswer(({ value }) => ({ value, isWaiting: true, progress })));
    wait();
    ask({ signal: control.signal, onProgress: wait }).then(
      (value) => show({ value, isWaiting: false }),
      (error: unknown) => show({ error: explain(error), isWaiting: false }),
    );
    return () => {
      isCurrent = false;
      setTimeout(() => control.abort(), PATIENCE_MS);
    };
  }, inputs);
  return answer;
}
