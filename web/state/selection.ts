// What the user has chosen in one view, so that the others and the editor can mark it.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Moves, Place, State, Values } from "piecewise";
import { checked, isStale, optionsFor } from "./checking.js";
import { engines } from "./engines.js";
import { setView, view } from "./scene.js";

export const resultIndex = computed(() => {
  const results = checked.value?.report.results ?? [];
  const chosen = view.value.result;
  if (chosen !== undefined && chosen < results.length) return chosen;
  return Math.max(
    0,
    results.findIndex(({ verdict }) => verdict === "violated"),
  );
});

export const result = computed(() => checked.value?.report.results[resultIndex.value]);

/** The position in the result's trace; at first, its end. */
export const stepIndex = computed(() => {
  const last = (result.value?.trace?.states.length ?? 1) - 1;
  return Math.min(view.value.step ?? last, last);
});

export interface Selection {
  state?: State;
  /** The target that the state belongs to, if that is not the one which was checked. */
  of?: string;
  /** For a transition: the components that take it. The editor marks only their places. */
  actors?: string[];
  component?: string;
  place?: Place;
}

export const selection = signal<Selection>({});

export const selectedState = computed(() => {
  return selection.value.state ?? result.value?.trace?.states[stepIndex.value];
});

/** Where in the source the selected state stands. */
const statePlaces = signal<Record<string, Place>>({});

export const markedPlaces = computed<Place[]>(() => {
  if (isStale.value) return [];
  const { place, actors } = selection.value;
  if (place) return [place];
  return Object.entries(statePlaces.value).flatMap(([name, each]) => (!actors || actors.includes(name) ? each : []));
});

export function stateKey(values: Values): string {
  return JSON.stringify(values);
}

/** Whether two descriptions agree on every value that both have. */
export function sameState(left: State | undefined, right: State | undefined): boolean {
  if (!left || !right) return false;
  const shared = Object.keys(left.values).filter((name) => name in right.values);
  return shared.length > 0 && shared.every((name) => left.values[name] === right.values[name]);
}

export function chooseStep(step: number): void {
  batch(() => {
    setView({ step });
    selection.value = { place: result.value?.trace?.states[step]?.place };
  });
}

export function chooseResult(index: number): void {
  const chosen = checked.value?.report.results[index];
  const keepsTab = view.value.tab === "sweep" || (!chosen?.trace && view.value.tab !== "trace");
  batch(() => {
    if (index !== resultIndex.value) setView({ moves: undefined });
    const tab = keepsTab ? view.value.tab : chosen?.trace && !chosen.evidence.formula ? "trace" : undefined;
    setView({ result: index, step: undefined, round: undefined, formula: undefined, tab });
    selection.value = chosen?.line && !chosen.trace ? { place: chosen as Place } : {};
  });
}

export function watchSelection(): void {
  checked.subscribe(() => (selection.value = {}));
  effect(() => {
    const [model, state, target] = [checked.value, selectedState.value, selection.value.of];
    statePlaces.value = {};
    // Only a language with lanes has places for its states.
    if (!model || !state || !(selection.value.state ?? result.value?.trace?.lanes)) return;
    let isCurrent = true;
    const show = (moves: Moves): void => {
      if (isCurrent) statePlaces.value = moves.state?.places ?? {};
    };
    const options = { ...optionsFor(model, target), timeout: 0.3 };
    engines.typing.moves(model.text, options, { state: state.values }).then(show, () => undefined);
    return () => (isCurrent = false);
  });
}
