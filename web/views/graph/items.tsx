// The nodes and edges of a graph in SVG. styles/graph.css gives them their looks.
import { bundleLabel, type GraphEdge, type GraphNode, type Tone } from "piecewise";
import type { JSX } from "preact";
import { describeState } from "../state-words.js";
import { angleOf, LINE_HEIGHT, ORIGIN, stepFrom, type Box, type Point, type Route } from "./geometry.js";

export const GROUP_COLOURS = 8;

const written = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

export function toneOf(bundle: GraphEdge[]): Tone | undefined {
  return (bundle.find(({ tone }) => tone === "active") ?? bundle[0])?.tone;
}

function Lines({ text, at }: { text: string; at: Point }): JSX.Element {
  const lines = text ? text.split("\n") : [];
  const top = at.y + 4 - (LINE_HEIGHT * (lines.length - 1)) / 2;
  return (
    <>
      {lines.map((line, row) => (
        <text key={row} x={at.x} y={top + row * LINE_HEIGHT}>
          {line}
        </text>
      ))}
    </>
  );
}

function Arrowhead({ from, tip }: { from: Point; tip: Point }): JSX.Element {
  const corners = [-0.35, 0.35].map((turn) => stepFrom(tip, angleOf(tip, from) + turn, 9));
  return <polygon points={[tip, ...corners].map(written).join(" ")} />;
}

export function StartArrow({ ends: [from, tip] }: { ends: [Point, Point] }): JSX.Element {
  return (
    <g class="start">
      <path d={`M${written(from)}L${written(tip)}`} />
      <Arrowhead from={from} tip={tip} />
    </g>
  );
}

export function EdgeItem({ route, bundle }: { route: Route; bundle: GraphEdge[] }): JSX.Element {
  const [start = ORIGIN, ...rest] = route.points;
  return (
    <g class={`edge ${toneOf(bundle) ?? ""}`} data-item={`e${route.bundle}`}>
      <path d={`M${written(start)}C${rest.map(written).join(" ")}`} />
      {route.tip && <Arrowhead from={rest.at(-1) ?? start} tip={route.tip} />}
      <Lines text={bundleLabel(bundle)} at={route.label} />
    </g>
  );
}

/** A tick or a cross, so that a formula's truth is not told by colour alone. */
function TruthMark({ holds, box }: { holds: boolean; box: Box }): JSX.Element {
  const inset = box.width === box.height ? 3 : 0;
  return (
    <g class="truth" transform={`translate(${box.x + box.width / 2 - inset},${box.y - box.height / 2 + inset})`}>
      <circle r={6} />
      <path d={holds ? "M-3 0l2 2.4 4-4.8" : "M-2.4-2.4l4.8 4.8m0-4.8l-4.8 4.8"} />
    </g>
  );
}

export function NodeItem(props: {
  node: GraphNode;
  index: number;
  box: Box;
  isChosen: boolean;
  isHeld: boolean;
}): JSX.Element {
  const { node, index, box, isChosen, isHeld } = props;
  const { x, y, width, height } = box;
  const classes = [
    "node",
    node.tone,
    node.group !== undefined && `group-${node.group % GROUP_COLOURS}`,
    node.holds !== undefined && (node.holds ? "holds" : "fails"),
    isChosen && "chosen",
    isHeld && "held",
  ];
  const radius = node.form === "box" ? 0 : width === height ? width / 2 : 7;
  return (
    <g class={classes.filter(Boolean).join(" ")} data-item={`n${index}`}>
      <title>{node.detail ?? (node.state ? describeState(node.state) : node.label)}</title>
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={radius} />
      {node.form !== "point" && <Lines text={node.label} at={box} />}
      {node.holds !== undefined && <TruthMark holds={node.holds} box={box} />}
    </g>
  );
}
