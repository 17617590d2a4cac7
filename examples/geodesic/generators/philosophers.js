import { upTo, withMain } from "./family.js";

/**
 * Dining philosophers: 2n components and n properties. The bug lets the first diner eat with one fork, which shows from n = 3 on.
 * @param {number} size
 * @param {boolean} [bug]
 * @returns {import("./family.js").Generated}
 */
export function philosophers(size, bug = false) {
  const modules = `
-- ${size} philosophers round a table, with a fork between each two.
-- Neighbours must never eat together.

MODULE diner(has_left, has_right)
VAR state : {thinking, hungry, half_served, eating, sated};
ASSIGN
  init(state) := thinking;
  next(state) := case
    state = thinking : {thinking, hungry};
    state = hungry & has_left : half_served;
    state = half_served & has_right : eating;
    state = eating : {eating, sated};
    state = sated : thinking;
    TRUE : state;
  esac;

-- A fork is the right one of the diner before it, and the left one of
-- the diner after it.
MODULE fork(earlier, later)
VAR place : {table, before, after};
DEFINE
  asked_before := earlier.state = half_served;
  asked_after := later.state = hungry;
ASSIGN
  init(place) := table;
  next(place) := case
    place = before : earlier.state = sated ? table : before;
    place = after : later.state = sated ? table : after;
    asked_before & asked_after : {before, after};
    asked_before : before;
    asked_after : after;
    TRUE : table;
  esac;`;
  /** @type {(seat: number) => number} */
  const next = (seat) => (seat % size) + 1;
  const instances = upTo(size).flatMap((seat) => [
    `d${seat} : diner(f${seat}.place = after, ${bug && seat === 1 ? "TRUE" : `f${next(seat)}.place = before`})`,
    `f${next(seat)} : fork(d${seat}, d${next(seat)})`,
  ]);
  const invariants = upTo(size).map((seat) => `!(d${seat}.state = eating & d${next(seat)}.state = eating)`);
  return { text: withMain(modules, instances, invariants), goals: upTo(size).map((seat) => `d${seat}.state = eating`) };
}
