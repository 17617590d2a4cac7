// What the states of a graph are called: by their values where those fit, else by their numbers.
import type { Graph, GraphNode } from "piecewise";
import { shownValue, toNumber } from "./state-words.js";

const MOST_VALUES = 4;
const LONGEST_NUMBER = 8;
const MOST_LETTERS = 70;

/** The columns in which the states differ. */
export function tellingColumns({ nodes }: Graph): string[] {
  const first = nodes[0]?.state?.values ?? {};
  const names = Object.keys(first);
  return nodes.length === 1
    ? names
    : names.filter((name) => nodes.some(({ state }) => state?.values[name] !== first[name]));
}

function valueLines({ state }: GraphNode, columns: string[]): string[] {
  const line = (name: string, value: string): string =>
    value.length > LONGEST_NUMBER && /[./]/.test(value) && Number.isFinite(toNumber(value))
      ? `${name}≈${Number(toNumber(value).toPrecision(5))}`
      : `${name}=${value}`;
  return state ? columns.map((name) => line(name, shownValue(state, name))) : [];
}

/** Up to two columns, each the one that tells most further states apart. */
function bestColumns({ nodes }: Graph, columns: string[]): string[] {
  const labelsBy = (some: string[]): number =>
    new Set(nodes.map(({ state }) => JSON.stringify(some.map((name) => state?.values[name])))).size;
  const extended = (best: string[]): string[] =>
    columns
      .map((name) => [...best, name])
      .reduce((one, other) => (labelsBy(other) > labelsBy(one) ? other : one), best);
  return extended(extended([]));
}

/** All the columns in which the states differ, if they fit in a node. Else two of them, as a start. */
export function fittingColumns(graph: Graph): string[] {
  const columns = tellingColumns(graph);
  const fits = (some: string[]): boolean =>
    graph.nodes.every((node) => valueLines(node, some).join("").length <= MOST_LETTERS);
  if (columns.length <= MOST_VALUES && fits(columns)) return columns;
  const best = graph.nodes.length === 1 ? columns.slice(0, 2) : bestColumns(graph, columns);
  return [best, best.slice(0, 1)].find(fits) ?? [];
}

/** A number stands beside values only if they leave something out, and has a # unless it is all that users expect. */
export function withLabels(graph: Graph, columns: string[], isPlainNumber: boolean): Graph {
  const isWhole = columns.length > 0 && tellingColumns(graph).every((name) => columns.includes(name));
  const sign = isPlainNumber && columns.length === 0 ? "" : "#";
  const nodes = graph.nodes.map((node) => {
    const isNumber = /^\d+$/.test(node.label);
    const head = isNumber ? (isWhole ? "" : sign + node.label) : node.label;
    const rest = graph.partial && !isNumber && !isWhole && columns.length > 0 ? "…" : "";
    return { ...node, label: [head, ...valueLines(node, columns), rest].filter(Boolean).join("\n") };
  });
  const hasSign = nodes.some(({ label }) => label.startsWith("#"));
  return { ...graph, nodes, legend: { ...graph.legend, ...(hasSign && { "#": "row in States" }) } };
}

/** `values` has a formula's value for each node. A truth marks the node, and a number joins its label. */
export function withFormula(graph: Graph, formula: string, values: string[]): Graph {
  const nodes = graph.nodes.map((node, at) => {
    const value = values[at];
    if (value === "true" || value === "false") return { ...node, holds: value === "true" };
    const number = Number.isFinite(Number(value)) ? Number(Number(value).toPrecision(4)) : value;
    return value ? { ...node, label: `${node.label}\n[${number}]`.trim() } : node;
  });
  const hasNumbers = values.some((value) => !["true", "false", ""].includes(value));
  const legend = { ...graph.legend, holds: `${formula} holds`, ...(hasNumbers && { "[ ]": formula }) };
  return { ...graph, nodes, legend };
}
