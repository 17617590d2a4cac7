// Beside the library's links, the page knows a short form for an unchanged example: #example=ID&tab=trace&step=2
import { InputError, makeLink, readLink, type Scene, type View } from "piecewise";
import { exampleScene, findExample } from "./examples.js";
import { sceneFromUrl } from "./remote.js";

const TEXT_FIELDS = ["tab", "graphOf", "filter", "figure", "layout", "formula", "axis", "series", "game"] as const;
const FLAG_FIELDS = ["chart", "full", "minimise"] as const;
const NUMBER_FIELDS = ["result", "step", "round"] as const;

export function playgroundUrl(): string {
  return new URL("./", location.href).href;
}

async function isUnchangedExample(scene: Scene): Promise<boolean> {
  const example = findExample(scene.example);
  const original = example && (await exampleScene(example).catch(() => undefined));
  return original?.text === scene.text && JSON.stringify(original.options) === JSON.stringify(scene.options);
}

export async function linkTo(scene: Scene, base = playgroundUrl()): Promise<string> {
  const hasLists = Object.values(scene.view).some(Array.isArray);
  if (hasLists || scene.exercise || !(await isUnchangedExample(scene))) return makeLink(scene, base);
  const fields = new URLSearchParams({ example: scene.example ?? "" });
  for (const [name, value] of Object.entries(scene.view)) fields.set(name, String(value));
  return `${base}#${fields.toString().replaceAll("%2F", "/")}`;
}

function readView(fields: URLSearchParams): View {
  const view: View = {};
  for (const name of FLAG_FIELDS) {
    if (fields.get(name) === "true") view[name] = true;
  }
  for (const name of TEXT_FIELDS) {
    if (fields.has(name)) view[name] = fields.get(name) ?? "";
  }
  for (const name of NUMBER_FIELDS) {
    if (/^\d+$/.test(fields.get(name) ?? "")) view[name] = Number(fields.get(name));
  }
  return view;
}

/** The scene of a fragment in either form. Throws an `InputError` if it should hold one and does not. */
async function sceneOf(fragment: string): Promise<Scene | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("example")) return readLink(fragment);
  const example = findExample(fields.get("example") ?? "");
  if (!example)
    throw InputError.of(
      "this link names an example that is not here",
      "it may be cut off, or made for a newer Piecewise",
    );
  const scene = await exampleScene(example);
  return { ...scene, view: { ...scene.view, ...readView(fields) } };
}

/** The scene that the address bar names, by its fragment or else by ?url=. */
export async function sceneOfAddress(): Promise<Scene | undefined> {
  const url = new URLSearchParams(location.search).get("url");
  return (await sceneOf(location.hash)) ?? (url === null ? undefined : sceneFromUrl(url));
}
