// Which of several layouts is the easiest to read in the room there is.
import { boundsOf, isInside, overlap, polyline, type Box, type Layout, type Point } from "./geometry.js";

export interface Room {
  width: number;
  height: number;
}

/** A drawing that fits at this scale gains nothing by being smaller. */
const READABLE_SCALE = 1.1;
/** Below this, shrinking counts twice, since the type is hard to read at all. */
const SMALL_SCALE = 0.7;
/** As so many crossings. */
const COVERED_LABEL = 5;
const STRUCK_LABEL = 1;
const HIDDEN_EDGE = 5;

function cross(one: Point[], other: Point[]): boolean {
  const side = (from: Point, to: Point, point: Point): number =>
    Math.sign((to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x));
  return one.some((b, at) =>
    other.some((d, next) => {
      const [a = b, c = d] = [one[at - 1], other[next - 1]];
      return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    }),
  );
}

function midline({ x, y, width }: Box): Point[] {
  return [-1, 1].map((side) => ({ x: x + (side * width) / 2, y }));
}

/** Crossings, labels that cover something or that another edge runs through, and edges that pass behind a node. */
function faultsOf({ nodes, routes }: Layout): number {
  const lines = routes.map(polyline);
  const crossings = lines.flatMap((line, at) => lines.slice(0, at).filter((other) => cross(line, other)));
  const labels = routes.filter(({ text }) => text).map(({ label }) => label);
  const covered = labels.filter((label, at) => [...nodes, ...labels.slice(0, at)].some((box) => overlap(label, box)));
  const struck = routes.filter(
    ({ text, label }, at) => text && lines.some((line, other) => other !== at && cross(midline(label), line)),
  );
  const hidden = routes.filter(({ from, to }, at) =>
    nodes.some((node, index) => index !== from && index !== to && lines[at]?.some((point) => isInside(point, node))),
  );
  return crossings.length + COVERED_LABEL * covered.length + STRUCK_LABEL * struck.length + HIDDEN_EDGE * hidden.length;
}

/** Lower is better. */
function costOf(layout: Layout, room: Room): number {
  const { width, height } = boundsOf(layout);
  const scale = Math.min(READABLE_SCALE, room.width / width, room.height / height);
  const legibility = scale * Math.min(1, scale / SMALL_SCALE);
  return (1 + faultsOf(layout) / Math.max(6, layout.routes.length)) / legibility;
}

/** Of two that are nearly as good, the earlier. */
export function cheapest(layouts: Layout[], room: Room): Layout {
  const costs = layouts.map((layout, at) => (layouts.length > 1 ? costOf(layout, room) * (1 + at / 20) : 0));
  return layouts[costs.indexOf(Math.min(...costs))] ?? { nodes: [], routes: [] };
}
