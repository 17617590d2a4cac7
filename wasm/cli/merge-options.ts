import type { Options } from "../library/options.js";

/** The options of an exercise, with those that the command line gives in their place. */
export function mergeOptions(exercise: Options | undefined, given: Options): Options {
  return { ...exercise, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
