// Lines over a number axis, in SVG, as large as the box that it is given.
import { scaleLinear } from "d3-scale";
import type { Series } from "piecewise";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { typeScale } from "../ui/size.js";

const COLOURS = 4;
/** Lines differ in their dashes as well as in their colours. */
const DASHES = ["none", "8 4", "2 3"];
const MARGIN = { left: 68, right: 18, top: 12, bottom: 42 };
const KEY = { height: 18, sample: 28, letter: 6.6 };
const MOST_DOTS = 60;

export interface PlotProps {
  series: Series;
  title: string;
  /** A line, and a position in it. */
  chosen?: [number, number];
  onPoint?: (line: number, at: number) => void;
}

type Scale = (value: number) => number;

function short(value: number): string {
  return String(Number(value.toPrecision(5)));
}

function lookOf(line: number): { class: string; "stroke-dasharray"?: string } {
  return { class: `line series-${line % COLOURS}`, "stroke-dasharray": DASHES[line % DASHES.length] };
}

/** Where each line's name stands, in rows below the plot. */
function keyPlaces({ lines }: Series, width: number): { x: number; row: number }[] {
  let [x, row] = [8, 0];
  return lines.map(({ name }) => {
    const room = KEY.sample + KEY.letter * name.length + 16;
    if (x > 8 && x + room > width) [x, row] = [8, row + 1];
    x += room;
    return { x: x - room, row };
  });
}

function Line({
  line,
  across,
  up,
  series,
  chosen,
  onPoint,
}: PlotProps & { line: number; across: Scale; up: Scale }): JSX.Element {
  const values = series.lines[line]?.y ?? [];
  const points = values.map((y, at) => (y === null ? undefined : { x: across(series.x[at] ?? 0), y: up(y), at }));
  const path = points.map((point, at) => (point ? `${points[at - 1] ? "L" : "M"}${point.x},${point.y}` : ""));
  const isChosen = (at: number): boolean => chosen?.[0] === line && chosen[1] === at;
  const dots = points.flatMap((point) => (point && (onPoint || values.length <= MOST_DOTS) ? point : []));
  return (
    <g>
      <path {...lookOf(line)} d={path.join("")} />
      {dots.map(({ x, y, at }) => (
        <circle
          key={at}
          class={`series-${line % COLOURS} ${isChosen(at) ? "chosen" : ""}`}
          cx={x}
          cy={y}
          r={isChosen(at) ? 6 : 3}
          onClick={() => onPoint?.(line, at)}
        >
          <title>{`${series.xLabel} = ${series.x[at]}: ${values[at]}`}</title>
        </circle>
      ))}
    </g>
  );
}

function Chart({ width, height, ...props }: PlotProps & { width: number; height: number }): JSX.Element {
  const { x, lines, xLabel, yLabel } = props.series;
  const keys = keyPlaces(props.series, width);
  const floor = height - MARGIN.bottom - KEY.height * ((keys.at(-1)?.row ?? 0) + 1);
  const extent = (values: number[]): [number, number] => [
    values.reduce((low, value) => Math.min(low, value), Infinity),
    values.reduce((high, value) => Math.max(high, value), -Infinity),
  ];
  // An axis that leaves out zero makes small differences look large.
  const [least, most] = extent([0, ...lines.flatMap(({ y }) => y.map((value) => value ?? 0))]);
  const up = scaleLinear([least, most > least ? most : 1], [floor, MARGIN.top]).nice();
  const across = scaleLinear(extent(x), [MARGIN.left, width - MARGIN.right]);
  const ticks = across.ticks(width / 90).filter((tick) => Number.isInteger(tick) || !x.every(Number.isInteger));
  return (
    <g>
      {up.ticks(Math.max(2, floor / 55)).map((tick) => (
        <g key={`y ${tick}`}>
          <path class="grid" d={`M${MARGIN.left},${up(tick)}H${width - MARGIN.right}`} />
          <text class="end" x={MARGIN.left - 6} y={up(tick) + 4}>
            {short(tick)}
          </text>
        </g>
      ))}
      {ticks.map((tick) => (
        <g key={`x ${tick}`}>
          <path class="grid" d={`M${across(tick)},${MARGIN.top}V${floor}`} />
          <text x={across(tick)} y={floor + 16}>
            {short(tick)}
          </text>
        </g>
      ))}
      <text x={(MARGIN.left + width) / 2} y={floor + 33}>
        {xLabel}
      </text>
      <text transform={`translate(13,${floor / 2}) rotate(-90)`}>{yLabel}</text>
      {keys.map(({ x: left, row }, line) => (
        <g key={line} transform={`translate(${left},${floor + MARGIN.bottom + KEY.height * (row + 0.4)})`}>
          <path {...lookOf(line)} d={`M0,0H${KEY.sample - 6}`} />
          <text class="key" x={KEY.sample} y={4}>
            {lines[line]?.name}
          </text>
        </g>
      ))}
      {lines.map((_, line) => (
        <Line key={line} {...props} line={line} across={across} up={up} />
      ))}
    </g>
  );
}

export function Plot({ svg, ...props }: PlotProps & { svg: RefObject<SVGSVGElement | null> }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<{ width: number; height: number }>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      if (width > 0) setSize({ width: width / typeScale(), height: height / typeScale() });
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} class="plot" role="img" aria-label={`${props.title}. The numbers are in the table.`}>
      {size && (
        <svg ref={svg} viewBox={`0 0 ${size.width} ${size.height}`}>
          <Chart {...props} {...size} />
        </svg>
      )}
    </div>
  );
}
