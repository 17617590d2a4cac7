import type { Series } from "piecewise";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

const HEIGHT = 240;
/** Lines differ in their dashes as well as in their colours. */
const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3]];
const WHOLE_STEPS = [1, 2, 5]
  .flatMap((digit) => [1, 10, 100, 1e3, 1e4, 1e5, 1e6].map((power) => digit * power))
  .sort((a, b) => a - b);

/** Draws into `box` and follows its width. Returns what undoes that. */
export function plot(box: HTMLElement, { x, lines, xLabel, yLabel }: Series): () => void {
  const colour = (name: string): string => getComputedStyle(box).getPropertyValue(name);
  const short = (value: number | null): string => (value === null ? "–" : String(Number(value.toPrecision(5))));
  const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
  const values = (_: uPlot, ticks: number[]): string[] => ticks.map(short);
  const series = lines.map(({ name }, at) => ({
    label: name,
    stroke: colour(`--series-${at % DASHES.length}`),
    dash: DASHES[(at + Math.floor(at / DASHES.length)) % DASHES.length],
    width: 2,
    value: (_: uPlot, value: number | null) => short(value),
  }));
  const axes = [
    { ...axis, values, label: xLabel, ...(x.every(Number.isInteger) ? { incrs: WHOLE_STEPS } : {}) },
    { ...axis, values, label: yLabel, size: 70 },
  ];
  const options = {
    width: box.clientWidth,
    height: HEIGHT,
    scales: { x: { time: false } },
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
