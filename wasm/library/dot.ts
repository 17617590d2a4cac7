import type { Graph, GraphEdge, GraphNode } from "./shapes.js";

const MOST_LABELS_ON_AN_EDGE = 6;

/** Graphviz reads backslashes and HTML entities inside quotes, so both are escaped. */
function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;").replace(/\r?\n/g, "\\n")}"`;
}

function attributes(values: Record<string, string | undefined>): string {
  const given = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${quoted(value)}`,
  );
  return `[${given.join(", ")}]`;
}

/** The edges between the same two nodes as one, which keeps a drawing readable. Muted ones are dashed, so they go apart. */
export function bundleEdges(edges: GraphEdge[]): GraphEdge[][] {
  const bundles = new Map<string, GraphEdge[]>();
  for (const edge of edges) {
    const key = JSON.stringify([edge.from, edge.to, edge.tone === "muted"]);
    const bundle = bundles.get(key) ?? [];
    bundle.push(edge);
    bundles.set(key, bundle);
  }
  return [...bundles.values()];
}

export function bundleLabel(bundle: GraphEdge[]): string {
  const labels = [...new Set(bundle.flatMap(({ label }) => label ?? []))];
  if (labels.length <= MOST_LABELS_ON_AN_EDGE) return labels.join("\n");
  const shown = labels.slice(0, MOST_LABELS_ON_AN_EDGE - 1);
  return [...shown, `and ${labels.length - shown.length} more`].join("\n");
}

function nodeAttributes(node: GraphNode, index: number): string {
  const isRound = !node.form && node.label.length <= 3;
  return attributes({
    id: `n${index}`,
    label: node.label,
    shape: node.form === "point" ? "point" : isRound ? "circle" : "box",
    style: node.form || isRound ? undefined : "rounded",
  });
}

export interface DotOptions {
  /** Draw the edges between two nodes as one, in the order of `bundleEdges`. */
  bundled?: boolean;
  direction?: "LR" | "TB";
}

/** A graph in Graphviz's language. Node i has the id `n${i}`, and edge i the id `e${i}`. */
export function toDot(graph: Graph, { bundled = false, direction = "LR" }: DotOptions = {}): string {
  const numbers = new Map(graph.nodes.map(({ id }, index) => [id, index]));
  const arrow = graph.directed ? "->" : "--";
  const lines = [
    `rankdir=${direction}; nodesep=0.3; ranksep=0.35;`,
    'node [fontname="Helvetica", fontsize=12, width=0.4, height=0.4, margin="0.08,0.02"];',
    'edge [fontname="Helvetica", fontsize=11, arrowsize=0.7];',
  ];
  graph.nodes.forEach((node, index) => {
    lines.push(`n${index} ${nodeAttributes(node, index)};`);
    if (node.initial)
      lines.push(`start${index} [shape=point, width=0.06, class=start];`, `start${index} ${arrow} n${index};`);
  });
  const bundles = bundled ? bundleEdges(graph.edges) : graph.edges.map((edge) => [edge]);
  bundles.forEach((bundle, index) => {
    const [from, to] = [numbers.get(bundle[0]?.from ?? ""), numbers.get(bundle[0]?.to ?? "")];
    if (from === undefined || to === undefined) return;
    lines.push(`n${from} ${arrow} n${to} ${attributes({ id: `e${index}`, label: bundleLabel(bundle) })};`);
  });
  return `${graph.directed ? "digraph" : "graph"} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}
