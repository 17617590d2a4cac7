import type { Series, Table } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Segments } from "../ui/fields.js";
import { isDark } from "../state/theme.js";
import { TableView } from "./table.js";
import { useAnswer } from "../state/use-answer.js";

interface SeriesProps {
  series: Series;
  title: string;
}

function toTable({ x, lines, xLabel }: Series): Table {
  const rows = x.map((value, at) => ({ cells: [String(value), ...lines.map(({ y }) => String(y[at] ?? ""))] }));
  return { columns: [xLabel, ...lines.map(({ name }) => name)], rows, rowHeaders: true };
}

export function Plot({ series, title }: SeriesProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const library = useAnswer(() => import("./plot.js"), []).value;
  useEffect(() => (box.current ? library?.plot(box.current, series) : undefined), [library, series, isDark.value]);
  return <div ref={box} class="plot" role="img" aria-label={`${title}. The numbers are in the table.`} />;
}

export function SeriesView({ series, title }: SeriesProps): JSX.Element {
  const [form, setForm] = useState("Plot");
  return (
    <div class="series">
      {form === "Plot" ? <Plot series={series} title={title} /> : <TableView table={toTable(series)} title={title} />}
      <Segments label={`Form of ${title}`} value={form} choices={["Plot", "Numbers"]} onChange={setForm} />
    </div>
  );
}
