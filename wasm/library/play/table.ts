// L* by hand: fill the cells, move up a row that is a new state, and add a column after a counterexample.
import { InputError } from "../report.js";
import type { Cell, Figure } from "../shapes.js";
import type { Halves, Judgement, Safety } from "./facts.js";
import {
  counted,
  inWords,
  NO_SUCH_MOVE,
  over,
  right,
  wrong,
  type Board,
  type Feedback,
  type Game,
  type Turn,
} from "./game.js";
import { fateOf, followedLength, m1Figure, quoted } from "./halves.js";

type Word = string[];

const textOf = (word: Word): string => word.join(" ") || "λ";

export class TableGame implements Game {
  private readonly upper: Word[] = [[]];
  private readonly columns: Word[] = [[]];
  /** By the word of row and column together. */
  private readonly known = new Map<string, boolean>();
  private judged?: Judgement;

  constructor(
    private readonly board: Board,
    private readonly halves: Halves,
  ) {}

  async turn(): Promise<Turn> {
    const open = this.openCell();
    if (open) return this.cellTurn(open);
    if (!this.judged) return this.rowTurn();
    const conjecture: Figure = { shape: "graph", title: "Conjecture", ...this.judged.graph };
    if (this.isOver()) return over(fateOf(this.judged), [this.figure(), conjecture]);
    const candidates = this.candidates();
    const splits = await Promise.all(candidates.map((column) => this.splitBy(column)));
    return {
      prompt:
        `${fateOf(this.judged)} So the table takes two different situations for one state. ` +
        "Which end of that counterexample, as a new column, tells them apart?",
      figures: [this.figure(), conjecture, ...m1Figure(this.halves)],
      choices: candidates.map((column) => ({ move: `column ${textOf(column)}`, label: textOf(column) })),
      hint:
        "Follow the counterexample through the conjecture. After each action, compare the word so far " +
        "with the upper row of its state: is the rest safe after one and not after the other?",
      best: `column ${textOf(candidates[splits.findIndex(Boolean)] ?? [])}`,
    };
  }

  async play(move: string): Promise<Feedback> {
    const open = this.openCell();
    if (open) return move === "yes" || move === "no" ? this.fill(open, move === "yes") : NO_SUCH_MOVE;
    if (this.judged) {
      const column = this.isOver() ? undefined : this.candidates().find((each) => move === `column ${textOf(each)}`);
      return column ? this.addColumn(column) : NO_SUCH_MOVE;
    }
    const row = this.lower().find((each) => move === `row ${textOf(each)}`);
    return row ? this.promote(row) : move === "closed" ? this.close() : NO_SUCH_MOVE;
  }

  /** Makes the method's own moves up to its next conjecture. `counterexample` is one to the last. */
  async nextConjecture(counterexample?: Word): Promise<Judgement> {
    if (this.judged && counterexample) this.judged = { ...this.judged, kind: "too strong", word: counterexample };
    do await this.play((await this.turn()).best ?? "");
    while (!this.judged);
    return this.judged;
  }

  private isOver(): boolean {
    return this.judged?.kind === "proved" || this.judged?.kind === "violated";
  }

  private lower(): Word[] {
    const longer = this.upper.flatMap((row) => this.halves.interface.map((action) => [...row, action]));
    return longer.filter((row) => !this.upper.some((each) => textOf(each) === textOf(row)));
  }

  private cellsOf(row: Word): (boolean | undefined)[] {
    return this.columns.map((column) => this.known.get(textOf([...row, ...column])));
  }

  private openCell(): Word | undefined {
    const words = [...this.upper, ...this.lower()].flatMap((row) => this.columns.map((column) => [...row, ...column]));
    return words.find((word) => !this.known.has(textOf(word)));
  }

  /** The upper row that looks the same, or -1. */
  private stateOf(row: Word): number {
    return this.upper.findIndex((each) => String(this.cellsOf(each)) === String(this.cellsOf(row)));
  }

  private newState(): Word | undefined {
    return this.lower().find((row) => this.cellsOf(row)[0] && this.stateOf(row) < 0);
  }

  private candidates(): Word[] {
    const word = this.judged?.word ?? [];
    const ends = word.map((_, at) => word.slice(at)).reverse();
    return ends.filter((end) => !this.columns.some((column) => textOf(column) === textOf(end)));
  }

  async runOf(word: Word): Promise<Safety["run"]> {
    return (await this.board.ask<Safety>({ word: word.map((action) => this.halves.interface.indexOf(action)) })).run;
  }

  /** A lower row and the upper one that it looks like, if they differ in this column. */
  private async splitBy(column: Word): Promise<[Word, Word] | undefined> {
    for (const row of this.lower()) {
      const twin = this.upper[this.stateOf(row)];
      if (twin && !(await this.runOf([...row, ...column])) !== !(await this.runOf([...twin, ...column])))
        return [row, twin];
    }
    return undefined;
  }

