import type { Result, Table } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { secondsOf, type Checked } from "../state/checking.js";
import { findExample } from "../state/examples.js";
import { language, outline } from "../state/outline.js";
import { Segments } from "../ui/fields.js";
import { EquivalenceView } from "./equivalence.js";
import { Empty } from "./parts.js";
import { exampleId, setView, view } from "../state/scene.js";
import { result } from "../state/selection.js";
import { compare, entrants, SECONDS_EACH, type Comparison, type Entrant } from "./comparison.js";
import { FigureView } from "./figure.js";

const TONES = { holds: "good", violated: "bad", unknown: "muted" } as const;

/** What it is that holds or is violated. */
function claimOf(found: Result | undefined): string {
  return found?.kind === "deadlock" ? "no deadlock" : (found?.name ?? "result");
}

/** A column for each method. */
function toTable(columns: Entrant[]): Table {
  const results = columns.map((column) => column.result);
  const labels = new Set(results.flatMap((found) => Object.keys(found.statistics ?? {})));
  const number = (value: number | undefined): string =>
    value?.toLocaleString("en", { maximumFractionDigits: 4 }) ?? "–";
  const verdicts = results.map((found) => ({
    text: found.vacuous ? "vacuous" : (found.verdict ?? String(found.value ?? "–")),
    tone: found.verdict && TONES[found.vacuous ? "unknown" : found.verdict],
    detail: found.reason,
  }));
  const rows = [
    [claimOf(results[0]), ...verdicts],
    ...[...labels].map((label) => [label, ...results.map((found) => number(found.statistics?.[label]))]),
    ["seconds in all", ...columns.map(({ report }) => number(secondsOf(report)))],
  ];
  return {
    columns: ["", ...columns.map(({ titles }) => titles[0] ?? "")],
    rows: rows.map((cells) => ({ cells })),
    rowHeaders: true,
  };
}

function SideBySide({ runs }: Pick<Comparison, "runs">): JSX.Element {
  const columns = entrants(runs, result.value);
  const named = columns.flatMap(({ titles }) => titles);
  const silent = runs.map(({ method }) => method.title).filter((title) => !named.includes(title));
  const list = (titles: string[]): string =>
    new Intl.ListFormat("en").format(titles.map((title) => (title.includes(",") ? `“${title}”` : title)));
  const notes = [
    ...columns
      .filter(({ titles }) => titles.length > 1)
      .map(({ titles }) => `${list(titles)} give the same figures here.`),
    ...(silent.length > 0 ? [`This question is not one for ${list(silent)}.`] : []),
  ];
  return (
    <>
      {notes.length > 0 && <p class="note">{notes.join(" ")}</p>}
      <FigureView figure={{ shape: "table", title: "The methods side by side", ...toTable(columns) }} known={[]} />
    </>
  );
}

function Methods({ model }: { model: Checked }): JSX.Element {
  const [{ runs, growth, busy }, setComparison] = useState<Comparison>({ runs: [], busy: "the methods" });
  const methods = (language.value?.methods ?? []).filter(({ name }) => outline.value?.methods.includes(name));
  useEffect(() => {
    const control = new AbortController();
    void (async () => {
      for await (const next of compare(model, methods, findExample(exampleId.value), { signal: control.signal })) {
        if (control.signal.aborted) return;
        setComparison(next);
      }
    })();
    return () => control.abort();
  }, [model, methods.map(({ name }) => name).join()]);
  return (
    <>
      <p class="muted" role="status">
        {busy
          ? `Running ${busy}…`
          : `Every method that applies, on this model, for at most ${SECONDS_EACH} seconds each.`}
      </p>
      {runs.length > 0 && <SideBySide runs={runs} />}
      {growth && <FigureView figure={{ shape: "series", title: "Time as the example grows", ...growth }} known={[]} />}
    </>
  );
}

export function CompareView({ model }: { model: Checked }): JSX.Element {
  const hasProcesses = model.report.language === "fsp" && (outline.value?.targets.length ?? 0) > 1;
  const ofProcesses = hasProcesses && view.value.pair !== undefined;
  if (model.report.results.length === 0)
    return <Empty>Once the model has a property, the methods can be compared on it.</Empty>;
  return (
    <div class="how">
      <div class="stage">
        {hasProcesses && (
          <Segments
            label="What to compare"
            value={ofProcesses ? "Two processes" : "Methods"}
            choices={["Methods", "Two processes"]}
            onChange={(what) => setView({ pair: what === "Methods" ? undefined : [] })}
          />
        )}
        {ofProcesses ? <EquivalenceView model={model} /> : <Methods model={model} />}
      </div>
    </div>
  );
}
