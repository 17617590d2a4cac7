import type { Options, Scene, View } from "piecewise";

export interface Example {
  /** Its folder and name, as in "fsp/diners". Links hold this. */
  id: string;
  title: string;
  story: string;
  try: string;
  order: number;
  options?: Options;
  view?: View;
  /** A function from a size to a model of that size, for plots of time against size. */
  family?: { generator: string; export: string; sizes: number[] };
}

export interface ExampleGroup {
  title: string;
  order: number;
  examples: Example[];
}

const FOLDER = "../../examples/";
const descriptions = import.meta.glob<Example>("../../examples/*/*.json", { eager: true, import: "default" });
const texts = import.meta.glob<string>(["../../examples/*/*", "!**/*.{json,js,md}"], {
  query: "?raw",
  import: "default",
});
const generators = import.meta.glob<Record<string, (size: number) => string>>("../../examples/*/*.js");

const byOrder = (left: { order: number }, right: { order: number }): number => left.order - right.order;
const entries = Object.entries(descriptions).map(([path, entry]) => ({
  ...entry,
  id: path.slice(FOLDER.length, -".json".length),
}));
const examples = entries.filter(({ id }) => !id.endsWith("/group")).sort(byOrder);

export const exampleGroups: ExampleGroup[] = entries
  .filter(({ id }) => id.endsWith("/group"))
  .map((group) => ({ ...group, examples: examples.filter(({ id }) => id.startsWith(group.id.replace(/group$/, ""))) }))
  .sort(byOrder);

export function findExample(id: string | undefined): Example | undefined {
  return examples.find((example) => example.id === id);
}

export async function exampleScene({ id, options, view = {} }: Example): Promise<Scene> {
  const files = Object.keys(texts).filter((path) => path.startsWith(`${FOLDER}${id}.`));
  const model = files.find((path) => !path.endsWith(".props")) ?? "";
  const [text = "", props] = await Promise.all([texts[model]?.(), texts[`${FOLDER}${id}.props`]?.()]);
  const filename = model.slice(model.lastIndexOf("/") + 1);
  return { text, options: { filename, ...(props === undefined ? {} : { props }), ...options }, view, example: id };
}

/** A small model to start from. It has no file name, so its language follows what is made of it. */
export async function templateScene(extension: string): Promise<Scene> {
  const read = (ending: string): Promise<string> | undefined => texts[`${FOLDER}templates/new.${ending}`]?.();
  const [text = "", props] = await Promise.all([read(extension), extension === "pm" ? read("props") : undefined]);
  return { text, options: props ? { props } : {}, view: text ? { tab: "graph" } : {} };
}

export async function loadGenerator({ id, family }: Example): Promise<((size: number) => string) | undefined> {
  if (!family) return undefined;
  const module = await generators[FOLDER + id.replace(/[^/]*$/, family.generator)]?.();
  return module?.[family.export];
}
