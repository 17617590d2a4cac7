// A sequence chart as an SVG file. On the page it is a table, whose rows can be chosen.
import { escapeMarkup, type Step, type Trace } from "piecewise";
import { MARKS } from "../state-words.js";
import { actionText, isInLoop } from "../trace/props.js";

const ROW = 26;
const LETTER = 7.5;
const COLOURS = { text: "#1d2030", lane: "#c4c6d0", step: "#3f51c9", error: "#b3212f" };

function rowTitle(trace: Trace, step: Step, at: number): string {
  const parts = [at, isInLoop(trace, at) && "↻", at === 0 ? "start" : actionText(step), step.mark && MARKS[step.mark]];
  return parts.filter((part) => part !== false && part !== undefined).join(" ");
}

function stepShapes(step: Step, lanes: Map<string, number>, y: number): string[] {
  const actors = (step.actors ?? []).filter((name) => lanes.has(name));
  const places = actors.map((name) => lanes.get(name) ?? 0);
  if (actors.length === 0) return [];
  const dots = actors.map((name, at) => {
    const colour = step.values[name] === "ERROR" ? COLOURS.error : COLOURS.step;
    return `<circle cx="${places[at]}" cy="${y}" r="5" fill="${colour}"/>`;
  });
  const line = `M${Math.min(...places)} ${y}H${Math.max(...places)}`;
  return [`<path d="${line}" stroke="${COLOURS.step}" stroke-width="2"/>`, ...dots];
}

export function sequenceSvg(trace: Trace): string {
  const titles = trace.states.map((step, at) => rowTitle(trace, step, at));
  const lanes = new Map<string, number>();
  let width = 20 + LETTER * titles.reduce((longest, { length }) => Math.max(longest, length), 0);
  for (const name of trace.lanes ?? []) {
    const room = 24 + LETTER * name.length;
    lanes.set(name, width + room / 2);
    width += room;
  }
  const height = ROW * (trace.states.length + 1.5);
  const text = (x: number, y: number, words: string, anchor: string): string =>
    `<text x="${x}" y="${y + 4}" text-anchor="${anchor}" fill="${COLOURS.text}">${escapeMarkup(words)}</text>`;
  const shapes = [
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...[...lanes].flatMap(([name, x]) => [
      text(x, ROW / 2, name, "middle"),
      `<path d="M${x} ${ROW}V${height - 8}" stroke="${COLOURS.lane}" stroke-width="2"/>`,
    ]),
    ...trace.states.flatMap((step, at) => [
      text(8, ROW * (at + 1.5), titles[at] ?? "", "start"),
      ...stepShapes(step, lanes, ROW * (at + 1.5)),
    ]),
  ];
  const head = `xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="monospace" font-size="12"`;
  return `<svg ${head}>${shapes.join("")}</svg>`;
}
