import type { Step, Trace } from "piecewise";

export interface TraceProps {
  trace: Trace;
  position?: number;
  onMove?: (position: number) => void;
}

const MOST_STEPS = 200;

/** The steps to show with their numbers: all of a short trace, else the page that holds the position. */
export function shownSteps({ trace, position = 0 }: TraceProps): [Step, number][] {
  const first = Math.floor(position / MOST_STEPS) * MOST_STEPS;
  return trace.states.slice(first, first + MOST_STEPS).map((step, at) => [step, first + at]);
}

export function isInLoop({ loop }: Trace, at: number): boolean {
  return loop !== undefined && at > loop;
}

export function hasChanged({ states }: Trace, at: number, column: string): boolean {
  return at > 0 && states[at]?.values[column] !== states[at - 1]?.values[column];
}

export function actionText({ action = "", hidden }: Step): string {
  return hidden && action !== "tau" ? `${action} (hidden)` : action;
}
