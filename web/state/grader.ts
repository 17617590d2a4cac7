// The grader, in a module of its own so that only exercises download it.
import { Grader, type Exercise, type Options } from "piecewise";
import { engines } from "./engines.js";

let known: { key: string; grader: Grader } | undefined;

/** The same one as last time if it can be, since it remembers what it has found out about the start. */
export function graderFor(exercise: Exercise, options: Options): Grader {
  const key = JSON.stringify([exercise, options]);
  if (known?.key !== key) known = { key, grader: new Grader(engines.grading, exercise, options) };
  return known.grader;
}
