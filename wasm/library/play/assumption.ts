// Write an assumption, and see which premise it fails.
import { InputError } from "../report.js";
import type { Figure } from "../shapes.js";
import type { Halves, Judgement } from "./facts.js";
import { counted, inWords, over, right, wrong, type Board, type Game } from "./game.js";
import { fateOf, m1Figure } from "./halves.js";

/** The smallest assumption that the engine found. */
interface Least {
  states: number;
  fsp: string;
  minimal: boolean;
}

function sizeOf({ graph }: Judgement, least: Least): string {
  const excess = graph.nodes.length - least.states;
  const has = `It has ${counted(graph.nodes.length, "state")}`;
  const smallest = least.minimal ? "the minimum" : "the smallest found";
  if (excess === 0) return `${has}, which is ${smallest}.`;
  return excess > 0 ? `${has}, ${excess} more than ${smallest}.` : `${has}, and ${smallest} is ${least.states}.`;
}

/** The size of a wrong assumption matters only if no assumption of that size can be right. */
function faultOf(judgement: Judgement, least: Least): string {
  const states = judgement.graph.nodes.length;
  if (!least.minimal || states >= least.states) return fateOf(judgement);
  return `${fateOf(judgement)} Yours has ${counted(states, "state")}, and a right one needs at least ${least.states}.`;
}

/** Students expect an action that they leave out to be forbidden. */
function omissionIn(text: string, { interface: names }: Halves): string {
  const omitted = names.filter((name) => !text.includes(name.split(".")[0] ?? name));
  if (omitted.length === 0) return "";
  return ` You do not name ${inWords(omitted)}, and what you do not name may always happen.`;
}

function excessOf(judgement: Judgement, least: Least): string {
  return `${fateOf(judgement)} ${sizeOf(judgement, least)} Which two of its states could be one, if it allowed more?`;
}

export async function assumptionGame(board: Board, wantsSmallest = false): Promise<Game> {
  const halves = await board.ask<Halves>();
  const { results } = await board.check(board.text, { ...board.options, method: "minimal", refineAlphabet: undefined });
  const least = results[0]?.evidence.assumption as Least | undefined;
  if (!least) throw InputError.of("no assumption is known to prove this property", "mend the model first");
  let found: { judgement: Judgement; figure: Figure } | undefined;
  const m2 = inWords(halves.m2);
  const wanted = wantsSmallest ? "a smallest assumption" : "an assumption";
  return {
    linesBefore: 0,
    async turn() {
      if (found) return over(`Your assumption proves the property. ${sizeOf(found.judgement, least)}`, [found.figure]);
      return {
        prompt:
          `Write ${wanted} about ${m2}, with the actions ${inWords(halves.interface)}. ` +
          `It must keep M1 safe (premise 1), and allow all that ${m2} can do (premise 2).`,
        figures: m1Figure(halves),
        choices: [],
        field: {
          label: "Assumption",
          start: `A = (${halves.interface.map((action) => `${action} -> A`).join(" | ")}).`,
        },
        hint:
          `${counted(least.states, "state")} will do. Forbid only what M1 cannot bear. ` +
          "An action that you leave out is always allowed, unless you add it with + {action}.",
        best: least.fsp,
      };
    },
    async play(text) {
      const judgement = await board.ask<Judgement>({ other: { text, options: { language: "fsp" } } });
      const figure: Figure = { shape: "graph", title: "Your assumption", ...judgement.graph };
      if (judgement.kind !== "proved")
        return wrong(faultOf(judgement, least) + omissionIn(text, halves), figure, ...m1Figure(halves, judgement.run));
      if (wantsSmallest && judgement.graph.nodes.length > least.states)
        return wrong(excessOf(judgement, least), figure, ...m1Figure(halves));
      found = { judgement, figure };
      return right(fateOf(judgement));
    },
  };
}
