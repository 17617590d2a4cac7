import { describeGoal, type Exercise, type GoalGrade, type Trace } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { checked } from "../state/checking.js";
import { graded } from "../state/grading.js";
import { setText, text } from "../state/scene.js";
import { chooseResult } from "../state/selection.js";
import { useAnswer } from "../state/use-answer.js";
import { Dialog } from "../ui/dialog.js";
import { Icon } from "../ui/icons.js";
import { capitalised } from "../ui/words.js";
import { TraceDisplay } from "../views/trace/display.js";
import { HandIn } from "./hand-in.js";

/** It is plain text until the reader of Markdown is there, which only exercises need. */
function Prose({ text: source }: { text: string }): JSX.Element {
  const Markdown = useAnswer(() => import("../ui/markdown.js"), []).value?.Markdown;
  return <div class="task">{Markdown ? <Markdown text={source} /> : <p>{source}</p>}</div>;
}

/** A result's own run opens in the views. One that the grader has found has no result there. */
function ShowRun({ trace, title }: { trace: Trace; title: string }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const index = checked.value?.report.results.findIndex((result) => result.trace === trace) ?? -1;
  const show = (): void => (index >= 0 && document.querySelector(".output") ? chooseResult(index) : setIsOpen(true));
  return (
    <>
      <button class="link" onClick={show}>
        Show the run
      </button>
      {isOpen && (
        <Dialog title={title} wide onClose={() => setIsOpen(false)}>
          <TraceDisplay trace={trace} />
        </Dialog>
      )}
    </>
  );
}

function GoalLine({ goal: { text: sentence, met, why, trace } }: { goal: GoalGrade }): JSX.Element {
  return (
    <li class={met ? "goal met" : "goal"}>
      <Icon name={met ? "holds" : "minus"} />
      <span>
        {/^(there|every|a|the|you) /.test(sentence) ? capitalised(sentence) : sentence}
        <span class="unseen">{met ? " (met)" : " (not met)"}</span>
        {why && (
          <span class="hint">
            Found: {why}. {trace && <ShowRun trace={trace} title={`Found: ${why}`} />}
          </span>
        )}
      </span>
    </li>
  );
}

export function ExercisePanel({ exercise }: { exercise: Exercise }): JSX.Element {
  const { grade, trouble } = graded.value ?? {};
  const { title, task, hint, goal, start } = exercise;
  const goals = grade?.goals ?? goal.map((each) => ({ text: describeGoal(each), met: false }));
  return (
    <div class="story exercise" data-solved={grade?.passed ?? false}>
      <div class="bar">
        <h2>{title || "Exercise"}</h2>
        <span role="status" class={grade?.passed ? "tag end" : "muted"}>
          {grade ? (grade.passed ? "Solved" : "Not solved yet") : trouble && "Not graded"}
        </span>
        <span class="spacer" />
        {start !== undefined && start !== text.value && (
          <button class="link" title="Ctrl-Z in the editor brings your text back" onClick={() => setText(start)}>
            Reset
          </button>
        )}
        <HandIn />
      </div>
      {task && <Prose text={task} />}
      <ul aria-label="Goal">
        {goals.map((each, at) => (
          <GoalLine key={at} goal={each} />
        ))}
      </ul>
      {(trouble ?? grade?.broken[0]) && <p class="fault">{trouble ?? grade?.broken[0]}</p>}
      {hint && (
        <details>
          <summary>Hint</summary>
          <Prose text={hint} />
        </details>
      )}
    </div>
  );
}
