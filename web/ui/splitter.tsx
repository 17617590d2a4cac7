import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { IconButton } from "./icons.js";

const STEP = 5;
/** A pane that is dragged narrower than this, in per cent, collapses. */
const LEAST = 12;

interface SplitterProps {
  /** The panes before and after it, as in "the source". */
  names: [string, string];
  /** The share of the first pane, in per cent of the parent. */
  value: number;
  /** What a collapsed pane comes back to. */
  usual: number;
  isStacked?: boolean;
  onChange: (value: number) => void;
}

/** The bar between two panes. Arrows move it, Home and End collapse a pane, and Enter collapses or restores one. */
export function Splitter({ names: [first, second], value, usual, isStacked, onChange }: SplitterProps): JSX.Element {
  const bar = useRef<HTMLDivElement>(null);
  const isCollapsed = value === 0 || value === 100;
  const moveTo = (share: number): void => onChange(share < LEAST ? 0 : share > 100 - LEAST ? 100 : Math.round(share));
  const drag = (event: PointerEvent): void => {
    const whole = bar.current?.parentElement?.getBoundingClientRect();
    if (!whole || !(event.target as Element).hasPointerCapture(event.pointerId)) return;
    moveTo(100 * (isStacked ? (event.clientY - whole.top) / whole.height : (event.clientX - whole.left) / whole.width));
  };
  const press = (event: KeyboardEvent): void => {
    const [less, more] = [Math.min(value - STEP, 100 - LEAST), Math.max(value + STEP, LEAST)];
    const arrows = isStacked ? { ArrowUp: less, ArrowDown: more } : { ArrowLeft: less, ArrowRight: more };
    const shares: Record<string, number | undefined> = { ...arrows, Home: 0, End: 100, Enter: isCollapsed ? usual : 0 };
    const share = shares[event.key];
    if (share === undefined) return;
    event.preventDefault();
    moveTo(share);
  };
  const toward = (end: 0 | 100, hidden: string, shown: string): JSX.Element | false =>
    value !== end && (
      <IconButton
        icon={end === 0 ? "back" : "forward"}
        label={isCollapsed ? `Show ${shown}` : `Hide ${hidden}`}
        onClick={() => onChange(isCollapsed ? usual : end)}
      />
    );
  return (
    <div ref={bar} class={isStacked ? "splitter stacked" : "splitter"}>
      <div
        role="separator"
        tabIndex={0}
        aria-label={`Size of ${first}`}
        aria-orientation={isStacked ? "horizontal" : "vertical"}
        aria-valuenow={value}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onDblClick={() => onChange(usual)}
        onKeyDown={press}
      />
      {toward(0, first, second)}
      {toward(100, second, first)}
    </div>
  );
}
