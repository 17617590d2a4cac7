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

/** What a method did for a result. Times are left out, since they always differ. */
function workOf({ summary, statistics = {}, evidence }: Result): string {
  const counts = Object.entries(statistics).filter(([label]) => !label.includes("seconds"));
  return JSON.stringify([summary, counts, evidence.rounds?.map(({ sentence }) => sentence)]);
}

export interface Entrant {
  /** Several, if they do the same for this result. The one whose work it is comes first. */
  titles: string[];
  result: Result;
  report: Report;
}

/** The methods that answer the chosen question. One that only does what an earlier one does is named beside that. */
export function entrants(runs: Comparison["runs"], chosen: Result | undefined): Entrant[] {
  const found: Entrant[] = [];
  for (const { method, report } of runs) {
    const result = chosen ? twinOf(chosen, report) : report.results[0];
    if (!result) continue;
    const isSame = ({ result: other }: Entrant): boolean =>
      other.method === result.method || (result.verdict !== "unknown" && workOf(other) === workOf(result));
    const twin = found.find(isSame);
    if (!twin) found.push({ titles: [method.title], result, report });
    else if (method.name === twin.result.method) twin.titles.unshift(method.title);
    else twin.titles.push(method.title);
  }
  return found;
}

/** The whole search, and the method that the example is about. */
function plotted(methods: Method[], { results }: Report): Method[] {
  const own = methods.filter(({ name }) => name !== "monolithic" && results.some(({ method }) => method === name));
  return own.length > 0 ? methods.filter((method) => method.name === "monolithic" || own.includes(method)) : methods;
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
    for (const [at, method] of plotted(methods, model.report).entries()) {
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
