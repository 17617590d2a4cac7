import type { JSX } from "preact";
import { VIEW_NAMES, type ViewName } from "piecewise";
import { isFaded, type Checked } from "../state/checking.js";
import { language } from "../state/outline.js";
import { setView, view } from "../state/scene.js";
import { result } from "../state/selection.js";
import { CompareView } from "../views/compare.js";
import { HowView } from "../views/how.js";
import { SimulatorView } from "../views/simulator.js";
import { StateGraphView } from "../views/state-graph.js";
import { StatesView } from "../views/states.js";
import { TraceView } from "../views/trace.js";
import { capitalised } from "../ui/words.js";

const VIEWS: Record<ViewName, (props: { model: Checked }) => JSX.Element> = {
  graph: StateGraphView,
  states: StatesView,
  trace: TraceView,
  simulate: SimulatorView,
  how: HowView,
  compare: CompareView,
};
const TABS = VIEW_NAMES.map((id) => ({ id, title: capitalised(id), View: VIEWS[id] }));

function defaultTab(): ViewName {
  const { trace, evidence } = result.value ?? {};
  const rounds = evidence?.rounds?.length ?? 0;
  // A method that took one round has less to tell than its counterexample.
  if (trace && rounds <= 1) return "trace";
  return rounds > 0 || evidence?.figures?.length ? "how" : "graph";
}

export function Tabs({ model }: { model: Checked }): JSX.Element {
  const tabs = TABS.filter(({ id }) => id !== "compare" || (language.value?.methods.length ?? 0) > 1);
  const current = tabs.find(({ id }) => id === view.value.tab) ?? tabs.find(({ id }) => id === defaultTab());
  const moveFocus = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const next = direction && current && tabs.at((tabs.indexOf(current) + direction) % tabs.length);
    if (!next) return;
    setView({ tab: next.id });
    document.getElementById(`tab-${next.id}`)?.focus();
  };
  return (
    <section class={`views ${isFaded.value ? "stale" : ""}`} aria-label="Views">
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={moveFocus}>
        {tabs.map((tab) => (
          <button
            key={tab.id}
            id={`tab-${tab.id}`}
            role="tab"
            aria-selected={tab === current}
            tabIndex={tab === current ? 0 : -1}
            onClick={() => setView({ tab: tab.id })}
          >
            {tab.title}
          </button>
        ))}
      </div>
      <div class="panel" role="tabpanel" aria-labelledby={`tab-${current?.id}`} tabIndex={0}>
        {current && <current.View model={model} />}
      </div>
    </section>
  );
}
