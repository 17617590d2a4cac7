// Write an assumption, and see which premise it fails.
import { InputError } from "../report.js";
import type { Figure } from "../shapes.js";
import type { Halves, Judgement } from "./facts.js";
import { counted, inWords, over, right, wrong, type Board, type Game } from "./game.js";
import { fateOf, m1Figure } from "./halves.js";

export async function assumptionGame(board: Board): Promise<Game> {
  const halves = await board.ask<Halves>();
  const { results } = await board.check(board.text, { ...board.options, method: "minimal", refineAlphabet: undefined });
  const least = results[0]?.evidence.assumption as { states: number; fsp: string; minimal: boolean } | undefined;
  if (!least) throw InputError.of("no assumption is known to prove this property", "mend the model first");
  let found: { judgement: Judgement; figure: Figure } | undefined;
  const sizeOf = ({ graph }: Judgement): string => {
    const excess = graph.nodes.length - least.states;
    const smallest = least.minimal ? "the minimum" : "the smallest found";
    return `It has ${counted(graph.nodes.length, "state")}, ${excess > 0 ? `${excess} more than ${smallest}` : excess < 0 ? `and ${smallest} is ${least.states}` : `which is ${smallest}`}.`;
  };
  return {
    async turn() {
      if (found) return over(`Your assumption proves the property. ${sizeOf(found.judgement)}`, [found.figure]);
      return {
        prompt: `Write an assumption about ${inWords(halves.m2)}, over ${inWords(halves.interface)}. It must keep M1 safe (premise 1), and allow all that ${inWords(halves.m2)} can do (premise 2).`,
        figures: m1Figure(halves),
        choices: [],
        field: {
          label: "Assumption",
          start: `A = (${halves.interface.map((action) => `${action} -> A`).join(" | ")}).`,
        },
        hint: `${counted(least.states, "state")} will do. Forbid only what M1 cannot bear. An action that you leave out is always allowed, unless you add it with + {action}.`,
        best: least.fsp,
      };
    },
    async play(text) {
      const judgement = await board.ask<Judgement>({ other: { text, options: { language: "fsp" } } });
      const figure: Figure = { shape: "graph", title: "Your assumption", ...judgement.graph };
      if (judgement.kind !== "proved")
        return wrong(`${fateOf(judgement)} ${sizeOf(judgement)}`, figure, ...m1Figure(halves, judgement.run));
      found = { judgement, figure };
      return right(fateOf(judgement));
    },
  };
}
