import type { Options, Report, Result, Series, Watch } from "piecewise";
import { optionsFor, secondsOf, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { loadGenerator, type Example } from "../state/examples.js";

export const SECONDS_EACH = 10;

interface Method {
  name: string;
  title: string;
}

export interface Comparison {
  runs: { method: Method; report: Report }[];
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

function twinOf(wanted: Result, { results }: Report): Result | undefined {
  const ofKind = results.filter(({ kind }) => kind === wanted.kind);
  return ofKind.length === 1
    ? ofKind[0]
    : ofKind.find(({ name, line }) => name === wanted.name && line === wanted.line);
}

/** Each report's answer to one question: the chosen one if all answer it, else one that all do. */
export function commonResults(
  reports: Report[],
  chosen: Result | undefined,
): { results: (Result | undefined)[]; isOther: boolean } {
  const candidates = [...(chosen ? [chosen] : []), ...(reports[0]?.results ?? [])];
  const common = candidates.find((wanted) => reports.every((report) => twinOf(wanted, report)));
  return {
    results: reports.map((report) => (common ? twinOf(common, report) : report.results[0])),
    isOther: chosen !== undefined && common !== chosen,
  };
}

/** Runs each method on the model, and then on the example's family if it has one. Yields each stage. */
export async function* compare(
  model: Checked,
  methods: Method[],
  example: Example | undefined,
  watch: Watch,
): AsyncGenerator<Comparison> {
  let runs: Comparison["runs"] = [];
  for (const method of methods) {
    yield { runs, busy: method.title };
    runs = [...runs, { method, report: await checkWith(model.text, optionsFor(model), method, watch) }];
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
        earlier.at(-1) === null ? undefined : await checkWith(generate?.(size) ?? "", optionsFor(model), method, watch);
      const isDecided = report?.results.every(({ verdict }) => verdict !== "unknown");
      lines.push({ name: method.title, y: [...earlier, report && isDecided ? secondsOf(report) : null] });
    }
    growth = { xLabel: "N", yLabel: "seconds", x: [...(growth?.x ?? []), size], lines };
  }
  yield { runs, growth };
}
