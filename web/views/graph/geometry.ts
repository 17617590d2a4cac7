// Where the parts of a graph lie, in points, with y running down.

export interface Point {
  x: number;
  y: number;
}

/** Its `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** The line of a bundle of edges, between two nodes that are given by their indices. */
export interface Route {
  bundle: number;
  from: number;
  to: number;
  /** A start, and three more points for each cubic curve. */
  points: Point[];
  /** The point of the arrowhead, which begins where the curves end. */
  tip?: Point;
  text: string;
  label: Box;
}

export interface Layout {
  nodes: Box[];
  routes: Route[];
}

export const ORIGIN: Box = { x: 0, y: 0, width: 0, height: 0 };
export const LINE_HEIGHT = 13.5;
/** Room for the arrow that marks an initial state. */
const BORDER = { x: 22, y: 18 };

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

export function angleOf(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function stepFrom({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + Math.cos(angle) * length, y: y + Math.sin(angle) * length };
}

/** How far the outline of a node is from its centre, in one direction. One that is as wide as high is a circle. */
export function reach({ width, height }: Box, angle: number): number {
  if (width === height) return width / 2;
  return Math.min(width / 2 / Math.abs(Math.cos(angle)), height / 2 / Math.abs(Math.sin(angle)));
}

export function isInside(point: Point, node: Box, margin = 0): boolean {
  return distance(node, point) < reach(node, angleOf(node, point)) + margin;
}

export function overlap(one: Box, other: Box): boolean {
  return (
    2 * Math.abs(one.x - other.x) < one.width + other.width && 2 * Math.abs(one.y - other.y) < one.height + other.height
  );
}

export function labelBox(text: string, centre: Point = ORIGIN): Box {
  const letterWidth = 5.6;
  const lines = text ? text.split("\n") : [];
  const width = letterWidth * Math.max(0, ...lines.map((line) => line.length));
  return { x: centre.x, y: centre.y, width, height: LINE_HEIGHT * lines.length };
}

/** A point of a Bézier curve of any degree. */
export function pointAt(controls: Point[], share: number): Point {
  const fewer = controls.slice(1).map((point, at) => between(controls[at] ?? point, point, share));
  return fewer.length === 0 ? (controls[0] ?? ORIGIN) : pointAt(fewer, share);
}

/** A route as straight pieces. */
export function polyline({ points }: Route): Point[] {
  const corners = points.slice(0, 1);
  for (let at = 0; at + 3 < points.length; at += 3) {
    corners.push(...[0.25, 0.5, 0.75, 1].map((share) => pointAt(points.slice(at, at + 4), share)));
  }
  return corners;
}

export function boundsOf({ nodes, routes }: Layout): Box {
  const corners = routes.flatMap(polyline).map((point) => ({ ...ORIGIN, ...point }));
  const boxes = [...nodes, ...corners, ...routes.filter(({ text }) => text).map(({ label }) => label)];
  const span = (axis: "x" | "y", size: "width" | "height"): [number, number] => {
    const least = boxes.reduce((low, box) => Math.min(low, box[axis] - box[size] / 2), nodes[0]?.[axis] ?? 0);
    const most = boxes.reduce((high, box) => Math.max(high, box[axis] + box[size] / 2), least);
    return [(least + most) / 2, most - least + 2 * BORDER[axis]];
  };
  const [[x, width], [y, height]] = [span("x", "width"), span("y", "height")];
  return { x, y, width, height };
}

/** Of eight directions, the one that is farthest from those that are taken; `wanted` if that has room. */
export function freeAngle(taken: number[], wanted: number): number {
  const enough = 0.9;
  const room = (angle: number): number => Math.min(enough, ...taken.map((each) => Math.acos(Math.cos(each - angle))));
  const angles = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => wanted + (eighths * Math.PI) / 4);
  return angles.reduce((best, angle) => (room(angle) > room(best) ? angle : best));
}

/** The short arrow into an initial state, from a side where no edge is. */
export function startArrow({ nodes, routes }: Layout, index: number): [Point, Point] {
  const node = nodes[index] ?? ORIGIN;
  const leaving = routes.filter(({ from }) => from === index).map(({ points }) => points[0]);
  const arriving = routes.filter(({ to }) => to === index).map(({ points }) => points.at(-1));
  const taken = [...leaving, ...arriving].map((end) => angleOf(node, end ?? node));
  const angle = freeAngle(taken, Math.PI);
  return [stepFrom(node, angle, reach(node, angle) + 17), stepFrom(node, angle, reach(node, angle))];
}
