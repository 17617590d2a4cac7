// Edges as single curves, for the layouts that place only nodes, and for a node that is dragged.
import {
  angleOf,
  between,
  distance,
  freeAngle,
  isInside,
  ORIGIN,
  overlap,
  pointAt,
  reach,
  stepFrom,
  type Box,
  type Layout,
  type Point,
  type Route,
} from "./geometry.js";

const ARROW = 8;
const LOOP = 34;
/** How far a curve's control point lies to the side, as a share of its length. The first that is clear is taken. */
const BENDS = [0, 0.2, -0.2, 0.4, -0.4, 0.65, -0.65];
const BENDS_OF_A_PAIR = [0.2, 0.35, 0.55];
const SHARES = [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85];

type Line = Pick<Route, "points" | "tip">;

/** The share of the curve that lies within its first node. */
function shareInside(curve: Point[], node: Box, margin: number): number {
  let [inside, outside] = [0, 0.5];
  for (let round = 0; round < 10; round++) {
    const middle = (inside + outside) / 2;
    if (isInside(pointAt(curve, middle), node, margin)) inside = middle;
    else outside = middle;
  }
  return outside;
}

function arc(from: Box, to: Box, others: Box[], bends: number[], isDirected: boolean): Line {
  const controlOf = (bend: number): Point =>
    stepFrom(between(from, to, 0.5), angleOf(from, to) - Math.PI / 2, bend * distance(from, to));
  const curves = bends.map((bend) => [from, controlOf(bend), to]);
  const isClear = (curve: Point[]): boolean =>
    SHARES.map((share) => pointAt(curve, share)).every((point) => !others.some((node) => isInside(point, node, 6)));
  const curve = curves.find(isClear) ?? curves[0] ?? [];
  const control = curve[1] ?? from;
  const first = shareInside(curve, from, 0);
  const lastWith = (margin: number): number => 1 - shareInside(curve.toReversed(), to, margin);
  const last = lastWith(isDirected ? ARROW : 0);
  const [start, end] = [pointAt(curve, first), pointAt(curve, last)];
  const middle = between(between(from, control, first), between(control, to, first), last);
  const points = [start, between(start, middle, 2 / 3), between(end, middle, 2 / 3), end];
  return { points, tip: isDirected ? pointAt(curve, lastWith(0)) : undefined };
}

function loop(node: Box, neighbours: Box[]): Line {
  const taken = neighbours.map((neighbour) => angleOf(node, neighbour));
  const angle = freeAngle(taken, -Math.PI / 2);
  const at = (turn: number, beyond: number): Point => stepFrom(node, angle + turn, reach(node, angle + turn) + beyond);
  return { points: [at(-0.4, 0), at(-0.55, LOOP), at(0.5, LOOP), at(0.42, ARROW)], tip: at(0.4, 0) };
}

function lineOf(route: Route, { nodes, routes }: Layout): Line {
  const [from = ORIGIN, to = ORIGIN] = [nodes[route.from], nodes[route.to]];
  if (from === to) {
    const touching = routes.filter((other) => (other.from === route.from) !== (other.to === route.from));
    const neighbours = touching.map((other) => nodes[other.from + other.to - route.from] ?? ORIGIN);
    return loop(from, neighbours);
  }
  const isSecond = routes.find((other) => other.from === route.from && other.to === route.to) !== route;
  const hasReverse = routes.some((other) => other.from === route.to && other.to === route.from);
  const bends = isSecond ? BENDS_OF_A_PAIR.slice(-1) : hasReverse ? BENDS_OF_A_PAIR : BENDS;
  const others = nodes.filter((node) => node !== from && node !== to);
  return arc(from, to, others, bends, route.tip !== undefined);
}

/** Beside the line, as near its middle as there is room. */
function placeLabel({ points }: Line, label: Box, taken: Box[]): Box {
  const places = [0.5, 0.35, 0.65, 0.2].flatMap((share) => {
    const along = angleOf(pointAt(points, share - 0.05), pointAt(points, share + 0.05));
    return [along - Math.PI / 2, along + Math.PI / 2].map((side) => {
      const gap = (Math.abs(Math.cos(side)) * label.width + Math.abs(Math.sin(side)) * label.height) / 2 + 2;
      return { ...label, ...stepFrom(pointAt(points, share), side, gap) };
    });
  });
  return places.find((place) => !taken.some((box) => overlap(place, box))) ?? places[0] ?? label;
}

/** The layout with new lines for the routes that `needsLine` picks. */
export function rerouted(layout: Layout, needsLine: (route: Route) => boolean): Layout {
  const kept = layout.routes.filter((route) => route.text && !needsLine(route));
  const taken = [...layout.nodes, ...kept.map(({ label }) => label)];
  const routes = layout.routes.map((route) => {
    if (!needsLine(route)) return route;
    const line = lineOf(route, layout);
    if (!route.text) return { ...route, ...line };
    const label = placeLabel(line, route.label, taken);
    taken.push(label);
    return { ...route, ...line, label };
  });
  return { nodes: layout.nodes, routes };
}

export function withNodeAt(layout: Layout, index: number, { x, y }: Point): Layout {
  const nodes = layout.nodes.map((node, at) => (at === index ? { ...node, x, y } : node));
  return rerouted({ nodes, routes: layout.routes }, ({ from, to }) => from === index || to === index);
}
