// What the games about assumptions all say and show.
import type { Figure, Graph } from "../shapes.js";
import type { Halves, Judgement } from "./facts.js";

export function quoted(word: string[]): string {
  return word.length > 0 ? `“${word.join(" ")}”` : "λ";
}

/** The nodes on a way to ERROR with these actions. Any action may be drawn as hidden. */
function pathOf(graph: Graph, from: string, [action, ...rest]: string[]): string[] | undefined {
  if (action === undefined) return from === "ERROR" ? [from] : undefined;
  for (const edge of graph.edges) {
    const path = edge.from === from && [action, "tau"].includes(edge.label ?? "") && pathOf(graph, edge.to, rest);
    if (path) return [from, ...path];
  }
  return undefined;
}

/** M1 with the properties, if it is small enough to draw, and on it a run to ERROR. */
export function m1Figure({ graph, m1 }: Halves, run?: string[] | null): Figure[] {
  if (!graph) return [];
  const path = (run && pathOf(graph, graph.nodes[0]?.id ?? "", run)) ?? [];
  const isTaken = (from: string, to: string, label?: string): boolean =>
    path.some((node, at) => node === from && path[at + 1] === to && [run?.[at], "tau"].includes(label));
  const edges = graph.edges.map((edge) =>
    isTaken(edge.from, edge.to, edge.label) ? { ...edge, tone: "active" as const } : edge,
  );
  const title = `M1: ${m1.join(", ")}, with the property`;
  return [{ shape: "graph", title, ...graph, edges, legend: { "active edge": "the run to ERROR" } }];
}

/** Where a word of the interface `names` leads. The graph's other actions may come at any time. */
export function statesAfter(graph: Graph, names: string[], word: string[]): string[] {
  const targets = (from: string, takes: (label: string) => boolean): string[] =>
    graph.edges.filter((edge) => edge.from === from && takes(edge.label ?? "")).map(({ to }) => to);
  const withOwnSteps = (from: string[]): string[] => {
    const states = new Set(from);
    for (const state of states) targets(state, (label) => !names.includes(label)).forEach((to) => states.add(to));
    return [...states];
  };
  let states = withOwnSteps([graph.nodes[0]?.id ?? ""]);
  for (const action of word)
    states = withOwnSteps(states.flatMap((state) => targets(state, (label) => label === action)));
  return states;
}

export function canFollow(graph: Graph, names: string[], word: string[]): boolean {
  return statesAfter(graph, names, word).length > 0;
}

/** Any action may be drawn as hidden, and then a word cannot be followed in the graph. */
export function hasHiddenSteps({ edges }: Graph): boolean {
  return edges.some(({ label }) => label === "tau");
}

/** How many of the word's actions M1 can follow, if its graph can tell. */
export function followedLength({ graph, interface: names }: Halves, word: string[]): number | undefined {
  if (!graph || graph.partial || hasHiddenSteps(graph)) return undefined;
  const stop = word.findIndex((_, at) => !canFollow(graph, names, word.slice(0, at + 1)));
  return stop < 0 ? word.length : stop;
}

export function fateOf({ kind, word, run }: Judgement): string {
  const harm = `M1 reaches ERROR by ${quoted(run ?? [])}`;
  if (kind === "proved") return "Both premises hold: M1 is safe beside it, and M2 keeps to it.";
  if (kind === "too weak") return `Premise 1 fails: it allows ${quoted(word)}, and then ${harm}.`;
  if (kind === "too strong") return `Premise 2 fails: it forbids ${quoted(word)}, which M2 can do and which is safe.`;
  return `M2 can do ${quoted(word)}, and then ${harm}. So the property is violated, and no assumption can help.`;
}
