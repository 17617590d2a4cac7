import {
  describeGoal,
  LIBERTIES,
  vetExercise,
  type Exercise,
  type Relation,
  type Result,
  type Vetting,
} from "piecewise";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { bounded, checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { language } from "../state/outline.js";
import { options, text } from "../state/scene.js";
import { useAnswer, type Answer } from "../state/use-answer.js";
import { download } from "../ui/download.js";
import { Select, Switch, TextArea, TextField } from "../ui/fields.js";
import { emptyDraft, exerciseOf, subjectOf, type ExerciseDraft } from "./exercise-draft.js";

const MOST_GOALS = 30;
const PAUSE_MS = 300;
const LIBERTY_NAMES = {
  properties: "change the properties",
  constraints: "add assumptions or constraints",
  "less behaviour": "take behaviour away",
};
const HIDDEN_HINTS: Record<string, string> = {
  fsp: "assert NAME = …, progress NAME = … or property NAME = …",
  smv: "LTLSPEC G F x",
  lustre: "An expression over the main node's streams",
  cubicle: "unsafe (p) { … }",
  prism: "P>=0.9 [ F s=2 ]",
};

interface PartProps {
  draft: ExerciseDraft;
  set: (changes: Partial<ExerciseDraft>) => void;
}

function ResultGoals({ draft, set, results }: PartProps & { results: Result[] }): JSX.Element {
  return (
    <div class="goal-choices" role="group" aria-label="Goal">
      {results.map((result, at) => {
        const field = {
          value: draft.wanted[at] ?? "",
          onChange: (value: string) => set({ wanted: draft.wanted.with(at, value) }),
        };
        if (!result.verdict)
          return <TextField key={at} {...field} label={`${result.name} is`} size={12} hint="0.5 or >= 0.9" />;
        const choices = (["holds", "violated"] as const).map((verdict) => ({
          value: verdict,
          title: describeGoal({ ...subjectOf(result, results), verdict }),
        }));
        const none = { value: "", title: `nothing is asked of ${result.name}` };
        return <Select key={at} {...field} label={`Goal ${at + 1}`} choices={[...choices, none]} />;
      })}
    </div>
  );
}

function FurtherGoals({ draft, set }: PartProps): JSX.Element {
  const name = language.value?.name ?? "";
  const toggle = (liberty: (typeof LIBERTIES)[number], isOn: boolean): void =>
    set({ allow: LIBERTIES.filter((each) => (each === liberty ? isOn : draft.allow.includes(each))) });
  return (
    <details>
      <summary>Further goals and rules</summary>
      <TextArea
        label="Runs that must stay possible"
        value=""
        hint={`One on each line: ${name === "fsp" || name === "cubicle" ? "take, give" : "x=1, x=2 y=0"}`}
        onChange={(runs) => set({ runs })}
      />
      <TextArea
        label="Hidden properties, with blank lines between them"
        value=""
        hint={HIDDEN_HINTS[name]}
        onChange={(hidden) => set({ hidden })}
      />
      {name === "fsp" && (
        <>
          <TextArea
            label="Reference process"
            value=""
            hint="SPEC = (in -> out -> SPEC)."
            onChange={(reference) => set({ reference })}
          />
          <div class="bar">
            <Select
              label="Compared by"
              value={draft.by}
              choices={["traces", "bisimulation"]}
              onChange={(by) => set({ by: by as Relation })}
            />
            <TextField
              label="Most states of the assumption"
              size={3}
              value=""
              onChange={(mostStates) => set({ mostStates })}
            />
          </div>
        </>
      )}
      {LIBERTIES.map((liberty) => (
        <Switch
          key={liberty}
          label={`Students may ${LIBERTY_NAMES[liberty]}`}
          value={draft.allow.includes(liberty)}
          onChange={(isOn) => toggle(liberty, isOn)}
        />
      ))}
    </details>
  );
}

type Vetted = Vetting & { exercise: Exercise };

function Verdict({ answer: { value, error, isWaiting } }: { answer: Answer<Vetted> }): JSX.Element {
  const refusal = error ?? value?.refusal;
  if (isWaiting) return <p class="muted">Trying the exercise…</p>;
  if (refusal || !value)
    return (
      <p role="alert" class="fault">
        {refusal}
      </p>
    );
  const file = JSON.stringify({ ...value.exercise, options: options.value }, null, 2);
  return (
    <>
      <p role="status">{value.warnings.join(" ") || "The start fails and the solution passes."}</p>
      <p class="muted">
        Students can read all that is in a link, hidden goals too; the solution is not in it. Give marks that count with
        piecewise check --expect.{" "}
        <button class="link" onClick={() => download("exercise.json", file)}>
          Save the file for that
        </button>
      </p>
    </>
  );
}

/** It calls `onChange` with nothing while the exercise is not fit to hand out. */
export function ExerciseForm({ onChange }: { onChange: (exercise?: Exercise) => void }): JSX.Element {
  const [results] = useState(() => checked.value?.report.results.slice(0, MOST_GOALS) ?? []);
  const [draft, setDraft] = useState(() => emptyDraft(results));
  const set = (changes: Partial<ExerciseDraft>): void => setDraft((old) => ({ ...old, ...changes }));
  const answer = useAnswer(
    async (watch): Promise<Vetted> => {
      const exercise = exerciseOf(draft, text.value, results);
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      const given = { exercise, options: bounded(options.value), solution: draft.solution };
      return { exercise, ...(await vetExercise(engines.grading, given, watch)) };
    },
    [draft],
  );
  const fit = answer.isWaiting || answer.value?.refusal ? undefined : answer.value?.exercise;
  useEffect(() => onChange(fit), [fit]);
  return (
    <div class="exercise-form">
      <TextField label="Name" size={28} value="" hint="Exercise" onChange={(title) => set({ title })} />
      <TextArea
        label="Task"
        value=""
        hint="What is the student to do? In Markdown."
        onChange={(task) => set({ task })}
      />
      <TextField label="Hint" size={44} value="" onChange={(hint) => set({ hint })} />
      <div class="bar">
        <TextField label="Locked lines" size={8} value="" hint="1-4, 9" onChange={(locked) => set({ locked })} />
        <TextField
          label="or the only editable lines"
          size={8}
          value=""
          hint="5-8"
          onChange={(editable) => set({ editable })}
        />
      </div>
      <ResultGoals draft={draft} set={set} results={results} />
      <FurtherGoals draft={draft} set={set} />
      <TextArea
        label="Solution"
        value=""
        hint="Paste a model that solves it"
        onChange={(solution) => set({ solution })}
      />
      <Verdict answer={answer} />
    </div>
  );
}
