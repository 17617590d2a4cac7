// Whether an exercise is fit to hand out.
import type { Engine, Watch } from "../engine.js";
import type { Options } from "../options.js";
import type { Exercise } from "../scene.js";
import type { Goal } from "./goals.js";
import { Grader } from "./grader.js";

export interface Vetting {
  /** Why it must not be handed out. */
  refusal?: string;
  warnings: string[];
}

/** Whether it asks that something good happens, and not only that nothing bad does. */
function asksForWork({ run, play, reference, verdict, value, atLeast }: Goal): boolean {
  return Boolean(run ?? play ?? reference ?? value ?? atLeast) || verdict === "violated";
}

export async function vetExercise(
  engine: Engine,
  { exercise, options, solution }: { exercise: Exercise; options?: Options; solution?: string },
  watch: Watch = {},
): Promise<Vetting> {
  const grader = new Grader(engine, exercise, options);
  if ((await grader.grade(exercise.start ?? "", watch)).passed)
    return { refusal: "The start already meets every goal, so there is nothing to do.", warnings: [] };
  const graded = solution?.trim() ? await grader.grade(solution, watch) : undefined;
  if (graded && !graded.passed) return { refusal: `The solution does not pass. ${graded.faults[0]}`, warnings: [] };
  const warnings = graded ? [] : ["Without a solution, nothing shows that it can be solved."];
  if (!exercise.goal.some(asksForWork) && !(await grader.wantsActivity(watch)))
    warnings.push("A model that does nothing may pass. Add a run that must stay possible.");
  return { warnings };
}
