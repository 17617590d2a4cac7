import type { GraphNode, Moves, Trace, Values } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { optionsFor, type Checked } from "../state/checking.js";
import { explain, notice } from "../state/notice.js";
import { setView, view } from "../state/scene.js";
import { result, sameState, selection } from "../state/selection.js";
import { useAnswer } from "../state/use-answer.js";
import { Switch } from "../ui/fields.js";
import { Decisions } from "./decisions.js";
import { ExploredGraph } from "./explored-graph.js";
import { Choices, InputForm } from "./next-steps.js";
import { Pending, Scrubber } from "./parts.js";
import { PointPicker } from "./sweep.js";
import { TraceForms } from "./trace.js";
import { TraceDisplay } from "./trace/display.js";
import { movesOf, randomSteps, replay, type Walk } from "./walk.js";

const MOST_RANDOM_STEPS = 1000;

interface Simulation {
  walk: Walk;
  trace: Trace;
  position: number;
  moves: Moves;
}

/** The walk so far, and what can follow its present step. A single initial state needs no choice. */
async function simulate(model: Checked, stored: Walk | undefined, wanted: number | undefined): Promise<Simulation> {
  const start = await movesOf(model, {});
  const walk = stored ?? (start.steps.length === 1 && start.inputs.length === 0 ? [{ choice: 0 }] : []);
  const states = await replay(model, walk);
  const position = Math.min(wanted ?? Infinity, states.length - 1);
  const moves = await movesOf(model, { state: states[position]?.values });
  return { walk, trace: { states, columns: start.columns, lanes: start.lanes }, position, moves };
}

function RandomButtons({ take }: { take: (count: number) => void }): JSX.Element {
  const [count, setCount] = useState(10);
  return (
    <div class="random">
      <button onClick={() => take(1)}>Random step</button>
      <span>
        <input
          type="number"
          aria-label="Number of random steps"
          min={1}
          max={MOST_RANDOM_STEPS}
          defaultValue={count}
          onInput={({ currentTarget }) =>
            setCount(Math.min(MOST_RANDOM_STEPS, Math.max(1, Math.floor(currentTarget.valueAsNumber) || 1)))
          }
        />
        <button aria-label={`Take ${count} random steps`} onClick={() => take(count)}>
          random steps
        </button>
      </span>
    </div>
  );
}

function Simulator({ model, simulation }: { model: Checked; simulation: Simulation }): JSX.Element {
  const { walk, trace, position, moves } = simulation;
  const current = trace.states[position];
  const run = useMemo(() => trace.states.slice(0, position + 1), [simulation]);
  const scheduler = result.value?.evidence.scheduler;
  const [follows, setFollows] = useState(true);
  useEffect(() => void (selection.value = current ? { state: current, place: current.place } : {}), [current]);
  // The other views are about the result, and must not show a state of this run.
  useEffect(() => () => void (selection.value = {}), []);
  const extend = (steps: Walk): void =>
    setView({ walk: [...walk.slice(0, position + 1), ...steps], walkStep: undefined });
  const takeWith = async (inputs: Values): Promise<void> => {
    const { steps } = await movesOf(model, { state: current?.values, inputs });
    if (steps.length === 0) throw new Error("the model allows no step with these inputs");
    extend([{ choice: 0, inputs }]);
  };
  const takeAtRandom = (count: number): void =>
    void randomSteps(model, run, count, follows ? scheduler : undefined).then(
      extend,
      (error) => (notice.value = explain(error)),
    );
  const moveTo = (walkStep: number): void => setView({ walk, walkStep });
  const goTo = ({ state }: GraphNode): void => {
    const choice = moves.inputs.length > 0 ? -1 : moves.steps.findIndex((step) => sameState(step, state));
    const earlier = run.findLastIndex((step) => sameState(step, state));
    if (choice >= 0) extend([{ choice }]);
    else if (earlier >= 0) moveTo(earlier);
  };
  const tools = (
    <>
      {current && <Scrubber noun="step" position={position} last={trace.states.length - 1} onMove={moveTo} />}
      <PointPicker />
    </>
  );
  return (
    <div class="view simulator">
      <ExploredGraph
        model={model}
        options={optionsFor(model)}
        run={run}
        runName="your run"
        current={current}
        isNarrow
        onNode={goTo}
        tools={tools}
      />
      <div class="steering">
        <section class="next" aria-label="Next step">
          <h3>{current ? "What happens next?" : "How does it start?"}</h3>
          <Decisions steps={moves.steps} run={run} scheduler={scheduler} take={(choice) => extend([{ choice }])} />
          {moves.inputs.length > 0 ? (
            <InputForm fields={moves.inputs} take={takeWith} />
          ) : (
            <Choices moves={moves} from={current} take={(choice) => extend([{ choice }])} />
          )}
          {(moves.steps.length > 0 || moves.inputs.length > 0) && <RandomButtons take={takeAtRandom} />}
          {scheduler && <Switch label="Random steps follow the scheduler" value={follows} onChange={setFollows} />}
        </section>
        {current && (
          <TraceDisplay trace={trace} position={position} onMove={moveTo} asChart={view.value.chart}>
            <button onClick={() => setView({ walk: undefined, walkStep: undefined })}>Start again</button>
            <TraceForms trace={trace} />
          </TraceDisplay>
        )}
      </div>
    </div>
  );
}

export function SimulatorView({ model }: { model: Checked }): JSX.Element {
  const answer = useAnswer(
    async () => ({ model, simulation: await simulate(model, view.value.walk, view.value.walkStep) }),
    [model, view.value.walk, view.value.walkStep],
  );
  return answer.value ? <Simulator {...answer.value} /> : <Pending answer={answer} />;
}
