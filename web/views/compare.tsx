import type { Options, Report, Result, Series, Table, Watch } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { findExample, loadGenerator, type Example } from "../state/examples.js";
import { language, outline } from "../state/outline.js";
import { exampleId } from "../state/scene.js";
import { result } from "../state/selection.js";
import { FigureView } from "./figure.js";

const SECONDS_EACH = 10;
const TONES = { holds: "good", violated: "bad", unknown: "muted" } as const;

interface Method {
  name: string;
  title: string;
}

interface Comparison {
  runs: { method: Method; result?: Result; seconds: number }[];
  growth?: Series;
  /** What is running now. */
  busy?: string;
}

function checkWith(text: string, options: Options, method: Method, watch: Watch): Promise<Report> {
  return engines.comparing.check(
    text,
    { ...options, method: method.name, assumption: undefined, timeout: SECONDS_EACH },
    watch,
  );
}

function secondsOf({ results }: Report): number {
  return results.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The result that the methods are compared on: the chosen one if all answer it, else one that all do. */
function commonResult(reports: Report[], chosen: Result | undefined): (report: Report) => Result | undefined {
  const twin = (report: Report, wanted: Result): Result | undefined => {
    const ofKind = report.results.filter(({ kind }) => kind === wanted.kind);
    return ofKind.length === 1
      ? ofKind[0]
      : ofKind.find(({ name, line }) => name === wanted.name && line === wanted.line);
  };
  const candidates = [...(chosen ? [chosen] : []), ...(reports[0]?.results ?? [])];
  const common = candidates.find((wanted) => reports.every((report) => twin(report, wanted)));
  return (report) => (common ? twin(report, common) : report.results[0]);
}

async function* compare(
  model: Checked,
  methods: Method[],
  example: Example | undefined,
  watch: Watch,
): AsyncGenerator<Comparison> {
  const reports: Report[] = [];
  let runs: Comparison["runs"] = [];
  for (const method of methods) {
    yield { runs, busy: method.title };
    reports.push(await checkWith(model.text, model.options, method, watch));
    const pick = commonResult(reports, result.peek());
    runs = reports.map((report, at) => ({
      method: methods[at] ?? method,
      result: pick(report),
      seconds: secondsOf(report),
    }));
  }
  const generate = example && (await loadGenerator(example));
  let growth: Series | undefined;
  for (const size of generate ? (example.family?.sizes ?? []) : []) {
    yield { runs, growth, busy: `size ${size}` };
    const lines = [];
    for (const [at, method] of methods.entries()) {
      const earlier = growth?.lines[at]?.y ?? [];
      // A method that gave up on a smaller model gets no larger one.
      const report =
        earlier.at(-1) === null ? undefined : await checkWith(generate?.(size) ?? "", model.options, method, watch);
      const isDecided = report?.results.every(({ verdict }) => verdict !== "unknown");
      lines.push({ name: method.title, y: [...earlier, report && isDecided ? secondsOf(report) : null] });
    }
    growth = { xLabel: "N", yLabel: "seconds", x: [...(growth?.x ?? []), size], lines };
  }
  yield { runs, growth };
}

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
