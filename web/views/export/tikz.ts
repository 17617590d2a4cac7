// A graph as a TikZ picture, laid out as it is on the screen.
import { bundleEdges, bundleLabel, type Graph, type GraphEdge, type GraphNode } from "piecewise";
import { boundsOf, ORIGIN, startArrow, type Box, type Layout, type Point, type Route } from "../graph/geometry.js";
import { GROUP_COLOURS, toneOf } from "../graph/items.js";
import { latexText } from "./latex.js";

/** TeX cannot measure more than 16,383 points. */
const LONGEST_SIDE = 8000;
const GROUPS = ["blue", "orange", "green", "magenta", "yellow", "cyan", "red", "violet"];
const STYLES = [
  String.raw`>=stealth, every node/.style={align=center, inner sep=1pt, font=\small}`,
  "state/.style={draw, rounded corners=5pt, fill=black!4}",
  "active/.style={draw=blue!70!black, very thick}",
  "new/.style={draw=orange!70!black, ultra thick}",
  "good/.style={draw=green!50!black, thick}",
  "bad/.style={draw=red!70!black, very thick}",
  "muted/.style={dashed}",
];

function at({ x, y }: Point): string {
  return `(${x.toFixed(1)},${y.toFixed(1)})`;
}

function lines(text: string): string {
  return text.split("\n").map(latexText).join("\\\\");
}

function nodeLine({ label, tone, group, form, holds }: GraphNode, box: Box): string {
  const styles = [
    "state",
    form === "box" ? "sharp corners" : box.width === box.height && "circle, sharp corners",
    tone,
    group !== undefined && `fill=${GROUPS[group % GROUP_COLOURS]}!20`,
    holds !== undefined && `label={45:${latexText(holds ? "✓" : "✗")}}`,
    `minimum width=${box.width.toFixed(0)}pt, minimum height=${box.height.toFixed(0)}pt`,
  ];
  return String.raw`\node[${styles.filter(Boolean).join(", ")}] at ${at(box)} {${form === "point" ? "" : lines(label)}};`;
}

function edgeLines({ points, tip, label }: Route, bundle: GraphEdge[]): string[] {
  const joints = [" .. ", " .. controls ", " and "];
  const path = points.map((point, index) => (index > 0 ? joints[index % 3] : "") + at(point)).join("");
  const styles = [tip && "->", toneOf(bundle)].filter(Boolean).join(", ");
  const text = bundleLabel(bundle);
  return [
    String.raw`\draw[${styles}] ${path}${tip ? ` -- ${at(tip)}` : ""};`,
    ...(text ? [String.raw`\node at ${at(label)} {${lines(text)}};`] : []),
  ];
}

export function toTikz(graph: Graph, layout: Layout): string {
  const bundles = bundleEdges(graph.edges);
  const { width, height } = boundsOf(layout);
  const unit = Math.min(1, LONGEST_SIDE / Math.max(width, height)).toFixed(3);
  const starts = graph.nodes.flatMap(({ initial }, index) => (initial ? [startArrow(layout, index)] : []));
  const body = [
    ...layout.routes.flatMap((route) => edgeLines(route, bundles[route.bundle] ?? [])),
    ...starts.map(([from, tip]) => String.raw`\draw[->] ${at(from)} -- ${at(tip)};`),
    ...graph.nodes.map((node, index) => nodeLine(node, layout.nodes[index] ?? ORIGIN)),
  ];
  const head = String.raw`\begin{tikzpicture}[x=${unit}pt, y=-${unit}pt, ${STYLES.join(",\n    ")}]`;
  return [
    String.raw`% Needs \usepackage{tikz}.`,
    head,
    ...body.map((line) => `  ${line}`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
