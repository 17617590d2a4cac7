import type { Table } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Checked } from "../state/checking.js";
import { findExample } from "../state/examples.js";
import { language, outline } from "../state/outline.js";
import { exampleId } from "../state/scene.js";
import { compare, SECONDS_EACH, type Comparison } from "./comparison.js";
import { FigureView } from "./figure.js";

const TONES = { holds: "good", violated: "bad", unknown: "muted" } as const;

/** A column for each method. */
function toTable(runs: Comparison["runs"]): Table {
  const labels = new Set(runs.flatMap((run) => Object.keys(run.result?.statistics ?? {})));
  const number = (value: number | undefined): string =>
    value?.toLocaleString("en", { maximumFractionDigits: 4 }) ?? "–";
  const verdicts = runs.map(({ result: found }) => ({
    text: found?.verdict ?? String(found?.value ?? "–"),
    tone: found?.verdict && TONES[found.verdict],
    detail: found?.reason,
  }));
  const rows = [
    [runs[0]?.result?.name ?? "result", ...verdicts],
    ...[...labels].map((label) => [label, ...runs.map((run) => number(run.result?.statistics?.[label]))]),
    ["seconds in all", ...runs.map(({ seconds }) => number(seconds))],
  ];
  return {
    columns: ["", ...runs.map(({ method }) => method.title)],
    rows: rows.map((cells) => ({ cells })),
    rowHeaders: true,
  };
}

export function CompareView({ model }: { model: Checked }): JSX.Element {
  const [{ runs, growth, busy }, setComparison] = useState<Comparison>({ runs: [] });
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
    <div class="how">
      <p class="muted" role="status">
        {busy
          ? `Running ${busy}…`
          : `Every method that applies, on this model, for at most ${SECONDS_EACH} seconds each.`}
      </p>
      {runs.length > 0 && (
        <FigureView figure={{ shape: "table", title: "The methods side by side", ...toTable(runs) }} known={[]} />
      )}
      {growth && <FigureView figure={{ shape: "series", title: "Time as the example grows", ...growth }} known={[]} />}
    </div>
  );
}
