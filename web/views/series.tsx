import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useAnswer } from "../state/use-answer.js";
import { Segments } from "../ui/fields.js";
import { pictureFormats, svgFile } from "./export/image.js";
import { SaveMenu } from "./export/save-menu.js";
import { seriesAsTable, tableFormats } from "./export/tables.js";
import { Legend } from "./legend.js";
import type { PlotProps } from "./plot.js";
import { TableBody } from "./table.js";

function plotFile(svg: SVGSVGElement | null): string {
  if (!svg) throw new Error("the plot is not drawn yet");
  const { width, height } = svg.viewBox.baseVal;
  return svgFile(svg, { x: width / 2, y: height / 2, width, height });
}

export function SeriesView(props: PlotProps): JSX.Element {
  const { series, title, chosen } = props;
  const [form, setForm] = useState("Plot");
  const svg = useRef<SVGSVGElement>(null);
  const Plot = useAnswer(() => import("./plot.js"), []).value?.Plot;
  const isPlot = form === "Plot";
  const pictures = isPlot ? pictureFormats(() => plotFile(svg.current)) : [];
  const entries = isPlot && chosen ? [{ look: "chosen", meaning: "the point that Graph and Simulate show" }] : [];
  return (
    <div class="series">
      {isPlot ? (
        Plot ? (
          <Plot {...props} svg={svg} />
        ) : (
          <div class="plot" />
        )
      ) : (
        <TableBody table={seriesAsTable(series)} title={title} />
      )}
      <div class="foot">
        <Legend entries={entries} />
        <div class="tools">
          <Segments label={`Form of ${title}`} value={form} choices={["Plot", "Numbers"]} onChange={setForm} />
          <SaveMenu name="plot" title={title} formats={[...pictures, ...tableFormats(() => seriesAsTable(series))]} />
        </div>
      </div>
    </div>
  );
}
