import type { Exercise, Goal, Result } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Select, Switch, TextField } from "../ui/fields.js";
import { checked } from "../state/checking.js";
import { options, text } from "../state/scene.js";
import { download } from "../ui/download.js";

const MOST_GOALS = 30;

/** "1-3, 9" as line numbers. Nothing if it is no such list. */
function readLines(list: string, lines: number): number[] | undefined {
  const ranges = list
    .split(",")
    .filter((part) => part.trim())
    .map((part) => /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(part));
  const bounds = ranges.map((range) => [Number(range?.[1]), Number(range?.[2] ?? range?.[1])] as const);
  if (!bounds.every(([first, last]) => first >= 1 && first <= last && last <= lines)) return undefined;
  return bounds.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, offset) => first + offset));
}

/** A result that is alone of its kind is named by that, since its own name may change as the student works. */
function goalFor(result: Result, all: Result[], wanted: string): Goal[] {
  const subject =
    all.filter(({ kind }) => kind === result.kind).length === 1 && result.verdict
      ? { kind: result.kind }
      : { kind: result.kind, name: result.name };
  if (wanted === "holds" || wanted === "violated") return [{ ...subject, verdict: wanted }];
  return wanted && Number.isFinite(Number(wanted)) ? [{ ...subject, value: Number(wanted) }] : [];
}

function Fields({ onChange }: { onChange: (exercise?: Exercise) => void }): JSX.Element {
  const results = checked.value?.report.results.slice(0, MOST_GOALS) ?? [];
  const [form, setForm] = useState({
    task: "",
    hint: "",
    lines: "",
    wanted: results.map(({ verdict }): string => (verdict ? "holds" : "")),
  });
  const locked = readLines(form.lines, text.value.split("\n").length);
  const goal = results.flatMap((result, at) => goalFor(result, results, form.wanted[at] ?? ""));
  const exercise =
    goal.length > 0 && locked ? { task: form.task, hint: form.hint, goal, locked, start: text.value } : undefined;
  useEffect(() => onChange(exercise), [form]);
  useEffect(() => () => onChange(undefined), []);
  return (
    <div class="exercise-form">
      <TextField
        label="Task"
        size={44}
        value=""
        hint="What is the student to do?"
        onChange={(task) => setForm({ ...form, task })}
      />
      <TextField label="Hint" size={44} value="" onChange={(hint) => setForm({ ...form, hint })} />
      <TextField
        label="Locked lines"
        size={14}
        value=""
        hint="1-4, 9"
        onChange={(lines) => setForm({ ...form, lines })}
      />
      <div class="bar" role="group" aria-label="Goal">
        {results.map(({ name, verdict }, at) => {
          const field = {
            label: name,
            value: form.wanted[at] ?? "",
            onChange: (value: string) => setForm({ ...form, wanted: form.wanted.with(at, value) }),
          };
          return verdict ? (
            <Select key={at} {...field} choices={["holds", "violated", { value: "", title: "either" }]} />
          ) : (
            <TextField key={at} {...field} hint="value" />
          );
        })}
      </div>
      {exercise ? (
        <button
          class="link"
          onClick={() => download("exercise.json", JSON.stringify({ ...exercise, options: options.value }, null, 2))}
        >
          Save the file for piecewise check --expect
        </button>
      ) : (
        <p role="alert">
          {locked
            ? "An exercise needs a goal: check the model, and choose a verdict."
            : "Write the locked lines as 1-4, 9, within the model."}
        </p>
      )}
    </div>
  );
}

export function ExerciseForm({ onChange }: { onChange: (exercise?: Exercise) => void }): JSX.Element {
  const [isOn, setIsOn] = useState(false);
  return (
    <div>
      <Switch label="Make it an exercise" value={isOn} onChange={setIsOn} />
      {isOn && <Fields onChange={onChange} />}
    </div>
  );
}
