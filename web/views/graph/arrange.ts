// Lays a graph out with Graphviz in several ways, and picks the one that is easiest to read in the room there is.
import type { Viz } from "@viz-js/viz";
import {
  boundsOf,
  distance,
  labelBox,
  ORIGIN,
  stepFrom,
  type Box,
  type Layout,
  type Point,
  type Route,
} from "./geometry.js";
import { cheapest, type Room } from "./legibility.js";
import { rerouted } from "./routing.js";

export type Arrangement = "across" | "down" | "spring" | "circle";

export interface LayoutRequest {
  /** From `toDot`, with bundled edges. */
  dot: string;
  /** Those to choose among. */
  arrangements: Arrangement[];
  room: Room;
}

/** What Graphviz's format json0 has. */
interface Drawn {
  directed: boolean;
  objects?: { pos: string; width: string; height: string }[];
  edges?: { id: string; tail: number; head: number; pos?: string; lp?: string; label?: string }[];
}

const POINTS_PER_INCH = 72;
const QUICKLY = { nslimit: 4, mclimit: 0.5 };
const MOST_STRETCH = 2.2;
/** As a multiple of its own. */
const AREA_PER_NODE = 5;
const CLEARANCE = 16;
const MOST_ROUNDS = 100;
const SPREADS = [1, 1.2, 1.45, 1.75];
const MOST_SPREAD_ROUTES = 60;

function pointOf(text = "0,0"): Point {
  const [x = 0, y = 0] = text.replace("e,", "").split(",").map(Number);
  return { x, y: -y };
}

function readLayout({ directed, objects = [], edges = [] }: Drawn): Layout {
  const nodes = objects.map(({ pos, width, height }) => ({
    ...pointOf(pos),
    width: Number(width) * POINTS_PER_INCH,
    height: Number(height) * POINTS_PER_INCH,
  }));
  const routes = edges.map(({ id, tail, head, pos = "", lp, label = "" }): Route => {
    const points = pos.split(" ").map(pointOf);
    const tip = directed ? points.shift() : undefined;
    const text = label.replaceAll("\\n", "\n");
    // Graphviz lets a label touch its line, which is below it or to its left.
    const place = stepFrom(pointOf(lp), -Math.PI / 4, 3);
    return { bundle: Number(id.slice(1)), from: tail, to: head, points, tip, text, label: labelBox(text, place) };
  });
  return { nodes, routes };
}

/** Turns the nodes so that they spread along the longer side of the room, and stretches them towards its shape. */
function fitted(nodes: Box[], room: Room): Box[] {
  const shapeOf = (boxes: Box[]): number => {
    const { width, height } = boundsOf({ nodes: boxes, routes: [] });
    return Math.max(width / room.width, height / room.height);
  };
  const turns = Array.from({ length: 24 }, (_, step) => {
    const [cos, sin] = [Math.cos((step * Math.PI) / 12), Math.sin((step * Math.PI) / 12)];
    return nodes.map((node) => ({ ...node, x: node.x * cos - node.y * sin, y: node.x * sin + node.y * cos }));
  });
  // Reading starts on the left.
  const costs = turns.map(
    (each) => shapeOf(each) * ((each[0]?.x ?? 0) > boundsOf({ nodes: each, routes: [] }).x ? 1.01 : 1),
  );
  const best = turns[costs.indexOf(Math.min(...costs))] ?? nodes;
  const { width, height } = boundsOf({ nodes: best, routes: [] });
  const stretch = Math.sqrt(Math.min(MOST_STRETCH, Math.max(1, (room.width / room.height) * (height / width))));
  return best.map((node) => ({ ...node, x: node.x * stretch, y: node.y / Math.sqrt(stretch) }));
}

/** Scales the distances, so that an edge of the usual length has room for its label, and the nodes do not crowd. */
function scaled({ nodes, routes }: Layout): Box[] {
  const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 1;
  const gap = 24 + 0.8 * median(routes.map(({ label }) => label.width));
  const factors = routes.flatMap(({ from, to }) => {
    const [one = ORIGIN, other = ORIGIN] = [nodes[from], nodes[to]];
    return from === to ? [] : (gap + (one.width + one.height) / 2) / Math.max(1, distance(one, other));
  });
  const { width, height } = boundsOf({ nodes: nodes.map((node) => ({ ...node, width: 0, height: 0 })), routes: [] });
  const needed = AREA_PER_NODE * nodes.reduce((sum, node) => sum + node.width * node.height, 0);
  const factor = Math.max(median(factors), Math.sqrt(needed / Math.max(width, height) ** 2));
  return nodes.map((node) => ({ ...node, x: node.x * factor, y: node.y * factor }));
}

/** Pushes each two nodes that are too close apart, the shorter way, until none are. */
function separated(given: Box[]): Box[] {
  const nodes = given.map((node) => ({ ...node }));
  const push = (one: Box, other: Box): boolean => {
    const across = CLEARANCE + (one.width + other.width) / 2 - Math.abs(one.x - other.x);
    const down = CLEARANCE + (one.height + other.height) / 2 - Math.abs(one.y - other.y);
    if (across < 1 || down < 1) return false;
    const axis = across < down ? "x" : "y";
    const shift = (Math.min(across, down) / 2) * (one[axis] < other[axis] ? -1 : 1);
    one[axis] += shift;
    other[axis] -= shift;
    return true;
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const pushed = nodes.flatMap((one, at) => nodes.slice(0, at).filter((other) => push(one, other)));
    if (pushed.length === 0) break;
  }
  return nodes;
}

function arranged(viz: Viz, { dot, room }: LayoutRequest, arrangement: Arrangement): Layout {
  const run = (engine: string, source: string, graphAttributes: Record<string, string | number>): Layout =>
    readLayout(JSON.parse(viz.renderString(source, { format: "json0", engine, graphAttributes })) as Drawn);
  if (arrangement === "across") return run("dot", dot, QUICKLY);
  if (arrangement === "down") return run("dot", dot.replace("rankdir=LR", "rankdir=TB"), QUICKLY);
  const placed = arrangement === "spring" ? run("neato", dot, { mode: "sgd" }) : run("circo", dot, { oneblock: 1 });
  return spread({ nodes: fitted(scaled(placed), room), routes: placed.routes }, room);
}

/** Draws the edges, with the nodes as far apart as best weighs free labels against large type. */
function spread({ nodes, routes }: Layout, room: Room): Layout {
  const factors = routes.length <= MOST_SPREAD_ROUTES ? SPREADS : [1];
  const layouts = factors.map((factor) => {
    const apart = nodes.map((node) => ({ ...node, x: node.x * factor, y: node.y * factor }));
    return rerouted({ nodes: separated(apart), routes }, () => true);
  });
  return cheapest(layouts, room);
}

export function bestLayout(viz: Viz, request: LayoutRequest): Layout {
  const layouts = request.arrangements.map((arrangement) => arranged(viz, request, arrangement));
  return cheapest(layouts, request.room);
}
