// Propose an invariant, and see the state and the rule that break it.
import { InputError } from "../report.js";
import type { Figure } from "../shapes.js";
import type { Induction } from "./facts.js";
import { over, right, stepFigure, traceFigure, wrong, type Board, type Feedback, type Game } from "./game.js";

/** One title, so that the step against an answer replaces the first. */
const BREAKING_STEP = "The step that breaks it";

/** An `invariant` declaration would be assumed. As `unsafe`, it has to be proved. */
function asUnsafe(text: string): string {
  return text.replace(/^(\s*)invariant\b/gm, "$1unsafe");
}

function faultOf({ start, breaks: [broken] }: Induction): Feedback | undefined {
  if (start !== undefined) return wrong("You rule out an initial state.", ...traceFigure("That state", start));
  if (!broken) return undefined;
  const sentence =
    `The rule ${broken.rule} leads from a state that you allow to one that you rule out. ` +
    "If the first can never be reached, rule it out too; else allow the second.";
  return wrong(sentence, ...stepFigure(BREAKING_STEP, broken.step));
}

export async function invariantGame(board: Board): Promise<Game> {
  const alone = await board.ask<Induction>({ induction: true });
  if (alone.found === undefined)
    throw InputError.of("no invariant is known to prove this property", "mend the model first");
  const best = alone.found;
  let proved: Figure | undefined;
  return {
    linesBefore: board.text.split("\n").length,
    async turn() {
      if (proved)
        return over(
          "Together with the property, that holds initially and every rule keeps it. So it holds for any number of processes.",
          [proved],
        );
      return {
        prompt:
          "Rule out further states that can never be reached, with lines such as unsafe (p q) { … }, " +
          "until no rule leads from an allowed state to one that is ruled out.",
        figures: stepFigure(BREAKING_STEP, alone.breaks[0]?.step).map((figure) => ({
          ...figure,
          about: "This is for the property alone, without lines of yours.",
        })),
        choices: [],
        field: { label: "Invariant", start: "" },
        hint: "Look at the state before the breaking step. Which two of its values never occur together in a real run?",
        best,
      };
    },
    async play(written) {
      const text = asUnsafe(written);
      if (/\b(transition|invariant|init|number_procs)\b/.test(text))
        return wrong("Write only lines that start with unsafe.");
      const fault = faultOf(await board.ask<Induction>({ induction: true }, `${board.text}\n${text}`));
      if (!fault) proved = { shape: "text", title: "Your invariant", text, language: "cubicle" };
      return fault ?? right("No rule breaks it.");
    },
  };
}
