import type { JSX } from "preact";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

type Choice = { value: string; title: string };

export function Select({
  label,
  value,
  choices,
  onChange,
}: FieldProps<string> & { choices: (Choice | string)[] }): JSX.Element {
  const all = choices.map((choice) => (typeof choice === "string" ? { value: choice, title: choice } : choice));
  // A value that is no longer a choice stays in view, so that it can be changed.
  if (!all.some((choice) => choice.value === value)) all.unshift({ value, title: value });
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {all.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.title}
          </option>
        ))}
      </select>
    </label>
  );
}

export function TextField({
  label,
  value,
  hint,
  size = 6,
  onChange,
}: FieldProps<string> & { hint?: string; size?: number }): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        size={size}
        defaultValue={value}
        placeholder={hint}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}

export function TextArea({ label, value, hint, onChange }: FieldProps<string> & { hint?: string }): JSX.Element {
  return (
    <label class="field area">
      <span>{label}</span>
      <textarea
        rows={2}
        defaultValue={value}
        placeholder={hint}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export function Switch({ label, value, onChange }: FieldProps<boolean>): JSX.Element {
  return (
    <label class="field">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

/** Buttons of which one is pressed. */
export function Segments({ label, value, choices, onChange }: FieldProps<string> & { choices: string[] }): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {choices.map((choice) => (
        <button key={choice} aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choice}
        </button>
      ))}
    </div>
  );
}
