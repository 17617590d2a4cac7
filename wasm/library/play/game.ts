// A method as a game: it tells what is to do in the shapes of the How view, and judges each move with evidence.
import type { Options } from "../options.js";
import type { Report } from "../report.js";
import type { Token } from "../answers.js";
import type { Figure, Trace } from "../shapes.js";

export interface Turn {
  prompt: string;
  figures: Figure[];
  /** Moves to pick from. The figures may offer more. */
  choices: { move: string; label: string }[];
  /** Where the move is a text of the student's own. */
  field?: { label: string; start: string };
  hint: string;
  /** The move that the method would make. There is none once the game is over. */
  best?: string;
}

/** A wrong move changes nothing. */
export interface Feedback {
  isRight: boolean;
  sentence: string;
  figures: Figure[];
}

export interface Game {
  /** Where a move is a text: how many lines stand before it in what the engine reads. */
  linesBefore?: number;
  turn(): Promise<Turn>;
  play(move: string): Promise<Feedback>;
}

/** The engine as a game sees it. Answers are remembered, since every position is played again from the start. */
export interface Board {
  text: string;
  options: Options;
  ask<Answer>(question?: object, text?: string): Promise<Answer>;
  check(text: string, options: Options): Promise<Report>;
  tokens(): Promise<Token[]>;
}

export function right(sentence: string, ...figures: Figure[]): Feedback {
  return { isRight: true, sentence, figures };
}

export function wrong(sentence: string, ...figures: Figure[]): Feedback {
  return { isRight: false, sentence, figures };
}

export const NO_SUCH_MOVE = wrong("That is no move here.");

export function over(prompt: string, figures: Figure[]): Turn {
  return { prompt, figures, choices: [], hint: "" };
}

export function traceFigure(title: string, trace: Trace | null | undefined): Figure[] {
  return trace ? [{ shape: "trace", title, ...trace }] : [];
}

/** One step from any state, which unlike a trace's need not be initial or even reachable. */
export function stepFigure(title: string, step: Trace | null | undefined): Figure[] {
  const [before, after] = step?.states ?? [];
  if (!step || !before || !after) return [];
  const rows = step.columns.map(({ name }) => {
    const [old = "", next = ""] = [before.values[name], after.values[name]];
    return { cells: [name, old, old === next ? next : { text: next, tone: "new" as const }] };
  });
  const columns = ["variable", "before", `after ${after.action}`];
  return [
    {
      shape: "table",
      title,
      columns,
      rows,
      rowHeaders: true,
      legend: { new: "changed", "#": "the number of a process" },
    },
  ];
}

export function inWords(names: string[]): string {
  return names.length < 2 ? (names[0] ?? "nothing") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
