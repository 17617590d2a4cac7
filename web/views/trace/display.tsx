import type { Series, Trace } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { reveal } from "../../ui/reveal.js";
import { Plot } from "../series.js";
import { SequenceChart } from "./chart.js";
import { shownSteps, type TraceProps } from "./props.js";
import { StepTable, StreamTable } from "./tables.js";

const MOST_PLOTTED = 8;

function toNumber(text = ""): number {
  const [top, bottom = "1"] = text.split("/");
  return top ? Number(top) / Number(bottom) : NaN;
}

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

export function TraceDisplay(props: TraceProps & { asChart?: boolean }): JSX.Element {
  const { trace, position, asChart } = props;
  const box = useRef<HTMLDivElement>(null);
  const streams = useMemo(
    () => (asChart && chartName(trace) === "Plot" ? numericStreams(trace) : undefined),
    [trace, asChart],
  );
  useEffect(() => reveal(box.current, box.current?.querySelector('[aria-current="true"]')), [position, trace, asChart]);
  if (streams) return <Plot series={streams} title="The numeric streams" />;
  const hasActions = Boolean(trace.lanes?.length) || trace.states.some(({ probability }) => probability !== undefined);
  const Form = asChart && trace.lanes?.length ? SequenceChart : hasActions ? StepTable : StreamTable;
  return (
    <>
      <div ref={box} class="scroll">
        <Form {...props} />
      </div>
      {shownSteps(props).length < trace.states.length && (
        <p class="note">This is the part of the trace around the present step.</p>
      )}
      {trace.loop !== undefined && (
        <p class="note">↻ The last state is that of step {trace.loop}, so the steps after that one repeat forever.</p>
      )}
    </>
  );
}
