// The geodesic method by hand: choose M1, check it, and judge whether its counterexample is real.
import type { Figure, Trace } from "../shapes.js";
import type { Attempt, Neighbourhood } from "./facts.js";
import {
  counted,
  inWords,
  NO_SUCH_MOVE,
  over,
  right,
  traceFigure,
  wrong,
  type Board,
  type Feedback,
  type Game,
  type Turn,
} from "./game.js";

class NearbyGame implements Game {
  private readonly names: string[];
  private readonly m1 = new Set<number>();
  /** How far M1 may reach. It grows only after a spurious counterexample. */
  private radius = 1;
  private checkedSize = -1;
  private attempt?: Attempt;
  private isJudged = false;

  constructor(
    private readonly board: Board,
    private readonly facts: Neighbourhood,
  ) {
    this.names = facts.graph.nodes.map(({ label }) => label);
  }

  async turn(): Promise<Turn> {
    const { invariant, run, real } = this.attempt ?? {};
    const share = `${this.m1.size} of ${counted(this.names.length, "component")}`;
    if (invariant)
      return over(`The property holds whatever the others do, so it holds in the whole system. That took ${share}.`, [
        this.figure(),
        ...this.proofFigure(invariant),
      ]);
    if (real && this.isJudged)
      return over(
        `The property is violated. Finding that took ${share}.`,
        traceFigure("The run of the whole system", real),
      );
    if (!run) return this.choosingTurn();
    return {
      prompt: `With the others free, M1 breaks the property in ${counted(run.states.length - 1, "step")}. Can the whole system do so too?`,
      figures: [this.figure(), ...traceFigure("M1's counterexample", this.nearPart(run))],
      choices: [
        { move: "real", label: "Yes, it is real" },
        { move: "spurious", label: "No, it is spurious" },
      ],
      hint: "Look at the variables that are marked as free. Do their own modules let them take those values at those steps?",
      best: real ? "real" : "spurious",
    };
  }

  async play(move: string): Promise<Feedback> {
    if (this.attempt)
      return this.attempt.run && !this.isJudged && ["real", "spurious"].includes(move)
        ? this.judge(move === "real")
        : NO_SUCH_MOVE;
    const component = this.names.findIndex((name) => move === `take ${name}`);
    if (component >= 0 && !this.m1.has(component)) return this.take(component);
    return move === "check" ? this.check() : NO_SUCH_MOVE;
  }

  private isInReach(component: number): boolean {
    return this.facts.first.includes(component) || (this.facts.distances[component] ?? 0) <= this.radius;
  }

  private outside(): number[] {
    return [...this.names.keys()].filter((component) => !this.m1.has(component));
  }

  private figure(): Figure {
    const nodes = this.facts.graph.nodes.map((node, at) =>
      this.m1.has(at)
        ? { ...node, tone: "active" as const }
        : { ...node, move: this.attempt ? undefined : `take ${node.label}` },
    );
    const legend = { ...this.facts.graph.legend, active: "in M1" };
    return { ...this.facts.graph, shape: "graph", title: "The components", nodes, legend };
  }

  private proofFigure(lemmas: string[]): Figure[] {
    const text = [this.facts.property, ...lemmas].map((each) => `(${each})`).join(" &\n");
    return [{ shape: "text", title: "The proof: what stays true in M1", text, language: "smv" }];
  }

  /** The variables of M1, and those of its neighbours, which are free in this run. */
  private nearPart(run: Trace): Trace {
    const members = [...this.m1].map((at) => this.names[at]);
    const near = this.facts.graph.edges.flatMap(({ from, to }) =>
      members.includes(from) || members.includes(to) ? [from, to] : [],
    );
    const columns = run.columns.flatMap((column) => {
      const owner = column.group ?? column.name;
      return members.includes(owner) ? column : near.includes(owner) ? { ...column, group: `${owner} (free)` } : [];
    });
    return { ...run, columns };
  }

  private choosingTurn(): Turn {
    const next = this.outside().find((component) => this.isInReach(component));
    const task =
      this.checkedSize < 0 ? `Choose M1, the components that matter most to ${this.facts.property}` : "Let M1 grow";
    return {
      prompt: `${task}, and check it. The variables of all others are then free.`,
      figures: [this.figure()],
      choices: [
        { move: "check", label: "Check M1" },
        ...this.outside().map((at) => ({ move: `take ${this.names[at]}`, label: `Take ${this.names[at]}` })),
      ],
      hint:
        this.checkedSize < 0
          ? "Take the components that the property names, their neighbours, and the others of their colour."
          : `Take those up to distance ${this.radius} from what the property names.`,
      best: next === undefined ? "check" : `take ${this.names[next]}`,
    };
  }

  private take(component: number): Feedback {
    const [name, distance = 0] = [this.names[component], this.facts.distances[component]];
    const place =
      distance === 0
        ? "is named by the property"
        : distance > this.names.length
          ? "is not connected to the property"
          : `is ${counted(distance, "edge")} from what the property names`;
    if (!this.isInReach(component))
      return wrong(
        `${name} ${place}. So far M1 may reach to distance ${this.radius}; ` +
          "each spurious counterexample lets it go one edge further.",
      );
    this.m1.add(component);
    return right(`${name} ${place}, and is now in M1.`);
  }

  private async check(): Promise<Feedback> {
    const missing = this.outside().filter((component) => this.facts.distances[component] === 0);
    if (missing.length > 0)
      return wrong(
        `The property names ${inWords(missing.map((at) => this.names[at] ?? ""))}. ` +
          "Left free, that could break it at once, which would show nothing.",
      );
    if (this.m1.size === this.checkedSize)
      return wrong("This M1 has just been checked, and would give the same spurious run. Take another component.");
    this.attempt = await this.board.ask<Attempt>({ m1: this.names.map((_, at) => this.m1.has(at)) });
    const skipped = this.checkedSize < 0 ? this.facts.first.filter((component) => !this.m1.has(component)) : [];
    this.checkedSize = this.m1.size;
    const outcome = this.attempt.run ? "M1 has a counterexample." : "M1 has no counterexample.";
    if (skipped.length === 0) return right(outcome);
    const names = inWords(skipped.map((component) => this.names[component] ?? ""));
    return right(
      `${outcome} A smaller M1 is allowed, but the method would have started with ${names} too, for being near.`,
    );
  }

  private judge(saysReal: boolean): Feedback {
    const { real, run, blockers = [] } = this.attempt ?? {};
    const length = counted((run?.states.length ?? 1) - 1, "step");
    if (real) {
      this.isJudged = saysReal;
      return (saysReal ? right : wrong)(
        `The whole system breaks the property in ${length} too.`,
        ...traceFigure("The run of the whole system", real),
      );
    }
    const culprit = blockers.length > 0 ? this.names[blockers[0] ?? 0] : "the other components";
    const why = `With the rules of ${culprit} in force, no run of ${length} breaks the property. So this one is spurious.`;
    if (saysReal) return wrong(why);
    this.attempt = undefined;
    const distances = this.outside().map((component) =>
      this.isInReach(component) ? 0 : (this.facts.distances[component] ?? 0),
    );
    this.radius = Math.max(this.radius + 1, Math.min(...distances));
    return right(why);
  }
}

export async function nearbyGame(board: Board): Promise<Game> {
  return new NearbyGame(board, await board.ask<Neighbourhood>());
}
