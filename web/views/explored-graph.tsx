// The state graph, or as much of it around the current state as can be drawn.
import type { Graph, GraphEdge, GraphNode, Options, State, StateGraph, Step } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { setView, view } from "../state/scene.js";
import { sameState, stateKey } from "../state/selection.js";
import { useAnswer, type Answer } from "../state/use-answer.js";
import { Switch } from "../ui/fields.js";
import { Menu } from "../ui/menu.js";
import { counted } from "../ui/words.js";
import { GraphView } from "./graph/graph.js";
import { highlighted, isDense, isTangled, thinned } from "./graph/transform.js";
import { Pending } from "./parts.js";
import { fittingColumns, withFormula, withLabels } from "./state-labels.js";

const FIRST_LIMIT = 40;
/** Of a graph that is too large to draw, fewer states are easier to read. */
const FIRST_PART = 16;
const NARROW_FIRST_PART = 10;
const LAST_LIMIT = 320;
/** How much of a run, on each side of the present step, a partial graph shows. */
const NEARBY_STEPS = 5;
/** For inputs that are numbers, where a graph with 0 alone soon ends: a counter would never move. */
const NUMBERS = ["0", "1"];
const MOST_MARKED_STEPS = 2000;

interface ExploredGraphProps {
  model: Checked;
  options: Options;
  /** A run to draw over the graph, and what the legend calls it. */
  run: Step[];
  runName: string;
  current?: State;
  formula?: string;
  /** It shares the width of the view. */
  isNarrow?: boolean;
  onNode: (node: GraphNode) => void;
  onEdge?: (edge: GraphEdge, graph: Graph) => void;
  /** The start of the bar above the drawing. */
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

function withRun(graph: Graph, run: Step[], name: string): Graph {
  const path = run.map((step) => graph.nodes.find(({ state }) => sameState(state, step))?.id ?? "");
  const marks = graph.nodes
    .filter(({ id, tone }) => !tone && path.includes(id))
    .map(({ id }) => ({ node: id, tone: "active" as const }));
  // The graph tries few values of a numeric input, so it may lack steps that the run took.
  const known = new Set(graph.edges.map(({ from, to }) => `${from} ${to}`));
  const edges = [...graph.edges];
  path.slice(1).forEach((to, at) => {
    const from = path[at];
    if (graph.partial && from && to && !known.has(`${from} ${to}`))
      edges.push({ from, to, label: run[at + 1]?.action });
    known.add(`${from} ${to}`);
  });
  return highlighted({ ...graph, edges }, { marks, path, legend: { active: name } });
}

interface Explored {
  limit: number;
  numbers?: string[];
  graph: StateGraph;
}

function useExplored({ model, options, run, current, isNarrow }: ExploredGraphProps, limit?: number): Answer<Explored> {
  const at = run.findLastIndex((step) => sameState(step, current));
  const nearby = at < 0 ? [] : run.slice(Math.max(0, at - NEARBY_STEPS), at + NEARBY_STEPS + 1);
  const around = [...(current ? [current] : []), ...nearby].map(({ values }) => values);
  return useAnswer(
    async (watch) => {
      const upTo = async (most: number, numbers?: string[]): Promise<Explored> => ({
        limit: most,
        numbers,
        graph: await engines.browsing.graph(model.text, options, { limit: most, around, numbers }, watch),
      });
      const plain = await upTo(FIRST_LIMIT);
      const numbers = plain.graph.numberInputs && plain.graph.nodes.length < FIRST_LIMIT ? NUMBERS : undefined;
      const found = limit || numbers ? await upTo(limit ?? FIRST_LIMIT, numbers) : plain;
      const isTooLarge = !limit && found.graph.partial && found.graph.nodes.length === FIRST_LIMIT;
      return isTooLarge ? upTo(isNarrow ? NARROW_FIRST_PART : FIRST_PART, numbers) : found;
    },
    [model, JSON.stringify(options), limit, around.map(stateKey).join()],
  );
}

/** The graph with the formula's value in each state, or as it is while that is not known. */
function useFormula({ model, options, formula }: ExploredGraphProps, graph?: Graph): { graph?: Graph; error?: string } {
  const states = graph?.nodes.map(({ state }) => state?.values ?? {}) ?? [];
  const key = formula + states.map(stateKey).join();
  const { value, error } = useAnswer(
    async (watch) => {
      const values =
        formula && graph && (await engines.formulas.evaluate(model.text, options, { formula, states }, watch));
      return values ? { key, model, values } : undefined;
    },
    [model, key],
  );
  const values = value?.key === key && value.model === model ? value.values : undefined;
  const marked = useMemo(
    () => (graph && formula && values ? withFormula(graph, formula, values) : graph),
    [graph, values],
  );
  return { graph: marked, error };
}

function ValuesMenu({ all, shown }: { all: string[]; shown: string[] }): JSX.Element {
  const toggle = (name: string, isOn: boolean): void =>
    setView({ shown: all.filter((each) => (each === name ? isOn : shown.includes(each))) });
  return (
    <Menu text="Values" label="Values that the states show">
      {all.map((name) => (
        <Switch key={name} label={name} value={shown.includes(name)} onChange={(isOn) => toggle(name, isOn)} />
      ))}
    </Menu>
  );
}

function PartNote({ explored, onMore }: { explored: Explored; onMore: () => void }): JSX.Element {
  const { graph, limit, numbers = ["0"] } = explored;
  const tried = graph.numberInputs && `, with only ${numbers.join(" and ")} for ${graph.numberInputs.join(", ")}`;
  if (graph.nodes.length < limit)
    return <>A part of the graph{tried ?? ": there are too many inputs or next states to try all"}. </>;
  return (
    <>
      A part of the graph: {counted(limit, "state")}
      {tried}. Choose one to move on.{" "}
      {limit < LAST_LIMIT && (
        <button class="link" onClick={onMore}>
          Show more
        </button>
      )}{" "}
    </>
  );
}

export function ExploredGraph(props: ExploredGraphProps): JSX.Element {
  const { model, run, runName, current, onNode, onEdge } = props;
  const [limit, setLimit] = useState<number>();
  const [wantsAll, setWantsAll] = useState<boolean>();
  const answer = useExplored(props, limit);
  const explored = answer.value;
  const all = Object.keys(explored?.graph.nodes[0]?.state?.values ?? {});
  // People who know LTSA expect numbers, which a part of a large graph lacks.
  const isNumbered = model.report.language === "fsp" && !explored?.graph.nodes.some(({ label }) => label === "");
  const picked = view.value.shown?.filter((name) => all.includes(name));
  const shown = picked ?? (isNumbered || !explored ? [] : fittingColumns(explored.graph));
  const labelled = useMemo(
    () => explored && withRun(withLabels(explored.graph, shown, isNumbered), run.slice(0, MOST_MARKED_STEPS), runName),
    [explored, run, shown.join()],
  );
  const { graph, error } = useFormula(props, labelled);
  const chosen = graph?.nodes.find(({ state }) => sameState(state, current))?.id;
  // A dense part of a graph, or a tangled whole, starts with few of its transitions.
  const thin = useMemo(() => (graph && isDense(graph) ? thinned(graph, chosen) : undefined), [graph, chosen]);
  const showsAll = wantsAll ?? !(graph && (graph.partial || isTangled(graph)));
  const thinning = thin && (
    <button
      class="link"
      title="With fewer, it has one way to each state, and the steps from the chosen one"
      onClick={() => setWantsAll(!showsAll)}
    >
      {showsAll ? "Draw fewer transitions" : `Draw all ${counted(graph?.edges.length ?? 0, "transition")}`}
    </button>
  );
  return (
    <div class="explored">
      <div class="bar one-line">
        {props.tools}
        {all.length > 0 && <ValuesMenu all={all} shown={shown} />}
      </div>
      {error && (
        <p role="alert" class="note trouble">
          {error}
        </p>
      )}
      {!graph || !explored ? (
        <Pending answer={answer} />
      ) : (
        <GraphView
          graph={thin && !showsAll ? thin : graph}
          title="State graph"
          fills
          chosen={chosen}
          onNode={onNode}
          onEdge={(edge) => onEdge?.(edge, graph)}
        >
          {props.children}
          {graph.partial && (
            <p class="note">
              <PartNote explored={explored} onMore={() => setLimit(explored.limit * 2)} />
              {thinning && <>· {thinning}</>}
            </p>
          )}
          {!graph.partial && thinning && (
            <p class="note">
              {!showsAll && "Only the chosen state has all its transitions. "}
              {thinning}
            </p>
          )}
        </GraphView>
      )}
    </div>
  );
}
