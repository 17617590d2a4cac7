// Each draft has a key of its own in local storage, so that neither another model nor another tab overwrites it.
import { InputError, sceneSchema, type Scene } from "piecewise";
import * as v from "valibot";
import { askToPersist, readStored, store, storedKeys } from "./storage.js";

const PREFIX = "piecewise.draft.";
/** Which embed a draft was written in. web/embed/identity.ts says what the parts are. */
const originSchema = v.object({ identity: v.string(), start: v.string(), task: v.optional(v.string()) });
const draftSchema = v.object({
  version: v.literal(1),
  savedAt: v.number(),
  scene: sceneSchema,
  embed: v.optional(originSchema),
});
const FILE_FORMAT = "piecewise drafts";
const fileSchema = v.object({ format: v.literal(FILE_FORMAT), version: v.literal(1), drafts: v.array(draftSchema) });

export type EmbedOrigin = v.InferOutput<typeof originSchema>;

/** Which draft a tab writes to, and when it last did. */
export interface DraftHandle {
  id: string;
  savedAt: number;
}

export interface Draft extends DraftHandle {
  scene: Scene;
  embed?: EmbedOrigin;
}

function newId(): string {
  return Math.random().toString(36).slice(2, 12);
}

function record({ savedAt, scene, embed }: Omit<Draft, "id">): v.InferOutput<typeof draftSchema> {
  return { version: 1, savedAt, scene, embed };
}

export function readDraft(id: string): Draft | undefined {
  try {
    return { id, ...v.parse(draftSchema, JSON.parse(readStored(PREFIX + id) ?? "")) };
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function listDrafts(): Draft[] {
  const drafts = storedKeys(PREFIX).flatMap((key) => readDraft(key.slice(PREFIX.length)) ?? []);
  return drafts.sort((left, right) => right.savedAt - left.savedAt);
}

/** Writes to the handle's draft, or to a new one if another tab has changed that since. Nothing if storage refuses. */
export function saveDraft(scene: Scene, handle: DraftHandle | undefined, embed?: EmbedOrigin): DraftHandle | undefined {
  const isOurs = handle && readDraft(handle.id)?.savedAt === handle.savedAt;
  const id = isOurs ? handle.id : newId();
  const savedAt = Math.max(Date.now(), (handle?.savedAt ?? 0) + 1);
  if (!store(PREFIX + id, JSON.stringify(record({ savedAt, scene, embed })))) return undefined;
  void askToPersist();
  return { id, savedAt };
}

export function deleteDraft(id: string): void {
  store(PREFIX + id);
}

/** All drafts as the text of one file. */
export function packDrafts(): string {
  return JSON.stringify({ format: FILE_FORMAT, version: 1, drafts: listDrafts().map(record) });
}

export function isDraftsFile(text: string): boolean {
  return /^\s*\{\s*"format":\s*"piecewise drafts"/.test(text);
}

function parseDraftsFile(text: string): Omit<Draft, "id">[] {
  try {
    return v.parse(fileSchema, JSON.parse(text)).drafts;
  } catch {
    throw InputError.of("this file of drafts is damaged, or from a newer Piecewise", "save the drafts again");
  }
}

/** Adds the drafts of such a file that are not here yet, and replaces none. Returns how many those are. */
export function unpackDrafts(text: string): number {
  const contentOf = ({ scene, embed }: Omit<Draft, "id">): string => JSON.stringify([scene, embed]);
  const known = new Set(listDrafts().map(contentOf));
  const fresh = parseDraftsFile(text).filter((draft) => !known.has(contentOf(draft)));
  for (const draft of fresh) {
    if (store(PREFIX + newId(), JSON.stringify(record(draft)))) continue;
    throw InputError.of(
      "this browser has no room for all its drafts",
      "keep the file, delete some drafts, and open it again",
    );
  }
  return fresh.length;
}
