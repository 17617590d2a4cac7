// The grade of the text on the screen, which follows each check of an exercise.
import { computed, effect, signal } from "@preact/signals";
import type { Grade, View } from "piecewise";
import { checked, isStale, optionsFor, type Checked } from "./checking.js";
import { explain } from "./notice.js";
import { exercise, played } from "./scene.js";

/** A quick grading may finish, since stopping one ends its worker. */
const PATIENCE_MS = 1500;

interface Graded {
  model: Checked;
  grade?: Grade;
  /** Why there is no grade, which is not the student's fault. */
  trouble?: string;
}

export const lastGraded = signal<Graded | undefined>(undefined);
export const graded = computed(() =>
  !isStale.value && lastGraded.value?.model === checked.value ? lastGraded.value : undefined,
);

export function watchExercise(): void {
  effect(() => {
    const [model, task] = [checked.value, exercise.value];
    if (!model || !task) return;
    const moves = played.value;
    const control = new AbortController();
    const show = (outcome: Omit<Graded, "model">): unknown =>
      checked.peek() === model && played.peek() === moves && (lastGraded.value = { model, ...outcome });
    import("./grader.js")
      .then(({ graderFor }) =>
        graderFor(task, optionsFor(model)).grade(model.text, {
          report: model.report,
          view: JSON.parse(moves) as View,
          signal: control.signal,
        }),
      )
      .then(
        (grade) => show({ grade }),
        (error: unknown) => show({ trouble: explain(error) }),
      );
    return () => void setTimeout(() => control.abort(), PATIENCE_MS);
  });
}
