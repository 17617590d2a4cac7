// A model that does nothing breaks no invariant. So what the start can do without harm, an answer must do too.
import type { Behaviour } from "../answers.js";
import type { Statement } from "./statements.js";

const MOST_NAMED = 4;

/** What the start can do again and again; or, if it always comes to an end, what it can do at all. */
export function requiredEvents({ endless, harmless }: Behaviour): string[] {
  return endless.length > 0 ? endless : harmless;
}

/** An answer may do without an action or a variable by removing it from the text, unless that is most of them. */
export function lostEvents(start: Behaviour, answer: Behaviour, statements: Statement[]): string[] {
  const required = requiredEvents(start);
  const kept = start.endless.length > 0 && answer.complete ? answer.endless : answer.possible;
  const lost = required.filter((event) => !kept.includes(event));
  const words = new Set(statements.flatMap(({ words }) => words.flatMap((word) => word.split("."))));
  const isNamed = (event: string): boolean => words.has(event.replace(/\[.*/, "").split(".").at(-1) ?? "");
  return 2 * lost.length > required.length ? lost : lost.filter(isNamed);
}

export function activityFault(lost: string[], answer: Behaviour): string {
  const names = lost.slice(0, MOST_NAMED).join(", ") + (lost.length > MOST_NAMED ? " and more" : "");
  const verb = answer.variables ? "change" : "happen";
  const how = lost.some((event) => answer.possible.includes(event)) ? `${verb} again and again` : verb;
  return `The model must still do its work: ${names} can no longer ${how}.`;
}
