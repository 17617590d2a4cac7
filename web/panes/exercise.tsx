import { describeGoal, grade, type Exercise } from "piecewise";
import type { JSX } from "preact";
import { checked, isStale } from "../state/checking.js";
import { setText, text } from "../state/scene.js";
import { Icon } from "../ui/icons.js";

export function ExercisePanel({ exercise }: { exercise: Exercise }): JSX.Element {
  const model = isStale.value ? undefined : checked.value;
  const graded = model && grade(model.text, model.report, exercise);
  const { task, hint, goal, start } = exercise;
  return (
    <div class="story exercise" data-solved={graded?.passed ?? false}>
      <div class="bar">
        <h2>Exercise</h2>
        <span role="status" class={graded?.passed ? "tag end" : "muted"}>
          {graded && (graded.passed ? "Solved" : "Not solved yet")}
        </span>
        <span class="spacer" />
        {start !== undefined && start !== text.value && (
          <button class="link" title="Ctrl-Z in the editor brings your text back" onClick={() => setText(start)}>
            Reset
          </button>
        )}
      </div>
      {task && <p>{task}</p>}
      <ul class="bar" aria-label="Goal">
        {goal.map((each, at) => (
          <li key={at} class={graded?.goals[at]?.met ? "goal met" : "goal"}>
            <Icon name={graded?.goals[at]?.met ? "holds" : "minus"} />
            {describeGoal(each)}
            <span class="unseen">{graded?.goals[at]?.met ? " (met)" : " (not met)"}</span>
          </li>
        ))}
      </ul>
      {graded && !graded.passed && graded.goals.every(({ met }) => met) && <p>{graded.faults[0]}</p>}
      {hint && (
        <details>
          <summary>Hint</summary>
          <p>{hint}</p>
        </details>
      )}
    </div>
  );
}
