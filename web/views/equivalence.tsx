// Whether two processes of an FSP model behave alike.
import { describeEquivalence } from "piecewise";
import type { JSX } from "preact";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { outline, targetChoice } from "../state/outline.js";
import { setView, view } from "../state/scene.js";
import { useAnswer } from "../state/use-answer.js";
import { Select } from "../ui/fields.js";
import { FigureView } from "./figure.js";
import { Pending } from "./parts.js";

const MOST_DRAWN_STATES = 40;
const RELATIONS = [
  { value: "traces", title: "traces" },
  { value: "bisimulation", title: "weak bisimulation" },
];

function ProcessFigure({ model, target }: { model: Checked; target: string }): JSX.Element | null {
  const { value: graph } = useAnswer(
    (watch) => engines.browsing.graph(model.text, optionsFor(model, target), { limit: MOST_DRAWN_STATES }, watch),
    [model, target],
  );
  return graph && !graph.partial ? (
    <FigureView figure={{ shape: "graph", title: target, ...graph }} known={[]} />
  ) : null;
}

export function EquivalenceView({ model }: { model: Checked }): JSX.Element {
  const targets = outline.value?.targets ?? [];
  const known = (name: string | undefined): string | undefined => targets.find((each) => each === name);
  const [wantedFirst, wantedSecond, relation] = view.value.pair ?? [];
  const first = known(wantedFirst) ?? model.report.model.target ?? "";
  const pair = [first, known(wantedSecond) ?? targets.find((each) => each !== first) ?? first] as const;
  const by = relation === "bisimulation" ? relation : "traces";
  const answer = useAnswer(
    async (watch) => {
      const other = { text: model.text, options: optionsFor(model, pair[1]) };
      const found = await engines.comparing.equivalence(model.text, optionsFor(model, pair[0]), { other, by }, watch);
      return { ...found, sentence: describeEquivalence(found, pair, by) };
    },
    [model, ...pair, by],
  );
  const set = (at: number) => (value: string) => setView({ pair: [...pair, by].with(at, value) });
  return (
    <>
      <div class="bar">
        <Select label="Process" value={pair[0]} choices={targets.map(targetChoice)} onChange={set(0)} />
        <Select label="against" value={pair[1]} choices={targets.map(targetChoice)} onChange={set(1)} />
        <Select label="by" value={by} choices={RELATIONS} onChange={set(2)} />
      </div>
      {answer.value ? (
        <p class="sentence" role="status">
          {answer.value.sentence}
          {answer.value.difference?.formula && (
            <span class="hint">As a formula: {answer.value.difference.formula}</span>
          )}
        </p>
      ) : (
        <Pending answer={answer} />
      )}
      <div class="figures">
        {[...new Set(pair)].map((target) => (
          <ProcessFigure key={target} model={model} target={target} />
        ))}
      </div>
    </>
  );
}
