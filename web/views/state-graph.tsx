import type { Graph, GraphEdge, GraphNode, Step } from "piecewise";
import type { JSX } from "preact";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { outline, targetChoice } from "../state/outline.js";
import { setView, view } from "../state/scene.js";
import { chooseStep, result, sameState, selectedState, selection, stepIndex } from "../state/selection.js";
import { Select, Switch } from "../ui/fields.js";
import { Menu } from "../ui/menu.js";
import { ExploredGraph } from "./explored-graph.js";
import { Mark, Scrubber } from "./parts.js";
import { describeChange, describeState } from "./state-words.js";
import { PointPicker } from "./sweep.js";

const NO_RUN: Step[] = [];

/** The user's formula, or else the one that explains the chosen result. */
function shownFormula(): string {
  return view.value.formula ?? (result.value?.evidence.formula as string | undefined) ?? "";
}

function FormulaField({ language }: { language: string | null }): JSX.Element {
  const formulas = [...new Set(outline.value?.formulas)];
  const hint = { smv: "Mark where a formula holds", prism: "A formula, or P=? [ … ]" }[language ?? ""];
  return (
    <div class="formula">
      <input
        key={shownFormula()}
        type="search"
        aria-label="Formula"
        placeholder={hint ?? "Mark NAME=value"}
        defaultValue={shownFormula()}
        onChange={(event) => setView({ formula: event.currentTarget.value.trim() })}
      />
      {formulas.length > 0 && (
        <Menu text="Formulas" label="Formulas of the properties">
          {formulas.map((formula) => (
            <button key={formula} class="quiet" onClick={() => setView({ formula })}>
              {formula}
            </button>
          ))}
        </Menu>
      )}
    </div>
  );
}

/** The target that the user wants to see, if that is not the one which was checked. */
export function otherTarget({ report }: Checked): string | undefined {
  return outline.value?.targets.find((name) => name === view.value.graphOf && name !== report.model.target);
}

export function TargetChoice({ model, label }: { model: Checked; label: string }): JSX.Element | null {
  const targets = outline.value?.targets ?? [];
  const show = (graphOf: string): void => {
    selection.value = {};
    setView({ graphOf, shown: undefined, formula: undefined });
  };
  if (targets.length < 2) return null;
  return (
    <Select
      label={label}
      value={otherTarget(model) ?? model.report.model.target ?? ""}
      choices={targets.map(targetChoice)}
      onChange={show}
    />
  );
}

export function StateGraphView({ model }: { model: Checked }): JSX.Element {
  const { language } = model.report;
  const minimise = language === "fsp" && view.value.minimise;
  const other = otherTarget(model);
  const options = { ...optionsFor(model, other), ...(minimise && { minimise }) };
  // The states of a minimised process are not those of the source, nor of the counterexample.
  const run = (other || minimise ? undefined : result.value?.trace?.states) ?? NO_RUN;
  const isOurs = !minimise && selection.value.of === other;
  const current = isOurs ? (other ? selection.value.state : selectedState.value) : undefined;
  const chooseNode = ({ state }: GraphNode): void => {
    const step = run.findIndex((each) => sameState(each, state));
    if (step >= 0) chooseStep(step);
    else if (!minimise) selection.value = { state, of: other };
  };
  const chooseEdge = async (edge: GraphEdge, graph: Graph): Promise<void> => {
    const [state, next] = [edge.from, edge.to].map((end) => graph.nodes.find(({ id }) => id === end)?.state);
    const { steps } = await engines.browsing.moves(model.text, options, { state: state?.values });
    const step = steps.find((each) => sameState(each, next) && (edge.label ?? "").includes(each.action ?? ""));
    selection.value = { state, of: other, actors: step?.actors, place: step?.place };
  };
  const tools = (
    <>
      <TargetChoice model={model} label="Graph of" />
      {language === "fsp" && (
        <Switch
          label="Minimise"
          value={Boolean(minimise)}
          onChange={(isOn) => setView({ minimise: isOn || undefined })}
        />
      )}
      <PointPicker />
      <FormulaField language={language} />
    </>
  );
  return (
    <div class="view">
      <ExploredGraph
        key={`${other} ${minimise}`}
        model={model}
        options={options}
        run={run}
        runName={result.value?.verdict === "violated" ? "counterexample" : "witness"}
        current={current}
        formula={shownFormula() || undefined}
        onNode={chooseNode}
        onEdge={minimise ? undefined : chooseEdge}
        tools={tools}
      >
        <div class="bar one-line">
          {run.length > 1 && (
            <Scrubber noun="step" position={stepIndex.value} last={run.length - 1} onMove={chooseStep} />
          )}
          {current && <Mark state={current} />}
          {current && (
            <p class="state-line" tabIndex={0} title={describeState(current)}>
              {describeChange(current, sameState(current, run[stepIndex.value]) ? run[stepIndex.value - 1] : undefined)}
            </p>
          )}
        </div>
      </ExploredGraph>
    </div>
  );
}
