import type {
  Behaviour,
  Equivalence,
  FoundRun,
  GraphQuery,
  Language,
  Moves,
  MovesQuery,
  Outline,
  Relation,
  StateGraph,
  StatesPage,
  StatesQuery,
  Token,
} from "./answers.js";
import { Channel, type Outcome, type Platform, type Progress } from "./channel.js";
import { decodeText } from "./decode.js";
import { toDot } from "./dot.js";
import type { Options } from "./options.js";
import { partialReport, resultOf } from "./partial-report.js";
import { InputError, type Diagnostic, type Report, type Result } from "./report.js";
import type { Figure, Values } from "./shapes.js";

/** A model's text, or the bytes of its file in any usual encoding. */
export type Source = string | Uint8Array;

export interface Watch {
  /** Stops the work. A check then gives the results so far; other requests reject with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface CheckWatch extends Watch {
  /** Called with each result as it is found, and its index in the report. Better evidence may follow for an index. */
  onResult?: (result: Result, index: number) => void;
}

/** How long after its timeout a worker that is stuck inside one long call is ended. */
const GRACE_SECONDS = 0.3;
const MOST_STATES_IN_DOT = 50_000;

function requestText(op: string, source: Source, options: Options, query: object = {}): string {
  // A lone surrogate is not valid in the engine's JSON.
  const wellFormed = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/[\uD800-\uDFFF]/gu, "\uFFFD") : value;
  return JSON.stringify({ op, text: decodeText(source), options, ...query }, wellFormed);
}

/** What went wrong on our side, if anything did. */
function failureOf(outcome: Outcome): string | undefined {
  if (outcome.kind === "crashed") return `the engine failed: ${outcome.message}`;
  if (outcome.kind !== "done") return undefined;
  if (!outcome.json.startsWith('{"failure"')) return outcome.solverFailure;
  return `the engine failed: ${(JSON.parse(outcome.json) as { failure: string }).failure}`;
}

function whyUnfinished(outcome: Outcome, options: Options): string {
  if (outcome.kind === "late") return `out of time after ${options.timeout} s`;
  if (outcome.kind === "full") return `out of memory at ${options.memory} MiB`;
  return failureOf(outcome) ?? "stopped";
}

function responseOf<Response>(outcome: Outcome): Response | undefined {
  return outcome.kind === "done" && !outcome.json.startsWith('{"failure"')
    ? (JSON.parse(outcome.json) as Response)
    : undefined;
}

/** The engine in a worker of its own. It takes requests one at a time; use several for work side by side. */
export class Engine {
  private readonly channel: Channel;

  constructor(platform: Platform) {
    this.channel = new Channel(platform);
  }

  /** Checks a model. Bad input is in the report's `diagnostics`; what could not be decided is unknown. */
  async check(source: Source, options: Options = {}, watch: CheckWatch = {}): Promise<Report> {
    const events: string[] = [];
    let lastProgress = "";
    const outcome = await this.channel.send(requestText("check", source, options), {
      signal: watch.signal,
      deadlineSeconds: options.timeout === undefined ? undefined : options.timeout + GRACE_SECONDS,
      mebibytes: options.memory,
      isDisposable: true,
      onProgress: (progress) => {
        lastProgress = ` (${progress.message})`;
        watch.onProgress?.(progress);
      },
      onEvent: (json) => {
        events.push(json);
        const found = watch.onResult && resultOf(json);
        if (found) watch.onResult?.(found.result, found.index);
      },
    });
    const report =
      responseOf<Report>(outcome) ??
      partialReport(events, whyUnfinished(outcome, options) + lastProgress, options.method ?? "auto");
    const failure = failureOf(outcome);
    return failure && report.results.some(({ verdict }) => verdict === "unknown") ? { ...report, failure } : report;
  }

  languages(): Promise<Language[]> {
    return this.ask("languages", "", {}, {}, {});
  }

  /** Diagnostics, definitions and possible targets, quickly and without checking. */
  outline(source: Source, options: Options = {}, watch: Watch = {}): Promise<Outline> {
    return this.ask("outline", source, options, {}, watch);
  }

