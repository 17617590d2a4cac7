// Multiple until by hand: build paths, cut them into phases, and collect them until they weigh more than the bound.
import { InputError } from "../report.js";
import type { Figure } from "../shapes.js";
import type { PhaseBudget, Phases } from "./facts.js";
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
import {
  after,
  beginsWith,
  isComplete,
  isPassed,
  likeliestFrom,
  movesFrom,
  START,
  type PhasedPath,
} from "./phased-path.js";

const short = (number: number): string => String(Number(number.toPrecision(6)));
const moveText = (move: number | "cut"): string => (move === "cut" ? move : `step ${move}`);

class PathsGame implements Game {
  private path = START;
  private collected: PhasedPath[] = [];
  /** The property's bound if it is violated; else half of the probability, so that there is something to reach. */
  private readonly bound: number;

  constructor(private readonly facts: Phases) {
    this.bound = facts.bound !== undefined && facts.bound < facts.probability ? facts.bound : facts.probability / 2;
  }

  async turn(): Promise<Turn> {
    const { facts, path } = this;
    if (this.isOver()) {
      const claim = `So the probability is more than ${short(this.bound)}; in all it is ${short(facts.probability)}.`;
      return over(`Your ${counted(this.collected.length, "path")} together: ${short(this.mass())}. ${claim}`, [
        this.graph(),
        this.table(),
      ]);
    }
    const best = likeliestFrom(facts, path, this.collected)?.moves[path.moves.length];
    return {
      prompt: this.prompt(),
      figures: [this.graph(), this.table()],
      choices: [
        ...movesFrom(facts, path).map((move) => ({ move: moveText(move), label: this.labelOf(move) })),
        ...(path.moves.length > 0 ? [{ move: "drop", label: "Drop this path" }] : []),
      ],
      hint:
        best === undefined
          ? "This path cannot be finished within the budgets, or only as one that you have. Drop it."
          : "Try the likeliest steps first. A phase may be empty, and where you cut decides which budget pays for a step.",
      best: best === undefined ? "drop" : moveText(best),
    };
  }

  async play(text: string): Promise<Feedback> {
    const move = movesFrom(this.facts, this.path).find((each) => moveText(each) === text);
    if (this.isOver() || (move === undefined && text !== "drop")) return NO_SUCH_MOVE;
    if (move === undefined) {
      this.path = START;
      return right("A new path starts.");
    }
    const next = after(this.facts, this.path, move);
    if ("formula" in next) return wrong(this.formulaFault(next.formula, move === "cut"));
    if ("budget" in next) return wrong(this.budgetFault(next.budget, next.used));
    if (isComplete(this.facts, next)) return this.collect(next);
    this.path = next;
    if (this.isStuck())
      return right(`Neither φ${next.phase + 1} nor φ${next.phase + 2} holds here, so this path cannot go on. Drop it.`);
    return right(
      move === "cut"
        ? `Phase ${next.phase + 1} starts, with budgets of its own.`
        : `The path's probability is now ${short(next.probability)}.`,
    );
  }

  private prompt(): string {
    const { phase, state, used } = this.path;
    const left = (this.facts.budgets[phase] ?? []).flatMap(({ name, high }, at) =>
      high === undefined ? [] : `${name} left: ${short(high - (used[at] ?? 0))}`,
    );
    const budgets = left.length > 0 ? ` (${left.join(", ")})` : "";
    return (
      `Your path is at ${this.nameOf(state)}, in phase ${phase + 1}${budgets}. ` +
      `You may take a step if φ${phase + 1} holds in this state, and end the phase if φ${phase + 2} does. ` +
      `Your finished paths add up to ${short(this.mass())}; the aim is more than ${short(this.bound)}.`
    );
  }

  private mass(): number {
    return this.collected.reduce((sum, { probability }) => sum + probability, 0);
  }

  private isOver(): boolean {
    return this.mass() > this.bound * (1 + 1e-12);
  }

  private isStuck(): boolean {
    const { phase, state } = this.path;
    return !this.facts.holds[phase]?.[state] && !this.facts.holds[phase + 1]?.[state];
  }

