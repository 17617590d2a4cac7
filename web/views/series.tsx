import type { Series, Table } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Segments } from "../shell/fields.js";
import { isDark } from "../state/theme.js";
import { TableView } from "./table.js";
import { useAnswer } from "./use-answer.js";

function toTable({ x, lines, xLabel }: Series): Table {
  const rows = x.map((value, at) => ({ cells: [String(value), ...lines.map(({ y }) => String(y[at] ?? ""))] }));
  return { columns: [xLabel, ...lines.map(({ name }) => name)], rows, rowHeaders: true };
}

export function SeriesView({ series, title }: { series: Series; title: string }): JSX.Element {
  const [form, setForm] = useState("Plot");
  const box = useRef<HTMLDivElement>(null);
  const library = useAnswer(() => import("./plot.js"), []).value;
  useEffect(
    () => (box.current ? library?.plot(box.current, series) : undefined),
    [library, series, form, isDark.value],
  );
  return (
    <div class="series">
      {form === "Plot" ? (
        <div ref={box} class="plot" role="img" aria-label={`${title}. The numbers are in the table.`} />
      ) : (
        <TableView table={toTable(series)} title={title} />
      )}
      <Segments label={`Form of ${title}`} value={form} choices={["Plot", "Numbers"]} onChange={setForm} />
    </div>
  );
}
