// The state graph, or as much of it around the current state as can be drawn.
import type { Graph, GraphEdge, GraphNode, Step } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { engines } from "../state/engines.js";
import { setView, view } from "../state/scene.js";
import { sameState, stateKey } from "../state/selection.js";
import { useAnswer } from "../state/use-answer.js";
import { Switch } from "../ui/fields.js";
import { Menu } from "../ui/menu.js";
import { counted } from "../ui/words.js";
import { usePart, type Explored, type Exploring } from "./explored-part.js";
import { GraphView } from "./graph/graph.js";
import { highlighted, isDense, isTangled, runOf, thinned } from "./graph/transform.js";
import { Pending } from "./parts.js";
import { fittingColumns, withFormula, withLabels } from "./state-labels.js";

const LAST_LIMIT = 320;
/** A shorter run is easy to follow among other states. */
const SHORTEST_RUN_ALONE = 5;
const MOST_MARKED_STEPS = 2000;

interface ExploredGraphProps extends Exploring {
  /** What the legend calls the run, which is drawn over the graph. */
  runName: string;
  formula?: string;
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

interface Simpler {
  drawn?: Graph;
  offer?: JSX.Element;
  /** The user asked for all transitions, whatever that does to the type. */
  wantsAll?: boolean;
}

/** Less of a graph that is hard to follow whole, and the offer of the rest. */
function useSimpler(props: ExploredGraphProps, graph?: Graph, chosen?: string, isCramped = false): Simpler {
  const [wantsAll, setWantsAll] = useState<boolean>();
  const [wantsOthers, setWantsOthers] = useState(false);
  const thin = useMemo(() => (graph && isDense(graph) ? thinned(graph, chosen) : undefined), [graph, chosen]);
  const run = useMemo(() => graph && runOf(graph), [graph]);
  if (!graph || !thin || !run) return { drawn: graph };
  const isWholeTangle = !graph.partial && (isCramped || isTangled(graph));
  // A formula is about all states, and the simulator needs those that come next.
  const needsOthers = wantsOthers || props.formula || props.isNarrow || run.nodes.length === graph.nodes.length;
  if (isWholeTangle && !needsOthers && run.nodes.length >= SHORTEST_RUN_ALONE) {
    const offer = (
      <>
        Only the states of the {props.runName}.{" "}
        <button class="link" onClick={() => setWantsOthers(true)}>
          Draw all {counted(graph.nodes.length, "state")}
        </button>
      </>
    );
    return { drawn: run, offer };
  }
  const showsAll = wantsAll ?? !(graph.partial || isWholeTangle);
  const offer = (
    <>
      {graph.partial ? "· " : !showsAll && "Only the chosen state has all its transitions. "}
      <button
        class="link"
        title="With fewer, it has one way to each state, and the steps from the chosen one"
        onClick={() => setWantsAll(!showsAll)}
      >
        {showsAll ? "Draw fewer transitions" : `Draw all ${counted(graph.edges.length, "transition")}`}
      </button>
    </>
  );
  return { drawn: showsAll ? graph : thin, offer, wantsAll };
}

export function ExploredGraph(props: ExploredGraphProps): JSX.Element {
  const { model, run, runName, current, onNode, onEdge } = props;
  const { answer, isCramped, showMore, showLess } = usePart(props);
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
  const { drawn, offer, wantsAll } = useSimpler(props, graph, chosen, isCramped);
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
          graph={drawn ?? graph}
          title="State graph"
          fills
          chosen={chosen}
          onNode={onNode}
          onCramped={wantsAll || view.value.layout ? undefined : showLess}
          onEdge={(edge) => onEdge?.(edge, graph)}
        >
          {props.children}
          {(graph.partial || offer) && (
            <p class="note">
              {graph.partial && <PartNote explored={explored} onMore={showMore} />}
              {offer}
            </p>
          )}
        </GraphView>
      )}
    </div>
  );
}