  private nameOf(state: number): string {
    return this.facts.graph.nodes[state]?.label.split("\n")[0] ?? "";
  }

  private labelOf(move: number | "cut"): string {
    const step = move === "cut" ? undefined : this.facts.steps[move];
    return step ? `To ${this.nameOf(step.to)} (${short(step.probability)})` : `End phase ${this.path.phase + 1} here`;
  }

  /** The end of the last phase needs no bar. */
  private textOf(path: PhasedPath): string {
    const moves = isComplete(this.facts, path) ? path.moves.slice(0, -1) : path.moves;
    return (
      this.nameOf(0) +
      moves.map((move) => (move === "cut" ? " |" : ` → ${this.nameOf(this.facts.steps[move]?.to ?? 0)}`)).join("")
    );
  }

  private formulaFault(formula: number, isCut: boolean): string {
    const states = (this.facts.holds[formula - 1] ?? []).flatMap((holds, state) => (holds ? this.nameOf(state) : []));
    const rule = isCut ? "The phase can end only" : "The phase can go on only";
    return `${rule} where φ${formula} holds: in ${inWords(states)}. The path is in ${this.nameOf(this.path.state)}.`;
  }

  private budgetFault(budget: PhaseBudget, used: number): string {
    const limit = isPassed(budget, used)
      ? `${budget.highIsStrict ? "less than" : "at most"} ${budget.high}`
      : `${budget.lowIsStrict ? "more than" : "at least"} ${budget.low}`;
    return `That makes ${short(used)} for ${budget.name} in phase ${this.path.phase + 1}, and it must be ${limit}.`;
  }

  private collect(path: PhasedPath): Feedback {
    const same = this.collected.find((each) => beginsWith(path, each));
    if (same)
      return wrong(
        `You have ${this.textOf(same)} already. A path counts once, however it is cut and however it goes on.`,
      );
    this.collected = [...this.collected.filter((each) => !beginsWith(each, path)), path];
    this.path = START;
    return right(
      `The path “${this.textOf(path)}” satisfies the formula, and has the probability ${short(path.probability)}.`,
    );
  }

  private graph(): Figure {
    const { graph, steps, holds } = this.facts;
    const taken = this.path.moves.flatMap((move) => (move === "cut" ? [] : (steps[move] ?? [])));
    const nodes = graph.nodes.map((node, state) => {
      const formulas = holds.flatMap((each, at) => (each[state] ? `φ${at + 1}` : [])).join(" ");
      const step = steps.findIndex(({ from, to }) => from === this.path.state && to === state);
      const tone = state === this.path.state && !this.isOver() ? ("new" as const) : undefined;
      return {
        ...node,
        label: `${node.label}\n${formulas}`.trim(),
        tone,
        move: step < 0 || this.isOver() ? undefined : moveText(step),
      };
    });
    const edges = graph.edges.map((edge) =>
      taken.some(({ from, to }) => `${from}` === edge.from && `${to}` === edge.to)
        ? { ...edge, tone: "active" as const }
        : edge,
    );
    const legend = { ...graph.legend, new: "where the path is", "active edge": "the path so far" };
    return {
      ...graph,
      shape: "graph",
      title: "The chain, with the formulas that hold in each state",
      nodes,
      edges,
      legend,
    };
  }

  private table(): Figure {
    const rows = this.collected.map((path) => ({ cells: [this.textOf(path), short(path.probability)] }));
    const open = this.isOver()
      ? []
      : [{ cells: [`${this.textOf(this.path)} …`, short(this.path.probability)], startsSection: true }];
    const legend = { "|": "a phase ends", section: "below it, the path that you are building" };
    return {
      shape: "table",
      title: "Your paths",
      columns: ["path", "probability"],
      rows: [...rows, ...open],
      rowHeaders: false,
      legend,
    };
  }
}

export async function pathsGame(board: Board): Promise<Game> {
  const facts = await board.ask<Phases>();
  if (facts.probability === 0) throw InputError.of("no path satisfies this formula", "choose another result");
  return new PathsGame(facts);
}
