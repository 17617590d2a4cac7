// The geodesic method's groups by hand: start each from the most eccentric component, and gather those close to it.
import type { Figure } from "../shapes.js";
import type { Neighbourhood } from "./facts.js";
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

class GroupsGame implements Game {
  private readonly names: string[];
  private readonly grouped = new Set<number>();
  /** The group that is being formed. Its first member started it. */
  private open: number[] = [];

  constructor(private readonly facts: Neighbourhood) {
    this.names = facts.graph.nodes.map(({ label }) => label);
  }

  turn(): Promise<Turn> {
    const [start] = this.open;
    return Promise.resolve(start === undefined ? this.startingTurn() : this.gatheringTurn(start));
  }

  play(move: string): Promise<Feedback> {
    const [start] = this.open;
    const component = this.left().find((each) => move === this.moveOf(each));
    if (start === undefined) return Promise.resolve(component === undefined ? NO_SUCH_MOVE : this.begin(component));
    if (component !== undefined) return Promise.resolve(this.add(component, start));
    return Promise.resolve(move === "complete" ? this.complete(start) : NO_SUCH_MOVE);
  }

  private left(): number[] {
    return [...this.names.keys()].filter((each) => !this.grouped.has(each) && !this.open.includes(each));
  }

  private moveOf(component: number): string {
    return `take ${this.names[component]}`;
  }

  private distance(from: number, to: number): number {
    return this.facts.apart[from]?.[to] ?? 0;
  }

  /** Among those that it is connected to. */
  private farthest(component: number): number {
    const connected = [...this.names.keys()].filter((each) => this.distance(component, each) < this.names.length);
    return connected.reduce((far, each) =>
      this.distance(component, each) > this.distance(component, far) ? each : far,
    );
  }

  private eccentricity(component: number): number {
    return this.distance(component, this.farthest(component));
  }

  private measured(component: number): string {
    const farthest = this.names[this.farthest(component)];
    return `${this.names[component]} has eccentricity ${this.eccentricity(component)}, its distance to ${farthest}`;
  }

  private nextStart(): number | undefined {
    return this.left().sort((one, other) => this.eccentricity(other) - this.eccentricity(one))[0];
  }

  /** Those that the engine has in the group of `start`, and the student not yet. The nearest come first. */
  private missing(start: number): number[] {
    const { nodes } = this.facts.graph;
    return this.left()
      .filter((each) => nodes[each]?.group === nodes[start]?.group)
      .sort((one, other) => this.distance(start, one) - this.distance(start, other));
  }

  /** The engine's drawing, without the colours and details that would give the answer away. */
  private figure(): Figure {
    const nodes = this.facts.graph.nodes.map((node, at) => {
      if (this.grouped.has(at)) return node;
      const bare = { ...node, group: undefined, detail: undefined };
      return this.open.includes(at) ? { ...bare, tone: "active" as const } : { ...bare, move: this.moveOf(at) };
    });
    const legend = { ...this.facts.graph.legend, active: "in the new group" };
    return { ...this.facts.graph, shape: "graph", title: "The components", nodes, legend };
  }

  private choices(verb: string): Turn["choices"] {
    return this.left().map((each) => ({ move: this.moveOf(each), label: `${verb} ${this.names[each]}` }));
  }

  private startingTurn(): Turn {
    const start = this.nextStart();
    if (start === undefined) {
      const first = inWords(this.facts.first.map((each) => this.names[each] ?? ""));
      return over(`Every component has its group. For ${this.facts.property}, the first M1 is ${first}.`, [
        this.figure(),
      ]);
    }
    return {
      prompt: "Which component starts the next group? The buttons are in the order of declaration.",
      figures: [this.figure()],
      choices: this.choices("Start with"),
      hint:
        "For each one without a group, count the edges to the component farthest from it, in the whole graph. " +
        "Take the largest count, and of several the first.",
      best: this.moveOf(start),
    };
  }

  private gatheringTurn(start: number): Turn {
    const [next] = this.missing(start);
    return {
      prompt: `Which others belong to the group of ${this.names[start]}?`,
      figures: [this.figure()],
      choices: [...this.choices("Add"), { move: "complete", label: "The group is complete" }],
      hint: `Its neighbours, and those of their neighbours that have its eccentricity, ${this.eccentricity(start)}.`,
      best: next === undefined ? "complete" : this.moveOf(next),
    };
  }

  private begin(component: number): Feedback {
    const start = this.nextStart() ?? component;
    if (this.eccentricity(component) < this.eccentricity(start))
      return wrong(`${this.measured(component)}. But ${this.measured(start)}.`);
    if (component !== start)
      return wrong(`${this.measured(component)}. ${this.names[start]} has the same, and is declared first.`);
    this.open = [component];
    return right(`${this.measured(component)}, and none that is left has more.`);
  }

  private whyMember(component: number, start: number): string {
    const [name, first] = [this.names[component], this.names[start]];
    if (this.distance(start, component) === 1) return `${name} is a neighbour of ${first}`;
    return `${name} is a neighbour's neighbour of ${first}, and has its eccentricity, ${this.eccentricity(start)}`;
  }

  private whyNoMember(component: number, start: number): string {
    const [name, first, distance] = [this.names[component], this.names[start], this.distance(start, component)];
    if (distance >= this.names.length) return `${name} is not connected to ${first}.`;
    if (distance > 2) return `${name} is ${counted(distance, "edge")} from ${first}, and a group reaches at most 2.`;
    const needed = this.eccentricity(start);
    if (this.eccentricity(component) === needed)
      return (
        `What lies between ${name} and ${first} is in an earlier group, ` +
        "and a group grows only through its own members."
      );
    const rule = `${name} is 2 edges from ${first}, so it needs the same eccentricity, ${needed}.`;
    return `${rule} But ${this.measured(component)}.`;
  }

  private add(component: number, start: number): Feedback {
    if (!this.missing(start).includes(component)) return wrong(this.whyNoMember(component, start));
    this.open.push(component);
    return right(`${this.whyMember(component, start)}.`);
  }

  private complete(start: number): Feedback {
    const [missing] = this.missing(start);
    if (missing !== undefined) return wrong(`${this.whyMember(missing, start)}, so it belongs to the group too.`);
    const members = this.open;
    members.forEach((member) => this.grouped.add(member));
    this.open = [];
    return right(`The group is ${inWords(members.map((member) => this.names[member] ?? ""))}.`);
  }
}

export async function groupsGame(board: Board): Promise<Game> {
  return new GroupsGame(await board.ask<Neighbourhood>());
}
