// Each draft has a key of its own in local storage, so that neither another model nor another tab overwrites it.
import { sceneSchema, type Scene } from "piecewise";
import * as v from "valibot";
import { readStored, store, storedKeys } from "./storage.js";

const PREFIX = "piecewise.draft.";
const draftSchema = v.object({ version: v.literal(1), savedAt: v.number(), scene: sceneSchema });

/** Which draft a tab writes to, and when it last did. */
export interface DraftHandle {
  id: string;
  savedAt: number;
}

export interface Draft extends DraftHandle {
  scene: Scene;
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
export function saveDraft(scene: Scene, handle: DraftHandle | undefined): DraftHandle | undefined {
  const isOurs = handle && readDraft(handle.id)?.savedAt === handle.savedAt;
  const id = isOurs ? handle.id : Math.random().toString(36).slice(2, 12);
  const savedAt = Math.max(Date.now(), (handle?.savedAt ?? 0) + 1);
  return store(PREFIX + id, JSON.stringify({ version: 1, savedAt, scene })) ? { id, savedAt } : undefined;
}

export function deleteDraft(id: string): void {
  store(PREFIX + id);
}
