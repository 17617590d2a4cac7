import type { Column, Trace } from "piecewise";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Segments } from "../ui/fields.js";
import type { Checked } from "../state/checking.js";
import { explain, notice } from "../state/notice.js";
import { setView, view } from "../state/scene.js";
import { chooseStep, result, stepIndex } from "../state/selection.js";
import { Empty, Scrubber } from "./parts.js";
import { chartName, TraceDisplay } from "./trace/display.js";
import { walkAlong } from "./walk.js";

export function TraceForms({ trace }: { trace: Trace }): JSX.Element | null {
  const chart = chartName(trace);
  if (!chart) return null;
  const choose = (form: string): void => setView({ chart: form === chart || undefined });
  return (
    <Segments
      label="Form of the trace"
      value={view.value.chart ? chart : "Table"}
      choices={["Table", chart]}
      onChange={choose}
    />
  );
}

/** In a wide table, what the steps change should be in sight first. */
function changingFirst(trace: Trace): Trace {
  if (!trace.lanes?.length) return trace;
  const [first] = trace.states;
  const rests = ({ name }: Column): boolean => trace.states.every(({ values }) => values[name] === first?.values[name]);
  return { ...trace, columns: [...trace.columns.filter((each) => !rests(each)), ...trace.columns.filter(rests)] };
}

function NoTrace(): JSX.Element {
  const where = result.value?.verdict === "violated" ? "How shows why it is violated, and under" : "Under";
  if (!result.value) return <Empty>A property that is violated has its counterexample here.</Empty>;
  return <Empty>This result has no trace. {where} Simulate you can make a run of your own.</Empty>;
}

export function TraceView({ model }: { model: Checked }): JSX.Element {
  const found = result.value?.trace;
  const trace = useMemo(() => found && changingFirst(found), [found]);
  if (!trace) return <NoTrace />;
  const simulate = async (): Promise<void> => {
    try {
      setView({
        tab: "simulate",
        walk: await walkAlong(model, trace.states.slice(0, stepIndex.value + 1)),
        walkStep: undefined,
      });
    } catch (error) {
      notice.value = explain(error);
    }
  };
  return (
    <div class="view">
      {result.value?.evidence.witness === true && (
        <p class="note">This run is a witness: it shows why the property holds.</p>
      )}
      {trace.states.length > 1 && (
        <Scrubber noun="step" position={stepIndex.value} last={trace.states.length - 1} onMove={chooseStep} />
      )}
      <TraceDisplay trace={trace} position={stepIndex.value} onMove={chooseStep} asChart={view.value.chart}>
        <button onClick={simulate}>Simulate from here</button>
        <TraceForms trace={trace} />
      </TraceDisplay>
    </div>
  );
}
