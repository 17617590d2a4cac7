// The other half of L*: check both premises for each conjecture, and tell a real counterexample from a spurious one.
import { InputError } from "../report.js";
import type { Figure, Graph } from "../shapes.js";
import type { Halves, Judgement } from "./facts.js";
import { NO_SUCH_MOVE, over, right, wrong, type Board, type Feedback, type Game, type Turn } from "./game.js";
import { canFollow, hasHiddenSteps, m1Figure, quoted, statesAfter } from "./halves.js";
import { tableOf, type TableGame } from "./table.js";

type Step = "premise 1" | "premise 2" | "counterexample" | "over";

const QUESTIONS = {
  "premise 1": "Premise 1: does the conjecture allow an unsafe word?",
  "premise 2": "Premise 2: can M2 do a word that the conjecture forbids?",
};

const HINTS = {
  "premise 1": "Find the ways to ERROR in M1, and leave out M1's own actions. Can the conjecture follow one of them?",
  "premise 2":
    "Walk through M2 and the conjecture together. Look for an action that M2 offers and the conjecture lacks.",
};

class PremisesGame implements Game {
  private step: Step = "premise 1";
  private round = 1;
  /** The counterexample, as far as the student has built it. */
  private word: string[] = [];

  constructor(
    private readonly halves: Halves,
    private readonly m2: Graph,
    private readonly table: TableGame,
    private conjecture: Judgement,
  ) {}

  async turn(): Promise<Turn> {
    if (this.step === "counterexample") return this.judgingTurn();
    if (this.step !== "over") return this.searchingTurn(this.step);
    if (this.word.length === 0) return over("Both premises hold, so the property does.", [this.conjectureFigure()]);
    const run = await this.table.runOf(this.word);
    return over("The property is violated, and no assumption can help.", m1Figure(this.halves, run));
  }

  async play(move: string): Promise<Feedback> {
    if (this.step === "counterexample")
      return move === "real" || move === "spurious" ? this.judge(move === "real") : NO_SUCH_MOVE;
    if (move === "holds") return this.accept();
    if (move === "again") {
      this.word = [];
      return right("The word is empty again.");
    }
    const action = this.halves.interface.find((each) => move === `then ${each}`);
    if (action === undefined) return NO_SUCH_MOVE;
    return this.step === "premise 1" ? this.tryOnM1([...this.word, action]) : this.tryOnM2([...this.word, action]);
  }

  /** A word that breaks the present premise. */
  private witness(): string[] | undefined {
    const { kind, word } = this.conjecture;
    const fails = this.step === "premise 1" ? kind === "too weak" : kind !== "proved";
    return fails ? word : undefined;
  }

  private marked(title: string, graph: Graph): Figure {
    const reached = this.step === "over" ? [] : statesAfter(graph, this.halves.interface, this.word);
    const nodes = graph.nodes.map((node) => (reached.includes(node.id) ? { ...node, tone: "active" as const } : node));
    return { ...graph, shape: "graph", title, nodes, legend: { active: "where your word leads" } };
  }

  private conjectureFigure(): Figure {
    return this.marked(`Conjecture ${this.round}`, this.conjecture.graph);
  }

  private bestSearchMove(): string {
    const witness = this.witness();
    if (!witness) return "holds";
    return this.word.every((action, at) => action === witness[at]) ? `then ${witness[this.word.length]}` : "again";
  }

  private searchingTurn(premise: keyof typeof QUESTIONS): Turn {
    const isBegun = this.word.length > 0;
    const progress = isBegun ? `Your word so far is ${quoted(this.word)}.` : "If so, build it, action by action.";
    const half =
      premise === "premise 1" ? m1Figure(this.halves) : [this.marked(`M2: ${this.halves.m2.join(", ")}`, this.m2)];
    return {
      prompt: `${QUESTIONS[premise]} ${progress}`,
      figures: [this.conjectureFigure(), ...half],
      choices: [
        ...this.halves.interface.map((action) => ({ move: `then ${action}`, label: `Add ${action}` })),
        ...(isBegun ? [{ move: "again", label: "Clear the word" }] : []),
        { move: "holds", label: `No, ${premise} holds` },
      ],
      hint: HINTS[premise],
      best: this.bestSearchMove(),
    };
  }

