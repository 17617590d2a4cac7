import type { Column, Step, Trace } from "piecewise";
import { Fragment, type JSX } from "preact";
import { selection } from "../../state/selection.js";
import { ColumnHeads, ColumnName, Mark } from "../parts.js";
import { shownValue } from "../state-words.js";
import { actionText, hasChanged, isInLoop, shownSteps, type TraceProps } from "./props.js";

function ValueCell({
  trace,
  at,
  column,
  isCurrent,
}: {
  trace: Trace;
  at: number;
  column: string;
  isCurrent?: boolean;
}): JSX.Element {
  const step = trace.states[at] as Step;
  const classes = [
    hasChanged(trace, at, column) ? "changed" : at > 0 && "same",
    (isCurrent || selection.value.component === column) && "chosen",
  ];
  return <td class={classes.filter(Boolean).join(" ")}>{shownValue(step, column)}</td>;
}

function StepNumber({ trace, at, onMove }: TraceProps & { at: number }): JSX.Element {
  return (
    <button class="link" aria-label={`Step ${at}`} onClick={() => onMove?.(at)}>
      {at}
      {isInLoop(trace, at) && " ↻"}
    </button>
  );
}

/** A row for each step, for models whose steps are actions. */
export function StepTable(props: TraceProps): JSX.Element {
  const { trace, position, onMove } = props;
  return (
    <table class="data">
      <ColumnHeads first={["Step", "Action"]} columns={trace.columns} />
      <tbody>
        {shownSteps(props).map(([step, at]) => (
          <tr key={at} aria-current={at === position} onClick={() => onMove?.(at)}>
            <th scope="row">
              <StepNumber {...props} at={at} />
            </th>
            <td class="action">
              {at === 0 ? <span class="muted">start</span> : actionText(step)}
              {step.probability !== undefined && at > 0 && (
                <span class="muted"> {step.probability.toPrecision(3)}</span>
              )}{" "}
              <Mark state={step} />
            </td>
            {trace.columns.map(({ name }) => (
              <ValueCell key={name} trace={trace} at={at} column={name} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Columns of no group come first, where they cannot be taken for those of the heading above. */
function byGroup(columns: Column[]): [string, Column[]][] {
  const groups = new Map<string, Column[]>([["", []]]);
  for (const column of columns) {
    const members = groups.get(column.group ?? "") ?? [];
    members.push(column);
    groups.set(column.group ?? "", members);
  }
  return [...groups].filter(([, members]) => members.length > 0);
}

/** A row for each variable, grouped by component, with time running to the right. */
export function StreamTable(props: TraceProps): JSX.Element {
  const { trace, position } = props;
  const steps = shownSteps(props);
  const groups = byGroup(trace.columns);
  return (
    <table class="data streams">
      <thead>
        <tr>
          <th>Step</th>
          {steps.map(([step, at]) => (
            <th key={at} aria-current={at === position}>
              <StepNumber {...props} at={at} /> <Mark state={step} />
              {step.action && <span class="step-note">{step.action}</span>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {groups.map(([group, columns]) => (
          <Fragment key={group}>
            {group && groups.length > 1 && (
              <tr class="group">
                <td colSpan={steps.length + 1}>
                  <span>{group}</span>
                </td>
              </tr>
            )}
            {columns.map((column) => (
              <tr key={column.name}>
                <th scope="row">
                  <ColumnName column={column} />
                </th>
                {steps.map(([, at]) => (
                  <ValueCell key={at} trace={trace} at={at} column={column.name} isCurrent={at === position} />
                ))}
              </tr>
            ))}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}
