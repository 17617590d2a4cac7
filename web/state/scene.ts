// What is on the screen. Everything else is derived from these signals.
import { batch, computed, signal } from "@preact/signals";
import type { Exercise, Options, Scene, View } from "piecewise";

export const text = signal("");
export const options = signal<Options>({});
export const view = signal<View>({});
export const exampleId = signal<string | undefined>(undefined);
export const exercise = signal<Exercise | undefined>(undefined);
/** Set by an embed; it is no part of the scene. */
export const isReadOnly = signal(false);
/** Counts the scenes that were opened, as opposed to edited. It is 0 until the first. */
export const generation = signal(0);

export const scene = computed<Scene>(() => ({
  text: text.value,
  options: options.value,
  view: view.value,
  example: exampleId.value,
  exercise: exercise.value,
}));

export function openScene(next: Scene): void {
  batch(() => {
    text.value = next.text;
    options.value = next.options;
    view.value = next.view;
    exampleId.value = next.example;
    exercise.value = next.exercise;
    generation.value += 1;
  });
}

function merged<Fields extends object>(current: Fields, changes: Partial<Fields>): Fields {
  return Object.fromEntries(
    Object.entries({ ...current, ...changes }).filter(([, value]) => value !== undefined),
  ) as Fields;
}

export function setView(changes: Partial<View>): void {
  view.value = merged(view.value, changes);
}

/** Positions in a trace or a walk mean nothing once the model is another. */
function forgetPositions(): void {
  setView({ step: undefined, round: undefined, walk: undefined, walkStep: undefined, moves: undefined });
}

export function setText(next: string): void {
  batch(() => {
    text.value = next;
    forgetPositions();
  });
}

export function setOptions(changes: Partial<Options>): void {
  batch(() => {
    options.value = merged(options.value, changes);
    forgetPositions();
  });
}

/** The student's moves as one text, so that what depends on them ignores the rest of the view. */
export const played = computed(() => JSON.stringify({ game: view.value.game, moves: view.value.moves }));

/** Adds a move to the game that is being played. */
export function makeMove(move: string): void {
  setView({ moves: [...(view.value.moves ?? []), move] });
}

/** An exercise whose goals are all games is about the moves, and its text stays as it is. */
export const isGame = computed(() => exercise.value?.goal.every(({ play }) => play) ?? false);
