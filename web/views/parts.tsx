// Small pieces that several views use.
import type { Column, State } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { IconButton } from "../shell/icons.js";
import { capitalised } from "../state/notice.js";
import { selection } from "../state/selection.js";
import type { Answer } from "./use-answer.js";
import { MARKS } from "./words.js";

export function Empty({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="empty">{children}</p>;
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

interface ScrubberProps {
  /** "step" or "round". */
  noun: string;
  position: number;
  last: number;
  /** The number that people give the first position. */
  base?: number;
  onMove: (position: number) => void;
}

export function Scrubber({ noun, position, last, base = 0, onMove }: ScrubberProps): JSX.Element {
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

/** Scrolls `box` alone, so that `item` is in view. `scrollIntoView` would move the page, or an embed's host. */
export function reveal(box: HTMLElement | null, item: Element | null | undefined): void {
  if (!box || !item) return;
  const [outer, inner] = [box.getBoundingClientRect(), item.getBoundingClientRect()];
  const isRow = inner.height < outer.height / 2;
  if (isRow && (inner.top < outer.top + 40 || inner.bottom > outer.bottom))
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.width < outer.width / 3 && (inner.left < outer.left + outer.width / 3 || inner.right > outer.right)) {
    box.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
}
