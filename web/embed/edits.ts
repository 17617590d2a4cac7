// A reader's edits outlive a reload of the course page, as drafts, where the frame may use storage.
import { batch, effect, signal } from "@preact/signals";
import type { Scene } from "piecewise";
import { listDrafts, saveDraft, type Draft, type DraftHandle, type EmbedOrigin } from "../state/drafts.js";
import { isReadOnly, openScene, options, scene, setOptions, setText, text } from "../state/scene.js";
import { firstFormatEdits, isRelated, originOf } from "./identity.js";

/** What a reader can change for good. */
interface Edits {
  text: string;
  props?: string;
  moves?: string[];
}

/** The scene as its author made it. */
export const original = signal<Scene | undefined>(undefined);
/** What the reader should know about the keeping of the edits. */
export const keeping = signal<"restored" | "refused" | undefined>(undefined);
/** Edits from another tab, or of another version of this embed. */
export const otherDrafts = signal<Draft[]>([]);

let origin: EmbedOrigin | undefined;
let handle: DraftHandle | undefined;
let saved: Edits | undefined;

function editsOf({ text, options, view, exercise }: Scene): Edits {
  return { text, props: options.props, moves: exercise && view.moves };
}

function areSame(left: Edits, right: Edits): boolean {
  return left.text === right.text && left.props === right.props && String(left.moves) === String(right.moves);
}

function findOtherDrafts(): void {
  const [start, here] = [original.peek(), origin];
  if (!start || !here || isReadOnly.peek()) return;
  // Only texts can be taken over, so the moves of another game on the same model are not offered.
  const textsOf = (each: Scene): Edits => ({ ...editsOf(each), moves: undefined });
  otherDrafts.value = listDrafts().filter(({ id, embed, scene }) => {
    return embed && id !== handle?.id && isRelated(embed, here) && !areSame(textsOf(scene), textsOf(start));
  });
}

/** With `restores`, the reader's latest edits of this scene come back. */
export function openEmbedded(start: Scene, { key, restores = true }: { key?: string; restores?: boolean } = {}): void {
  const here = (origin = originOf(start, key));
  const mayRestore = restores && !isReadOnly.peek();
  const draft = mayRestore ? listDrafts().find(({ embed }) => embed?.identity === here.identity) : undefined;
  const earlier: Edits | undefined = draft ? editsOf(draft.scene) : mayRestore ? firstFormatEdits(start) : undefined;
  const edits = {
    text: earlier?.text ?? start.text,
    props: earlier?.props ?? start.options.props,
    moves: earlier?.moves ?? editsOf(start).moves,
  };
  [handle, saved] = [draft, edits];
  batch(() => {
    const given = edits.props === undefined ? start.options : { ...start.options, props: edits.props };
    openScene({
      ...start,
      text: edits.text,
      options: given,
      view: edits.moves ? { ...start.view, moves: edits.moves } : start.view,
    });
    original.value = start;
    keeping.value = areSame(edits, editsOf(start)) ? undefined : "restored";
    findOtherDrafts();
  });
}

export function isEdited(): boolean {
  const start = original.value;
  return start !== undefined && (text.value !== start.text || options.value.props !== start.options.props);
}

/** Shows the text of another scene, in a new draft, so that the present edits stay too. */
export function takeEditsOf(other: Scene): void {
  handle = undefined;
  batch(() => {
    setText(other.text);
    setOptions({ props: other.options.props });
  });
}

export function keepEdits(): void {
  effect(() => {
    const edits = editsOf(scene.value);
    if (!saved || areSame(edits, saved)) return;
    const [before, next] = [handle, saveDraft(scene.peek(), handle, origin)];
    keeping.value = next ? undefined : "refused";
    if (!next) return;
    [handle, saved] = [next, edits];
    if (before?.id !== next.id) findOtherDrafts();
  });
}
