import type { Step } from "piecewise";
import type { JSX } from "preact";
import { ColumnHeads, Mark } from "../parts.js";
import { actionText, isInLoop, shownSteps, type TraceProps } from "./props.js";

/** Where a lane's cell lies in the line that joins the actors of a step. */
function LaneCell({ step, lanes, lane }: { step: Step; lanes: string[]; lane: number }): JSX.Element {
  const acting = (step.actors ?? []).map((actor) => lanes.indexOf(actor));
  const [first, last] = [Math.min(...acting), Math.max(...acting)];
  const name = lanes[lane] ?? "";
  return (
    <td
      class={`lane ${lane > first && lane <= last ? "from-left" : ""} ${lane >= first && lane < last ? "to-right" : ""}`}
    >
      {acting.includes(lane) && (
        <span class={`dot ${step.values[name] === "ERROR" ? "error" : ""}`} role="img" aria-label="takes part" />
      )}
    </td>
  );
}

/** A sequence chart: a lane for each process, and a line across those that take a step together. */
export function SequenceChart(props: TraceProps): JSX.Element {
  const { trace, position, onMove } = props;
  const lanes = trace.lanes ?? [];
  const columns = lanes.map((name) => trace.columns.find((column) => column.name === name) ?? { name });
  return (
    <table class="data chart">
      <ColumnHeads first={["Step"]} columns={columns} />
      <tbody>
        {shownSteps(props).map(([step, at]) => (
          <tr key={at} aria-current={at === position} onClick={() => onMove?.(at)}>
            <th scope="row">
              <button class="plain">
                <span class="muted">
                  {at}
                  {isInLoop(trace, at) && " ↻"}
                </span>{" "}
                {at === 0 ? "start" : actionText(step)}
              </button>{" "}
              <Mark state={step} />
            </th>
            {lanes.map((name, lane) => (
              <LaneCell key={name} step={step} lanes={lanes} lane={lane} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
