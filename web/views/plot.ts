import type { Series } from "piecewise";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

const HEIGHT = 240;
const COLOURS = 4;
/** Lines differ in their dashes as well as in their colours. The legend draws them as borders. */
const DASHES = { solid: [], dashed: [8, 4], dotted: [2, 3] };
const WHOLE_STEPS = [1, 2, 5]
  .flatMap((digit) => [1, 10, 100, 1e3, 1e4, 1e5, 1e6].map((power) => digit * power))
  .sort((a, b) => a - b);

/** An axis that leaves out zero makes small differences look large. */
function fromZero(_: uPlot, least: number | null, most: number | null): uPlot.Range.MinMax {
  return uPlot.rangeNum(Math.min(0, least ?? 0), Math.max(0, most ?? 1), 0.1, true);
}

function styleOf(line: number): keyof typeof DASHES {
  return (["solid", "dashed", "dotted"] as const)[line % 3] ?? "solid";
}

/** Draws into `box` and follows its width. Returns what undoes that. */
export function plot(box: HTMLElement, { x, lines, xLabel, yLabel }: Series): () => void {
  const colour = (name: string): string => getComputedStyle(box).getPropertyValue(name);
  const short = (value: number): string => String(Number(value.toPrecision(5)));
  const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
  const values = (_: uPlot, ticks: number[]): string[] => ticks.map(short);
  const series = lines.map(({ name }, at) => ({
    label: name,
    stroke: colour(`--series-${at % COLOURS}`),
    dash: DASHES[styleOf(at)],
    width: 2,
  }));
  const axes = [
    { ...axis, values, label: xLabel, size: 30, ...(x.every(Number.isInteger) ? { incrs: WHOLE_STEPS } : {}) },
    { ...axis, values, label: yLabel, size: 70 },
  ];
  const options = {
    width: box.clientWidth,
    height: HEIGHT,
    scales: { x: { time: false }, y: { range: fromZero } },
    cursor: { show: false },
    legend: { live: false, markers: { dash: (_: uPlot, at: number) => styleOf(at - 1) } },
    axes,
    series: [{ label: xLabel }, ...series],
  };
  const chart = new uPlot(options, [x, ...lines.map(({ y }) => y)], box);
  const observer = new ResizeObserver(() => chart.setSize({ width: box.clientWidth, height: HEIGHT }));
  observer.observe(box);
  return () => {
    observer.disconnect();
    chart.destroy();
  };
}
