import type { Equivalence, Relation } from "./answers.js";

/** The outcome of a comparison of two processes, as a sentence. */
export function describeEquivalence(
  { verdict, reason, difference }: Equivalence,
  [first, second]: readonly [string, string],
  by: Relation,
): string {
  if (verdict === "holds")
    return `${first} and ${second} ${by === "traces" ? "have the same traces" : "are weakly bisimilar"}.`;
  if (!difference) return `It is not known whether ${first} and ${second} behave alike: ${reason}.`;
  const [able, unable] = difference.who === "first" ? [first, second] : [second, first];
  const start = difference.trace ? "" : "They have the same traces, but ";
  return `${start}${able} can ${difference.can}; ${unable} cannot.`;
}
