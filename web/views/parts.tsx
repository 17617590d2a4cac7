// Small pieces that several views use.
import type { Column, State } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { isPresenting } from "../state/presenting.js";
import { IconButton } from "../ui/icons.js";
import { selection } from "../state/selection.js";
import type { Answer } from "../state/use-answer.js";
import { capitalised } from "../ui/words.js";
import { MARKS } from "./state-words.js";

export function Empty({ children }: { children: ComponentChildren }): JSX.Element {
  return <div class="empty">{children}</div>;
}

/** What to show in place of an answer that is not there. */
export function Pending({ answer }: { answer: Answer<unknown> }): JSX.Element {
  return <Empty>{answer.error ?? (answer.progress ? capitalised(answer.progress.message) : "Working…")}</Empty>;
}

export function Mark({ state }: { state: State }): JSX.Element | null {
  return state.mark ? <span class={`tag ${state.mark}`}>{MARKS[state.mark]}</span> : null;
}

/** The name of a component or variable. Choosing it marks it everywhere. */
export function ColumnName({ column }: { column: Column }): JSX.Element {
  const isChosen = selection.value.component === column.name;
  const choose = (): void => void (selection.value = isChosen ? {} : { component: column.name, place: column.place });
  return (
    <button
      class={`plain column-name ${column.role ?? ""}`}
      aria-pressed={isChosen}
      title={column.role}
      onClick={choose}
    >
      {column.name}
    </button>
  );
}

/** A table's head: some plain titles, and then the columns. */
export function ColumnHeads({ first, columns }: { first: string[]; columns: Column[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {first.map((title) => (
          <th key={title}>{title}</th>
        ))}
        {columns.map((column) => (
          <th key={`column ${column.name}`}>
            <ColumnName column={column} />
          </th>
        ))}
      </tr>
    </thead>
  );
}

interface ScrubberProps {
  /** "step" or "round". */
  noun: string;
  position: number;
  last: number;
  /** The number that people give the first position. */
  base?: number;
  onMove: (position: number) => void;
}

/** A presenter's remote control sends the page keys. */
const STEP_KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

/** On the whole screen the arrow keys step, wherever the focus is outside a field or a dialog. */
function useStepKeys({ position, last, onMove }: ScrubberProps): void {
  const isOn = isPresenting.value;
  useLayoutEffect(() => {
    if (!isOn) return;
    const step = (event: KeyboardEvent): void => {
      const next = position + (STEP_KEYS[event.key] ?? NaN);
      const isTaken = event.shiftKey || event.altKey || (event.target as Element).closest("input, select, dialog");
      if (Number.isNaN(next) || isTaken) return;
      event.preventDefault();
      event.stopPropagation();
      if (next >= 0 && next <= last) onMove(next);
    };
    addEventListener("keydown", step, true);
    return () => removeEventListener("keydown", step, true);
  });
}

export function Scrubber(props: ScrubberProps): JSX.Element {
  const { noun, position, last, base = 0, onMove } = props;
  useStepKeys(props);
  return (
    <div class="scrubber">
      <IconButton icon="first" label={`First ${noun}`} inactive={position === 0} onClick={() => onMove(0)} />
      <IconButton
        icon="back"
        label={`Previous ${noun}`}
        inactive={position === 0}
        onClick={() => onMove(position - 1)}
      />
      <IconButton
        icon="forward"
        label={`Next ${noun}`}
        inactive={position === last}
        onClick={() => onMove(position + 1)}
      />
      <IconButton icon="last" label={`Last ${noun}`} inactive={position === last} onClick={() => onMove(last)} />
      <input
        type="range"
        aria-label={capitalised(noun)}
        min={base}
        max={last + base}
        value={position + base}
        onInput={(event) => onMove(event.currentTarget.valueAsNumber - base)}
      />
      <span class="position">
        {capitalised(noun)} {position + base} of {last + base}
      </span>
    </div>
  );
}
