import type { State } from "piecewise";

export function shownValue(state: State, column: string): string {
  return state.names?.[column] ?? state.values[column] ?? "";
}

/** "A = 1, B = OPEN"; with `before`, only what differs from it. Columns that are whole formulas are left out. */
export function describeState(state: State, before?: State): string {
  const columns = Object.keys(state.values).filter(
    (name) => state.values[name] !== before?.values[name] && !/[\s=]/.test(name),
  );
  return columns.map((name) => `${name} = ${shownValue(state, name)}`).join(", ");
}

/** What the step from `before` changed, since a whole state seldom fits in a line. */
export function describeChange(state: State, before?: State): string {
  const change = before && describeState(state, before);
  return change ? `now ${change}` : describeState(state);
}

export const MARKS = { error: "ERROR", deadlock: "deadlock", end: "END" };

/** Of "3", "0.5" or "1/3"; NaN for any other text. */
export function toNumber(text = ""): number {
  const [top, bottom = "1"] = text.split("/");
  return top ? Number(top) / Number(bottom) : NaN;
}
