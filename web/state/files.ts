// A model of several files: the others are in `options.files`.
import { includedPaths, type Scene } from "piecewise";

export interface NamedText {
  name: string;
  text: string;
}

function namesIncludedBy({ text }: NamedText): string[] {
  return includedPaths(text).map((path) => path.split(/[/\\]/).at(-1) ?? path);
}

/** The files that `model` includes, directly or not, among `given`. */
function includedBy(model: NamedText, given: NamedText[]): NamedText[] {
  const reached = new Set([model]);
  for (const file of reached) {
    const names = namesIncludedBy(file);
    given.filter(({ name }) => names.includes(name)).forEach((each) => reached.add(each));
  }
  return [...reached].slice(1);
}

function byName(files: NamedText[]): Record<string, string> {
  return Object.fromEntries(files.map(({ name, text }) => [name, text]));
}

/** The models among files that came together. A file that another includes is part of that one. */
export function modelsAmong(given: NamedText[]): Scene[] {
  const models = given.map((model) => ({ model, parts: includedBy(model, given) }));
  const taken = new Set<NamedText>();
  const scenes: Scene[] = [];
  for (const { model, parts } of models.toSorted((left, right) => right.parts.length - left.parts.length)) {
    if (taken.has(model)) continue;
    parts.forEach((part) => taken.add(part));
    const options = { filename: model.name, ...(parts.length > 0 && { files: byName(parts) }) };
    scenes.push({ text: model.text, options, view: {} });
  }
  return scenes;
}

/** The scene with the files added, if each is one that it includes and lacks. */
export function completed(scene: Scene, given: NamedText[]): Scene | undefined {
  const { filename = "", files = {} } = scene.options;
  const known = Object.entries(files).map(([name, text]) => ({ name, text }));
  const lacking = given.filter(({ name }) => name !== filename && !Object.hasOwn(files, name));
  const parts = includedBy({ name: filename, text: scene.text }, [...known, ...lacking]);
  if (given.length === 0 || !given.every((file) => parts.includes(file))) return undefined;
  return { ...scene, options: { ...scene.options, files: { ...files, ...byName(given) } } };
}
