// What the pointer can do in a drawing, by keyboard.
import { useState } from "preact/hooks";
import type { Point } from "./geometry.js";

export const KEYS_HINT = "Arrows pan · N, P: next or previous node · Shift and arrows move it · Enter chooses it";

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const TURNS: Record<string, number> = { n: 1, p: -1 };

interface Actions {
  pan: (direction: Point) => void;
  move: (node: number, direction: Point) => void;
  choose: (node: number) => void;
}

interface Keys {
  /** The index of the node that the keys act on, or -1. */
  held: number;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** The keys act on the chosen node, until N or P takes another. */
export function useKeys(count: number, chosen: number, { pan, move, choose }: Actions): Keys {
  const [taken, setTaken] = useState<{ node: number; from: number }>();
  const held = taken?.from === chosen && taken.node < count ? taken.node : chosen;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [direction, turn] = [DIRECTIONS[event.key], TURNS[event.key.toLowerCase()]];
    if (turn) setTaken({ node: held < 0 ? 0 : (held + turn + count) % count, from: chosen });
    else if (direction && !event.shiftKey) pan(direction);
    else if (direction && held >= 0) move(held, direction);
    else if (event.key === "Enter" && held >= 0) choose(held);
    else return;
    event.preventDefault();
  };
  return { held, onKeyDown };
}
