import type { JSX } from "preact";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { useAnswer } from "../state/use-answer.js";
import { Pending } from "./parts.js";
import { otherTarget, TargetChoice } from "./state-graph.js";
import { TableView } from "./table.js";

export function AlphabetView({ model }: { model: Checked }): JSX.Element {
  const target = otherTarget(model);
  const answer = useAnswer(
    (watch) => engines.browsing.alphabets(model.text, optionsFor(model, target), watch),
    [model, target],
  );
  return (
    <div class="view">
      <div class="bar">
        <TargetChoice model={model} label="Alphabet of" />
        <span class="note">Processes that share an action can take it only together.</span>
      </div>
      {answer.value?.shape === "table" ? (
        <TableView table={answer.value} title={answer.value.title} />
      ) : (
        <Pending answer={answer} />
      )}
    </div>
  );
}
