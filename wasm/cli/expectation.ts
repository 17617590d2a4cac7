import { dirname } from "node:path";
import * as v from "valibot";
import { readLink } from "../library/link.js";
import type { Options } from "../library/options.js";
import { InputError } from "../library/report.js";
import { exerciseSchema, sceneSchema, type Exercise, type View } from "../library/scene.js";
import { folderShelf, givenShelf, readIncludes, type Shelf } from "./includes.js";
import { readText } from "./input.js";

const HINT = 'write, for example, {"goal": [{"kind": "deadlock", "verdict": "holds"}]}, or the link of an exercise';
const fileSchema = v.strictObject({ ...exerciseSchema.entries, options: sceneSchema.entries.options });

export function isLink(text: string): boolean {
  return /^https?:\/\/\S+$/.test(text);
}

/** Where the files are that come with an exercise or an answer: in its options, and in its folder if it has one. */
export function shelvesOf(path: string, options: Options = {}): Shelf[] {
  const hasFolder = !isLink(path) && path !== "-";
  return [givenShelf(options.files), ...(hasFolder ? [folderShelf(dirname(path), true)] : [])];
}

/** An exercise with the options to check it under, from a JSON file, its link, or a file that holds that. */
export async function readExpectation(path: string): Promise<{ exercise: Exercise; options: Options }> {
  const text = isLink(path) ? path : (await readText(path)).trim();
  if (isLink(text)) {
    const { exercise, options = {} } = readLink(text) ?? {};
    if (exercise) return { exercise, options };
    throw InputError.of(`the link in ${path} is no exercise`, HINT);
  }
  try {
    const { options, ...exercise } = v.parse(fileSchema, JSON.parse(text));
    const beside = readIncludes(exercise.start ?? "", shelvesOf(path, options), options?.filename);
    return { exercise, options: beside ? { ...options, files: { ...beside, ...options?.files } } : options };
  } catch (error) {
    const place = v.isValiError(error) ? ` at ${v.getDotPath(error.issues[0]) ?? "its top"}` : "";
    throw InputError.of(`${path} is no exercise${place}: ${(error as Error).message}`, HINT);
  }
}

/** An exercise with a game opens in that game. */
export function viewFor({ goal }: Exercise): View {
  const { play: game, result = 0 } = goal.find(({ play }) => play) ?? {};
  return game ? { game, result } : {};
}