  /** The steps that are possible from a state, or the initial states. */
  moves(source: Source, options: Options = {}, query: MovesQuery = {}, watch: Watch = {}): Promise<Moves> {
    return this.ask("moves", source, options, query, watch);
  }

  graph(source: Source, options: Options, query: GraphQuery, watch: Watch = {}): Promise<StateGraph> {
    return this.ask("graph", source, options, query, watch);
  }

  /** Some rows of the table of reachable states. */
  states(source: Source, options: Options, query: StatesQuery, watch: Watch = {}): Promise<StatesPage> {
    return this.ask("states", source, options, query, watch);
  }

  /** A formula's value in each state: "true", "false", a number, or "". Outside SMV and PRISM, it is a filter. */
  evaluate(
    source: Source,
    options: Options,
    query: { formula: string; states: Values[] },
    watch: Watch = {},
  ): Promise<string[]> {
    return this.ask("evaluate", source, options, query, watch);
  }

  /** The actions of each process of an FSP target, and who shares them. */
  alphabets(source: Source, options: Options = {}, watch: Watch = {}): Promise<Figure> {
    return this.ask("alphabets", source, options, {}, watch);
  }

  /** Whether the targets of two FSP models behave alike. */
  equivalence(
    source: Source,
    options: Options,
    query: { other: { text: string; options: Options }; by: Relation },
    watch: Watch = {},
  ): Promise<Equivalence> {
    return this.ask("equivalence", source, options, query, watch);
  }

  /** The text without its comments and layout. */
  tokens(source: Source, options: Options = {}, watch: Watch = {}): Promise<Token[]> {
    return this.ask("tokens", source, options, {}, watch);
  }

  /** What can happen in the model, as far as its first few thousand states show. */
  behaviour(source: Source, options: Options = {}, watch: Watch = {}): Promise<Behaviour> {
    return this.ask("behaviour", source, options, {}, watch);
  }

  /** Looks for a run with these steps in this order. Each is an action, or a filter for the state after it. */
  findRun(source: Source, options: Options, steps: string[], watch: Watch = {}): Promise<FoundRun> {
    return this.ask("run", source, options, { steps }, watch);
  }

  /** One step of a method, for `Play`. play/facts.ts has the questions and their answers. */
  referee<Answer>(source: Source, options: Options, question: object, watch: Watch = {}): Promise<Answer> {
    return this.ask("referee", source, options, question, watch);
  }

  /** The model as "dot", or in one of its language's `formats`. */
  async export(source: Source, format: string, options: Options = {}, watch: Watch = {}): Promise<string> {
    if (format !== "dot") return (await this.ask<{ text: string }>("export", source, options, { format }, watch)).text;
    const graph = await this.graph(source, options, { limit: MOST_STATES_IN_DOT }, watch);
    if (!graph.partial) return toDot(graph);
    const excess =
      graph.nodes.length < MOST_STATES_IN_DOT
        ? "states with too many successors"
        : `more than ${MOST_STATES_IN_DOT} states`;
    throw InputError.of(`the graph has ${excess}`, "export a smaller target, or use another format");
  }

  /** Stops all requests and frees the worker. A later request starts a new one. */
  close(): void {
    this.channel.close();
  }

  private async ask<Response>(
    op: string,
    source: Source,
    options: Options,
    query: object,
    watch: Watch,
  ): Promise<Response> {
    const outcome = await this.channel.send(requestText(op, source, options, query), {
      ...watch,
      mebibytes: options.memory,
    });
    watch.signal?.throwIfAborted();
    const response = responseOf<Response & { refused?: true; diagnostics: Diagnostic[] }>(outcome);
    if (!response) throw new Error(whyUnfinished(outcome, options));
    if (response.refused) throw new InputError(response.diagnostics);
    return response;
  }
}

/** One check in a worker of its own. */
export async function checkOnce(
  platform: Platform,
  source: Source,
  options?: Options,
  watch?: CheckWatch,
): Promise<Report> {
  const engine = new Engine(platform);
  try {
    return await engine.check(source, options, watch);
  } finally {
    engine.close();
  }
}
