// Opens models, and keeps what the user changes in them as a draft.
import { effect } from "@preact/signals";
import { decodeText, type Scene } from "piecewise";
import { counted } from "../ui/words.js";
import { exampleScene, type Example } from "./examples.js";
import { completed, modelsAmong, type NamedText } from "./files.js";
import { explain, notice } from "./notice.js";
import { generation, openScene, options, scene, setOptions, text } from "./scene.js";
import { isDraftsFile, saveDraft, unpackDrafts, type Draft, type DraftHandle } from "./drafts.js";

const SAVE_MS = 250;
const MOST_FILE_BYTES = 32 * 2 ** 20;

let handle: DraftHandle | undefined;
let saved: { text: string; options: object } | undefined;
let isUnsaved = false;
let lastFile: number | undefined;

export function currentDraft(): DraftHandle | undefined {
  return handle;
}

/** Whether the scene came from the user's disk, as opposed to a link, a draft or the gallery. */
export function isFromFile(): boolean {
  return lastFile === generation.peek();
}

/** False if there are changes that the browser would not store. */
export function saveChanges(): boolean {
  if (!saved || (saved.text === text.peek() && saved.options === options.peek())) return true;
  const next = saveDraft(scene.peek(), handle);
  if (!next && !isUnsaved)
    notice.value = "This browser does not keep drafts here. Use Save or Share to keep your work.";
  isUnsaved = !next;
  if (!next) return false;
  handle = next;
  saved = { text: text.peek(), options: options.peek() };
  return true;
}

export function open(next: Scene, draft?: DraftHandle): void {
  if (!saveChanges() && !confirm("Your changes could not be kept as a draft. Open the other model anyway?")) return;
  handle = draft;
  saved = { text: next.text, options: next.options };
  notice.value = undefined;
  openScene(next);
}

/** An embed's draft stays that embed's, so changes to it start a new one. */
export function openDraft({ id, savedAt, scene, embed }: Draft): void {
  open(scene, embed ? undefined : { id, savedAt });
}

export async function openExample(example: Example): Promise<void> {
  try {
    open(await exampleScene(example));
  } catch (error) {
    notice.value = `The example did not load. ${explain(error)}`;
  }
}

async function readFile(file: File): Promise<NamedText | undefined> {
  try {
    if (file.size > MOST_FILE_BYTES) throw new Error("it is too large to be a model");
    const content = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (content.includes("\0")) throw new Error("it is a binary file, not the text of a model");
    if (!isDraftsFile(content)) return { name: file.name, text: content };
    notice.value = `${counted(unpackDrafts(content), "new draft")} added to Drafts.`;
  } catch (error) {
    notice.value = `${file.name} did not open. ${explain(error)}`;
  }
  return undefined;
}

/** A file of properties, or one that it includes, joins the open model. Drafts join the drafts. The rest are models. */
export async function openFiles(files: File[]): Promise<void> {
  const isProps = ({ name }: NamedText): boolean => /\.(props|pctl|csl)$/i.test(name);
  notice.value = undefined;
  const given = (await Promise.all(files.map(readFile))).filter((file) => file !== undefined);
  const [said, models] = [notice.peek(), given.filter((file) => !isProps(file))];
  const whole = completed(scene.value, models);
  if (whole) setOptions({ files: whole.options.files });
  else modelsAmong(models).forEach((model) => open(model));
  for (const { text: props } of given.filter(isProps)) {
    if (options.value.props?.trim()) open({ ...scene.value, options: { ...options.value, props } });
    else setOptions({ props });
  }
  if (!whole && models.length > 0) lastFile = generation.peek();
  if (said) notice.value = said;
}

export function keepDrafts(): void {
  effect(() => {
    const [opened] = [generation.value, text.value, options.value];
    const timer = opened > 0 ? setTimeout(saveChanges, SAVE_MS) : undefined;
    return () => clearTimeout(timer);
  });
}
