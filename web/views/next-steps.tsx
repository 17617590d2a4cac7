// What the user of the simulator can do next.
import type { InputField, Moves, State, Step, Values } from "piecewise";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { explain } from "../state/notice.js";
import { Select, TextField } from "../ui/fields.js";
import { describeState } from "./state-words.js";
import { actionText } from "./trace/props.js";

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

/** Whether the step's action, or what it changes, has each word of the filter. */
function passes(step: Step, known: State | undefined, filter: string): boolean {
  const text = `${actionText(step)} ${describeState(step, known).replaceAll(" = ", "=")}`.toLowerCase();
  const words = filter
    .toLowerCase()
    .replace(/\s*=\s*/g, "=")
    .split(/\s+/);
  return words.every((word) => text.includes(word));
}

export function Choices({
  moves,
  from,
  take,
}: {
  moves: Moves;
  from?: State;
  take: (choice: number) => void;
}): JSX.Element {
  const { steps, partial } = moves;
  const [filter, setFilter] = useState("");
  if (steps.length === 0) return <p>{from?.mark ? ENDINGS[from.mark] : "There is no next step."}</p>;
  const known = from ?? sharedPart(steps);
  const isAmbiguous = (step: Step): boolean =>
    !step.action ||
    step.probability !== undefined ||
    steps.some((other) => other !== step && other.action === step.action);
  const listed = [...steps.entries()].filter(([, step]) => passes(step, known, filter));
  return (
    <>
      <input
        type="search"
        aria-label="Filter the next steps"
        placeholder="Filter the next steps"
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <div class="choices">
        {listed.slice(0, MOST_CHOICES).map(([choice, step]) => (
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
        {(partial || listed.length > MOST_CHOICES) && <span class="muted">There are more steps than are listed.</span>}
        {listed.length === 0 && <span class="muted">No next step passes the filter.</span>}
      </div>
    </>
  );
}

export function InputForm({
  fields,
  take,
}: {
  fields: InputField[];
  take: (inputs: Values) => Promise<void>;
}): JSX.Element {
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
