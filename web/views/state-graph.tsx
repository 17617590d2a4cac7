import type { Graph, GraphEdge, GraphNode, State, Step } from "piecewise";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Select } from "../ui/fields.js";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { outline } from "../state/outline.js";
import { setView, view } from "../state/scene.js";
import { chooseStep, result, sameState, selectedState, selection, stateKey, stepIndex } from "../state/selection.js";
import { GraphView, type GraphProps } from "./graph/graph.js";
import { highlighted, isDense, thinned } from "./graph/transform.js";
import { Mark, Pending, Scrubber } from "./parts.js";
import { useAnswer } from "../state/use-answer.js";
import { counted } from "../ui/words.js";
import { describeState } from "./state-words.js";

const FIRST_LIMIT = 40;
const LAST_LIMIT = 320;
/** How much of a trace, on each side of the present step, a partial graph shows. */
const NEARBY_STEPS = 5;

interface ExploredGraphProps {
  model: Checked;
  target?: string;
  /** A run to draw over the graph. */
  run: Step[];
  current?: State;
  onNode: (node: GraphNode) => void;
  onEdge?: (edge: GraphEdge, graph: Graph) => void;
}

function withRun(graph: Graph, run: Step[]): Graph {
  const path = run.map((step) => graph.nodes.find(({ state }) => sameState(state, step))?.id ?? "");
  const marks = graph.nodes
    .filter(({ id, tone }) => !tone && path.includes(id))
    .map(({ id }) => ({ node: id, tone: "active" as const }));
  return highlighted(graph, { marks, path });
}

interface PartNoteProps {
  states: number;
  limit: number;
  near: string;
  onMore: () => void;
}

function PartNote({ states, limit, near, onMore }: PartNoteProps): JSX.Element {
  if (states < limit) {
    return <p class="note">This is a part of the graph: there are too many inputs or next states to try them all.</p>;
  }
  return (
    <p class="note">
      This is a part of the graph: {counted(states, "state")} near the {near} one. Choose a state to move on.{" "}
      {limit < LAST_LIMIT && (
        <button class="link" onClick={onMore}>
          Show more
        </button>
      )}
    </p>
  );
}

/** A dense part of a graph would be drawn as a tangle, so it starts with few of its transitions. */
function ReadableGraph({ graph, ...more }: Omit<GraphProps, "title">): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const thin = useMemo(
    () => (graph.partial && isDense(graph) ? thinned(graph, more.chosen) : undefined),
    [graph, more.chosen],
  );
  return (
    <>
      {thin && (
        <p class="note">
          {!showsAll && "It shows one way to each state, and the steps from the chosen one. "}
          <button class="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Draw fewer transitions" : `Draw all ${counted(graph.edges.length, "transition")}`}
          </button>
        </p>
      )}
      <GraphView {...more} graph={thin && !showsAll ? thin : graph} title="State graph" fills />
    </>
  );
}

/** The state graph, or as much of it around the current state as can be drawn. */
function ExploredGraph({ model, target, run, current, onNode, onEdge }: ExploredGraphProps): JSX.Element {
  const [limit, setLimit] = useState(FIRST_LIMIT);
  const at = run.findIndex((step) => sameState(step, current));
  const nearby = at < 0 ? [] : run.slice(Math.max(0, at - NEARBY_STEPS), at + NEARBY_STEPS + 1);
  const around = [...(current ? [current] : []), ...nearby].map(({ values }) => values);
  const options = optionsFor(model, target);
  const answer = useAnswer(
    async (watch) => ({ limit, graph: await engines.browsing.graph(model.text, options, { limit, around }, watch) }),
    [model, target, limit, around.map(stateKey).join()],
  );
  const graph = useMemo(() => answer.value && withRun(answer.value.graph, run.slice(0, 2000)), [answer.value, run]);
  if (!answer.value || !graph) return <Pending answer={answer} />;
  const chosen = graph.nodes.find(({ state }) => sameState(state, current))?.id;
  return (
    <>
      {graph.partial && (
        <PartNote
          states={graph.nodes.length}
          limit={answer.value.limit}
          near={current ? "chosen" : "first"}
          onMore={() => setLimit(limit * 2)}
        />
      )}
      <ReadableGraph graph={graph} chosen={chosen} onNode={onNode} onEdge={(edge) => onEdge?.(edge, graph)} />
    </>
  );
}

const NO_RUN: Step[] = [];

export function StateGraphView({ model }: { model: Checked }): JSX.Element {
  const targets = outline.value?.targets ?? [];
  const checkedTarget = model.report.model.target ?? "";
  const other = targets.find((name) => name === view.value.graphOf && name !== checkedTarget);
  const run = (other ? undefined : result.value?.trace?.states) ?? NO_RUN;
  const current = selection.value.of === other ? (other ? selection.value.state : selectedState.value) : undefined;
  const chooseNode = ({ state }: GraphNode): void => {
    const step = run.findIndex((each) => sameState(each, state));
    if (step >= 0) chooseStep(step);
    else selection.value = { state, of: other };
  };
  const chooseEdge = async (edge: GraphEdge, graph: Graph): Promise<void> => {
    const [state, next] = [edge.from, edge.to].map((end) => graph.nodes.find(({ id }) => id === end)?.state);
    const { steps } = await engines.browsing.moves(model.text, optionsFor(model, other), { state: state?.values });
    const step = steps.find((each) => sameState(each, next) && (edge.label ?? "").includes(each.action ?? ""));
    selection.value = { state, of: other, actors: step?.actors, place: step?.place };
  };
  const showGraphOf = (graphOf: string): void => {
    selection.value = {};
    setView({ graphOf });
  };
  return (
    <div class="view">
      <div class="bar">
        {targets.length > 1 && (
          <Select label="Graph of" value={other ?? checkedTarget} choices={targets} onChange={showGraphOf} />
        )}
        {run.length > 1 && (
          <Scrubber noun="step" position={stepIndex.value} last={run.length - 1} onMove={chooseStep} />
        )}
      </div>
      <ExploredGraph
        key={other}
        model={model}
        target={other}
        run={run}
        current={current}
        onNode={chooseNode}
        onEdge={chooseEdge}
      />
      <p class="state-line" tabIndex={0}>
        {current ? describeState(current) : "Choose a state or a transition to see it in the source."}{" "}
        {current && <Mark state={current} />}
      </p>
    </div>
  );
}
