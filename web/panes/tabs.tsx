import type { JSX } from "preact";
import { VIEW_NAMES, type ViewName } from "piecewise";
import { isFaded, type Checked } from "../state/checking.js";
import { language } from "../state/outline.js";
import { isPresenting, present, stopPresenting } from "../state/presenting.js";
import { sweep } from "../state/sweep.js";
import { SweepView } from "../views/sweep.js";
import { IconButton } from "../ui/icons.js";
import { setView, view } from "../state/scene.js";
import { result } from "../state/selection.js";
import { lazy } from "../views/lazy.js";
import { StatesView } from "../views/states.js";
import { TraceView } from "../views/trace.js";
import { capitalised } from "../ui/words.js";

const VIEWS: Record<ViewName, (props: { model: Checked }) => JSX.Element | null> = {
  graph: lazy(async () => (await import("../views/state-graph.js")).StateGraphView),
  states: StatesView,
  trace: TraceView,
  simulate: lazy(async () => (await import("../views/simulator.js")).SimulatorView),
  how: lazy(async () => (await import("../views/how.js")).HowView),
  compare: lazy(async () => (await import("../views/compare.js")).CompareView),
  alphabet: lazy(async () => (await import("../views/alphabet.js")).AlphabetView),
  sweep: SweepView,
};
const TABS = VIEW_NAMES.map((id) => ({ id, title: capitalised(id), View: VIEWS[id] }));

export function defaultTab(): ViewName {
  const { trace, evidence } = result.value ?? {};
  const rounds = evidence?.rounds?.length ?? 0;
  if (view.value.game) return "how";
  if (sweep.value) return "sweep";
  // No one run shows that a path is missing; the states in which the formula holds do.
  if (evidence?.formula) return "graph";
  // A method that took one round has less to tell than its counterexample.
  if (trace && rounds <= 1) return "trace";
  return rounds > 0 || evidence?.figures?.length ? "how" : "graph";
}

function isOffered(id: ViewName): boolean {
  if (id === "compare") return (language.value?.methods.length ?? 0) > 1;
  if (id === "alphabet") return language.value?.name === "fsp";
  return id !== "sweep" || sweep.value !== undefined;
}

export function Tabs({ model }: { model: Checked }): JSX.Element {
  const tabs = TABS.filter(({ id }) => isOffered(id));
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
      <div class="views-head">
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
        {isPresenting.value ? (
          <IconButton icon="shrink" label="Leave the full screen" onClick={stopPresenting} />
        ) : (
          <IconButton icon="enlarge" label="Fill the screen" onClick={() => present()} />
        )}
      </div>
      <div class="panel" role="tabpanel" aria-labelledby={`tab-${current?.id}`} tabIndex={0}>
        {current && <current.View model={model} />}
      </div>
    </section>
  );
}
