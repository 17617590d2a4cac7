// Following the scheduler of an MDP along a run.
import type { Scheduler, Step } from "piecewise";
import { sameState } from "../state/selection.js";

type Entry = Scheduler["entries"][number];

/** Its entry at the end of a run. One with memory has none once the run has departed from it. */
export function entryAfter({ entries, starts }: Scheduler, run: Step[]): Entry | undefined {
  if (!starts) return entries.find((entry) => sameState(entry, run.at(-1)));
  let entry: Entry | undefined;
  let possible = starts;
  for (const step of run) {
    if (entry && step.choice !== entry.choice) return undefined;
    entry = possible.map((at) => entries[at]).find((each) => sameState(each, step));
    possible = entry?.next ?? [];
  }
  return entry;
}
