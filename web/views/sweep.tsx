// A sweep as a plot. Its chosen point is the chosen result, whose constants the other views use.
import type { Series } from "piecewise";
import type { JSX } from "preact";
import { setView, view } from "../state/scene.js";
import { resultIndex } from "../state/selection.js";
import { sweep, type Sweep, type SweepPoint } from "../state/sweep.js";
import { Select } from "../ui/fields.js";
import { Empty } from "./parts.js";
import { SeriesView } from "./series.js";
import { toNumber } from "./state-words.js";

/** Stands beside the names of constants, none of which has a space. */
const PROPERTY = "the property";

function coordinate(point: SweepPoint, name: string): string {
  return name === PROPERTY ? point.property : (point.constants[name] ?? "");
}

function dimensionsOf({ ranges, points }: Sweep): Map<string, string[]> {
  return new Map([...ranges, [PROPERTY, [...new Set(points.map(({ property }) => property))]]]);
}

function keyOf(found: Sweep, point: SweepPoint, changes: Record<string, string> = {}): string {
  return JSON.stringify([...found.ranges.keys(), PROPERTY].map((name) => changes[name] ?? coordinate(point, name)));
}

/** The point that differs from the chosen one in some coordinates. */
function neighbours(found: Sweep, chosen: SweepPoint): (changes: Record<string, string>) => SweepPoint | undefined {
  const byKey = new Map(found.points.map((point) => [keyOf(found, point), point]));
  return (changes) => byKey.get(keyOf(found, chosen, changes));
}

function choose(point: SweepPoint | undefined): void {
  if (point) setView({ result: point.index, step: undefined, round: undefined, walk: undefined, walkStep: undefined });
}

function chosenPoint({ points }: Sweep): SweepPoint | undefined {
  return points.find(({ index }) => index === resultIndex.value) ?? points[0];
}

/** A field for each constant with a range, and with `hasProperty` one for the property. */
export function PointPicker({ hasProperty = false }: { hasProperty?: boolean }): JSX.Element | null {
  const chosen = sweep.value && chosenPoint(sweep.value);
  if (!sweep.value || !chosen) return null;
  const near = neighbours(sweep.value, chosen);
  const shown = [...dimensionsOf(sweep.value)].filter(
    ([name, { length }]) => name !== PROPERTY || (hasProperty && length > 1),
  );
  return (
    <>
      {shown.map(([name, values]) => (
        <Select
          key={name}
          label={name === PROPERTY ? "Property" : `At ${name} =`}
          value={coordinate(chosen, name)}
          choices={values}
          onChange={(value) => choose(near({ [name]: value }))}
        />
      ))}
    </>
  );
}

export function SweepView(): JSX.Element {
  const chosen = sweep.value && chosenPoint(sweep.value);
  if (!sweep.value || !chosen) return <Empty>Give a constant a range, such as 1:10 or 0:0.1:1.</Empty>;
  const [dimensions, near] = [dimensionsOf(sweep.value), neighbours(sweep.value, chosen)];
  const axes = [...sweep.value.ranges.keys()];
  const axis = axes.find((name) => name === view.value.axis) ?? axes[0] ?? "";
  const others = [...dimensions.keys()].filter((name) => name !== axis);
  const by =
    [...others, "nothing"].find((name) => name === view.value.series) ??
    (axes.length > 1 ? others[0] : undefined) ??
    "nothing";
  const [along = [], across = [chosen.property]] = [dimensions.get(axis), dimensions.get(by)];
  const pointAt = (line: number, at: number): SweepPoint | undefined =>
    near({ [axis]: along[at] ?? "", [by]: across[line] ?? "" });
  const series: Series = {
    xLabel: axis,
    yLabel: axes.includes(by) ? chosen.property : "value",
    x: along.map(toNumber),
    lines: across.map((value, line) => ({
      name: axes.includes(by) ? `${by}=${value}` : value,
      y: along.map((_, at) => pointAt(line, at)?.value ?? null),
    })),
  };
  const line = Math.max(0, across.indexOf(coordinate(chosen, by)));
  return (
    <div class="view">
      <div class="bar">
        {axes.length > 1 && (
          <Select label="Axis" value={axis} choices={axes} onChange={(name) => setView({ axis: name })} />
        )}
        <Select
          label="A line for each of"
          value={by}
          choices={["nothing", ...others]}
          onChange={(name) => setView({ series: name })}
        />
        <PointPicker hasProperty />
      </div>
      <SeriesView
        series={series}
        title="the sweep"
        chosen={[line, along.indexOf(coordinate(chosen, axis))]}
        onPoint={(each, at) => choose(pointAt(each, at))}
      />
    </div>
  );
}
