import type { Series, Trace } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { reveal } from "../../ui/reveal.js";
import { pictureFormats } from "../export/image.js";
import { SaveMenu } from "../export/save-menu.js";
import { sequenceSvg } from "../export/sequence.js";
import { tableFormats, traceAsTable } from "../export/tables.js";
import { Legend, type LegendEntry } from "../legend.js";
import { SeriesView } from "../series.js";
import { toNumber } from "../state-words.js";
import { SequenceChart } from "./chart.js";
import { shownSteps, type TraceProps } from "./props.js";
import { StepTable, StreamTable } from "./tables.js";

const MOST_PLOTTED = 8;

function numericStreams({ columns, states }: Trace): Series {
  const lines = columns.map(({ name }) => ({ name, y: states.map(({ values }) => toNumber(values[name])) }));
  const numeric = lines.filter(({ y }) => y.every(Number.isFinite)).slice(0, MOST_PLOTTED);
  return { xLabel: "step", yLabel: "value", x: states.map((_, at) => at), lines: numeric };
}

/** The name of the second form of a trace, if it has one. */
export function chartName(trace: Trace): string | undefined {
  if (trace.lanes?.length) return "Sequence chart";
  return trace.states.length > 1 && numericStreams(trace).lines.length > 0 ? "Plot" : undefined;
}

function legendOf({ loop, columns, states }: Trace, isChart: boolean): LegendEntry[] {
  const hasError = states.some(({ mark }) => mark === "error");
  const hasUnknown = states.some(({ values }) => Object.values(values).includes("?"));
  const entries = [
    isChart && { look: "dot", meaning: "takes part in the step" },
    isChart && hasError && { look: "error", meaning: "reaches ERROR" },
    !isChart && states.length > 1 && { look: "changed cell", meaning: "changed by the step" },
    !isChart &&
      columns.some(({ role }) => role === "derived") && { look: "derived cell", meaning: "follows from the others" },
    !isChart && hasUnknown && { look: "?", meaning: "not fixed by this run" },
    loop !== undefined && { look: "↻", meaning: `repeats forever: the last state is that of step ${loop}` },
  ];
  return entries.flatMap((entry) => entry || []);
}

interface DisplayProps extends TraceProps {
  asChart?: boolean;
  /** More tools for its foot. */
  children?: ComponentChildren;
}

export function TraceDisplay({ children, ...props }: DisplayProps): JSX.Element {
  const { trace, position, asChart } = props;
  const box = useRef<HTMLDivElement>(null);
  const streams = useMemo(
    () => (asChart && chartName(trace) === "Plot" ? numericStreams(trace) : undefined),
    [trace, asChart],
  );
  useEffect(() => reveal(box.current, box.current?.querySelector('[aria-current="true"]')), [position, trace, asChart]);
  const isChart = Boolean(asChart && trace.lanes?.length);
  const hasActions = Boolean(trace.lanes?.length) || trace.states.some(({ probability }) => probability !== undefined);
  const Form = isChart ? SequenceChart : hasActions ? StepTable : StreamTable;
  const formats = [
    ...(isChart ? pictureFormats(() => sequenceSvg(trace)) : []),
    ...tableFormats(() => traceAsTable(trace)),
  ];
  return (
    <div class="table-view">
      {streams ? (
        <SeriesView series={streams} title="The numeric streams" />
      ) : (
        <div ref={box} class="scroll">
          <Form {...props} />
        </div>
      )}
      {!streams && shownSteps(props).length < trace.states.length && (
        <p class="note">This is the part of the trace around the present step.</p>
      )}
      <div class="foot">
        <Legend entries={streams ? [] : legendOf(trace, isChart)} />
        <div class="tools">
          {children}
          {!streams && <SaveMenu name="trace" title="the trace" formats={formats} />}
        </div>
      </div>
    </div>
  );
}