  private async judgingTurn(): Promise<Turn> {
    return {
      prompt: `Is the counterexample ${quoted(this.word)} a real fault of the system, or only one of the conjecture?`,
      figures: m1Figure(this.halves),
      choices: [
        { move: "real", label: "It is real" },
        { move: "spurious", label: "It is spurious" },
      ],
      hint: "M2 can do this word. So it is real if the word is unsafe: follow it in M1, and try M1's own actions too.",
      best: (await this.table.runOf(this.word)) ? "real" : "spurious",
    };
  }

  private async accept(): Promise<Feedback> {
    const witness = this.witness();
    if (witness && this.step === "premise 1") {
      const run = await this.table.runOf(witness);
      const why = `The conjecture allows ${quoted(witness)}, and then M1 reaches ERROR by ${quoted(run ?? [])}.`;
      return wrong(why, ...m1Figure(this.halves, run));
    }
    if (witness) return wrong(`M2 can do ${quoted(witness)}, and the conjecture forbids its last action.`);
    const isFirst = this.step === "premise 1";
    this.step = isFirst ? "premise 2" : "over";
    this.word = [];
    return right(isFirst ? "Every word of the conjecture is safe." : "The conjecture allows all that M2 can do.");
  }

  private async tryOnM1(word: string[]): Promise<Feedback> {
    if (!canFollow(this.conjecture.graph, this.halves.interface, word))
      return wrong(`The conjecture forbids ${quoted(word)}, and premise 1 is only about the words that it allows.`);
    this.word = word;
    const run = await this.table.runOf(word);
    if (!run) return right(`The conjecture allows ${quoted(word)}, which is still safe.`);
    return this.learn(`Premise 1 fails: after ${quoted(word)}, M1 reaches ERROR by ${quoted(run)}.`);
  }

  private tryOnM2(word: string[]): Feedback {
    if (!canFollow(this.m2, this.halves.interface, word))
      return wrong(`M2 cannot do ${quoted(word)}, and premise 2 is only about the words that it can do.`);
    this.word = word;
    if (canFollow(this.conjecture.graph, this.halves.interface, word))
      return right(`M2 can do ${quoted(word)}, which the conjecture still allows.`);
    this.step = "counterexample";
    return right(`Premise 2 fails: M2 can do ${quoted(word)}, which the conjecture forbids.`);
  }

  private async judge(saysReal: boolean): Promise<Feedback> {
    const run = await this.table.runOf(this.word);
    if (!run) {
      const why = `${quoted(this.word)} is safe: ${this.table.whySafe(this.word)}. So it is spurious.`;
      return saysReal ? wrong(why) : this.learn(why);
    }
    const why = `M2 can do ${quoted(this.word)}, and then M1 reaches ERROR by ${quoted(run)}. So it is real.`;
    if (!saysReal) return wrong(why, ...m1Figure(this.halves, run));
    this.step = "over";
    return right(why);
  }

  private async learn(why: string): Promise<Feedback> {
    this.conjecture = await this.table.nextConjecture(this.word);
    this.round += 1;
    this.step = "premise 1";
    this.word = [];
    return right(`${why} From that word, L* has made conjecture ${this.round}.`);
  }
}

export async function premisesGame(board: Board): Promise<Game> {
  const halves = await board.ask<Halves>({ m2: true });
  const { graph, m2Graph } = halves;
  if (!graph || !m2Graph)
    throw InputError.of("a half has too many states to check by hand", "try a model with at most 16 in each");
  if ([graph, m2Graph].some(hasHiddenSteps))
    throw InputError.of("a half has hidden actions, so words cannot be followed in its drawing", "remove the hiding");
  const table = await tableOf(board, halves);
  return new PremisesGame(halves, m2Graph, table, await table.nextConjecture());
}
