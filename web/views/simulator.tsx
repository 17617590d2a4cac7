import type { InputField, Moves, State, Step, Trace, Values } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Select, TextField } from "../ui/fields.js";
import type { Checked } from "../state/checking.js";
import { explain } from "../state/notice.js";
import { setView, view } from "../state/scene.js";
import { selection } from "../state/selection.js";
import { Pending, Scrubber } from "./parts.js";
import { TraceForms } from "./trace.js";
import { TraceDisplay } from "./trace/display.js";
import { actionText } from "./trace/props.js";
import { useAnswer } from "../state/use-answer.js";
import { movesOf, randomChoice, replay, type Walk } from "./walk.js";
import { describeState } from "./state-words.js";

const MOST_CHOICES = 120;
const ENDINGS = {
  error: "The run has reached ERROR.",
  deadlock: "Nothing can happen any more: this is a deadlock.",
  end: "The run has finished.",
};

/** The values on which several states agree, and which so do not help in choosing one. */
function sharedPart([first, ...others]: State[]): State | undefined {
  if (!first || others.length === 0) return undefined;
  const shared = Object.entries(first.values).filter(([name, value]) =>
    others.every(({ values }) => values[name] === value),
  );
  return { values: Object.fromEntries(shared) };
}

function Choices({ moves, from, take }: { moves: Moves; from?: State; take: (choice: number) => void }): JSX.Element {
  const { steps, partial } = moves;
  if (steps.length === 0) return <p>{from?.mark ? ENDINGS[from.mark] : "There is no next step."}</p>;
  const known = from ?? sharedPart(steps);
  const isAmbiguous = (step: Step): boolean =>
    !step.action || steps.some((other) => other !== step && other.action === step.action);
  return (
    <div class="choices">
      {steps.length > 1 && (
        <button class="quiet" onClick={() => take(randomChoice(steps))}>
          Random step
        </button>
      )}
      {steps.slice(0, MOST_CHOICES).map((step, choice) => (
        <button
          key={choice}
          class={step.mark === "error" ? "danger" : ""}
          title={describeState(step, from)}
          onClick={() => take(choice)}
        >
          {actionText(step)}
          {isAmbiguous(step) && <span class="muted"> {describeState(step, known) || "no change"}</span>}
          {from && step.probability !== undefined && <span class="muted"> ({step.probability.toPrecision(3)})</span>}
          {step.mark === "error" && " → ERROR"}
        </button>
      ))}
      {(partial || steps.length > MOST_CHOICES) && <span class="muted">There are more steps than are listed.</span>}
    </div>
  );
}

function InputForm({ fields, take }: { fields: InputField[]; take: (inputs: Values) => Promise<void> }): JSX.Element {
  const values = useRef<Values>({}).current;
  const [error, setError] = useState<string>();
  // No form element, since a sandboxed frame may not submit one.
  const submit = (): void => {
    const inputs = Object.fromEntries(fields.map(({ name, initial }) => [name, values[name] ?? initial]));
    take(inputs).then(
      () => setError(undefined),
      (fault) => setError(explain(fault)),
    );
  };
  return (
    <div
      class="choices"
      onKeyUp={({ key, target }) => key === "Enter" && target instanceof HTMLInputElement && submit()}
    >
      {fields.map(({ name, type, initial, choices }) => {
        const field = {
          label: name,
          value: values[name] ?? initial,
          onChange: (value: string) => (values[name] = value),
        };
        return choices.length > 0 ? (
          <Select key={name} {...field} choices={choices} />
        ) : (
          <TextField key={name} {...field} label={`${name}: ${type}`} />
        );
      })}
      <button class="primary" onClick={submit}>
        Step
      </button>
      {error && <span role="alert">{error}</span>}
    </div>
  );
}

/** The walk so far, and what can follow its present step. A single initial state needs no choice. */
async function simulate(
  model: Checked,
  stored: Walk | undefined,
  wanted: number | undefined,
): Promise<{ walk: Walk; trace: Trace; position: number; moves: Moves }> {
  const start = await movesOf(model, {});
  const walk = stored ?? (start.steps.length === 1 && start.inputs.length === 0 ? [{ choice: 0 }] : []);
  const states = await replay(model, walk);
  const position = Math.min(wanted ?? Infinity, states.length - 1);
  const moves = await movesOf(model, { state: states[position]?.values });
  return { walk, trace: { states, columns: start.columns, lanes: start.lanes }, position, moves };
}

export function SimulatorView({ model }: { model: Checked }): JSX.Element {
  const answer = useAnswer(
    () => simulate(model, view.value.walk, view.value.walkStep),
    [model, view.value.walk, view.value.walkStep],
  );
  const current = answer.value?.trace.states[answer.value.position];
  useEffect(() => void (current && (selection.value = { state: current, place: current.place })), [current]);
  if (!answer.value) return <Pending answer={answer} />;
  const { walk, trace, position, moves } = answer.value;
  const take = (choice: number, inputs?: Values): void =>
    setView({ walk: [...walk.slice(0, position + 1), { choice, inputs }], walkStep: undefined });
  const takeWith = async (inputs: Values): Promise<void> => {
    const { steps } = await movesOf(model, { state: current?.values, inputs });
    if (steps.length === 0) throw new Error("the model allows no step with these inputs");
    take(0, inputs);
  };
  const moveTo = (walkStep: number): void => setView({ walk, walkStep });
  return (
    <div class="view">
      {current && <Scrubber noun="step" position={position} last={trace.states.length - 1} onMove={moveTo} />}
      <section class="next" aria-label="Next step">
        <h3>{current ? "What happens next?" : "How does it start?"}</h3>
        {moves.inputs.length > 0 ? (
          <InputForm fields={moves.inputs} take={takeWith} />
        ) : (
          <Choices moves={moves} from={current} take={take} />
        )}
      </section>
      {current && <TraceDisplay trace={trace} position={position} onMove={moveTo} asChart={view.value.chart} />}
      {current && (
        <div class="bar">
          <TraceForms trace={trace} />
          <span class="spacer" />
          <button onClick={() => setView({ walk: undefined, walkStep: undefined })}>Start again</button>
        </div>
      )}
    </div>
  );
}
