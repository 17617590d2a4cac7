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

function someOf(names: string[]): string {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? " and more" : "");
}

/** A process that has dropped all its actions holds nobody up, so the others would seem to do its work. */
export function bystanderFault(start: Behaviour, answer: Behaviour): string | undefined {
  for (const [name, actions] of Object.entries(start.alphabets ?? {})) {
    const isIdle = answer.alphabets?.[name]?.every((action) => !actions.includes(action));
    const orphans = actions.filter((action) => answer.possible.includes(action));
    if (isIdle && orphans.length > 0)
      return `${name} must still do its work. It names none of its actions now, so ${someOf(orphans)} can happen without it.`;
  }
  return undefined;
}

export function activityFault(lost: string[], answer: Behaviour): string {
  const names = someOf(lost);
  const verb = answer.variables ? "change" : "happen";
  const how = lost.some((event) => answer.possible.includes(event)) ? `${verb} again and again` : verb;
  return `The model must still do its work: ${names} can no longer ${how}.`;
}