  private figure(offersRows = false): Figure {
    const asked = textOf(this.openCell() ?? ["?"]);
    const rows = [...this.upper, ...this.lower()].map((row, at) => {
      const head =
        offersRows && at >= this.upper.length ? { text: textOf(row), move: `row ${textOf(row)}` } : textOf(row);
      const cells = this.cellsOf(row).map((isSafe, column): Cell => {
        if (textOf([...row, ...(this.columns[column] ?? [])]) === asked) return { text: "?", tone: "new" };
        return isSafe === undefined ? "" : isSafe ? "yes" : "no";
      });
      return { cells: [head, ...cells], startsSection: at === this.upper.length };
    });
    const legend = { new: "the cell to fill", section: "the rows above it are the states" };
    return {
      shape: "table",
      title: "Observation table",
      columns: ["word", ...this.columns.map(textOf)],
      rows,
      rowHeaders: true,
      legend,
    };
  }

  private async cellTurn(word: Word): Promise<Turn> {
    const names = inWords(this.halves.interface);
    const rule =
      word.length > 0
        ? `Let the interface actions (${names}) happen only as in this word.`
        : `Let none of the interface actions (${names}) happen.`;
    return {
      prompt: `Is ${quoted(word)} safe? ${rule} M1's other actions may come at any time. If it cannot reach ERROR so, the word is safe.`,
      figures: [this.figure(), ...m1Figure(this.halves)],
      choices: [
        { move: "yes", label: "Yes, safe" },
        { move: "no", label: "No, unsafe" },
      ],
      hint:
        "Follow the word in M1, and also try its other actions after the word's end. " +
        "If M1 cannot follow the word, it just waits, and that is safe.",
      best: (await this.runOf(word)) ? "no" : "yes",
    };
  }

  private async fill(word: Word, saysSafe: boolean): Promise<Feedback> {
    const run = await this.runOf(word);
    const why = run
      ? `${quoted(word)} is unsafe: M1 reaches ERROR by ${quoted(run)}.`
      : `${quoted(word)} is safe: ${this.whySafe(word)}.`;
    if (saysSafe === Boolean(run)) return wrong(why, ...m1Figure(this.halves, run));
    this.known.set(textOf(word), saysSafe);
    return right(why);
  }

  whySafe(word: Word): string {
    const length = followedLength(this.halves, word) ?? word.length;
    if (word.length === 0) return "M1 cannot reach ERROR by its own actions alone";
    if (length === word.length) return "M1 cannot reach ERROR along it, whichever of its own actions it adds";
    const place = length > 0 ? `after ${quoted(word.slice(0, length))}` : "at first";
    return `M1 cannot do ${word[length]} ${place}, so it waits there, and nothing bad follows`;
  }

  private rowTurn(): Turn {
    const row = this.newState();
    return {
      prompt:
        "Each upper row is a state. Is there a safe lower row that looks like no upper one? " +
        "Choose it to move it up, or say that the table is closed.",
      figures: [this.figure(true)],
      choices: [{ move: "closed", label: "The table is closed" }],
      hint: "Skip the rows that start with no. Compare each other lower row with the upper ones, cell by cell.",
      best: row ? `row ${textOf(row)}` : "closed",
    };
  }

  private promote(row: Word): Feedback {
    const twin = this.upper[this.stateOf(row)];
    if (!this.cellsOf(row)[0])
      return wrong(`${quoted(row)} is unsafe, so the conjecture forbids it and needs no state for it.`);
    if (twin) return wrong(`The row ${quoted(row)} has the same cells as ${quoted(twin)}, so it is that state.`);
    this.upper.push(row);
    return right(`${quoted(row)} is a new state. It gets a lower row for each action.`);
  }

  private async close(): Promise<Feedback> {
    const row = this.newState();
    if (row)
      return wrong(
        `The row ${quoted(row)} is safe and looks like no upper one, so its last action would lead nowhere.`,
      );
    const rows = this.upper.map((state) => this.halves.interface.map((action) => this.stateOf([...state, action])));
    this.judged = await this.board.ask<Judgement>({ rows });
    return right(`The table is closed, and gives a conjecture of ${counted(rows.length, "state")}.`);
  }

  private async addColumn(column: Word): Promise<Feedback> {
    const split = await this.splitBy(column);
    if (!split) {
      const pairs = this.lower().flatMap((row) =>
        this.stateOf(row) < 0 ? [] : `${quoted(row)} still looks like ${quoted(this.upper[this.stateOf(row)] ?? [])}`,
      );
      return wrong(`The column ${quoted(column)} gives no new state. With it, the row ${pairs.join("; ")}.`);
    }
    this.columns.push(column);
    this.judged = undefined;
    return right(`${quoted(column)} tells ${quoted(split[0])} from ${quoted(split[1])}.`);
  }
}

export async function tableOf(board: Board, halves: Halves): Promise<TableGame> {
  if ((await board.ask<Safety>({ word: [] })).run)
    throw InputError.of("M1 reaches ERROR by itself, so there is nothing to learn", "mend it, or move a member across");
  return new TableGame(board, halves);
}

export async function tableGame(board: Board): Promise<Game> {
  return tableOf(board, await board.ask<Halves>());
}
