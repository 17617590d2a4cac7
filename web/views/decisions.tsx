// The choices of an MDP in the simulator. The user or the scheduler chooses, and chance picks the outcome.
import type { Scheduler, Step } from "piecewise";
import type { JSX } from "preact";
import { entryAfter } from "./scheduler.js";
import { randomChoice } from "./walk.js";

interface DecisionProps {
  steps: Step[];
  run: Step[];
  scheduler?: Scheduler;
  take: (step: number) => void;
}

export function Decisions({ steps, run, scheduler, take }: DecisionProps): JSX.Element | null {
  const choices = steps.filter((step, at) => step.choice !== undefined && step.choice !== steps[at - 1]?.choice);
  if (choices.length === 0) return null;
  const advised = scheduler && entryAfter(scheduler, run)?.choice;
  return (
    <div class="choices decisions" role="group" aria-label="Choose, and let chance pick the outcome">
      <span class="muted">{advised === undefined ? "Choose:" : "Choose (★ is the scheduler's choice):"}</span>
      {choices.map(({ choice, action }) => (
        <button
          key={choice}
          class={choice === advised ? "primary" : ""}
          onClick={() => take(randomChoice(steps, choice))}
        >
          {action}
          {choice === advised && " ★"}
        </button>
      ))}
      {scheduler && advised === undefined && <span class="muted">The scheduler has no choice listed here.</span>}
    </div>
  );
}
