// A reader's edits outlive a reload of the course page, where the frame may use storage.
import { effect, signal } from "@preact/signals";
import type { Scene } from "piecewise";
import { isReadOnly, openScene, options, text } from "../state/scene.js";
import { readStored, store } from "../state/storage.js";

/** The scene as its author made it. */
export const original = signal<Scene | undefined>(undefined);

/** The FNV-1a hash of what tells embeds apart. */
function keyOf(scene: Scene): string {
  let hash = 0xcbf29ce484222325n;
  for (const character of JSON.stringify([scene.text, scene.options.props ?? ""])) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  }
  return `piecewise.embed.${hash.toString(36)}`;
}

function withEdits(scene: Scene): Scene {
  try {
    const edits = JSON.parse(readStored(keyOf(scene)) ?? "") as { text: unknown; props?: string };
    if (isReadOnly.peek() || typeof edits.text !== "string") return scene;
    return {
      ...scene,
      text: edits.text,
      options: edits.props === undefined ? scene.options : { ...scene.options, props: edits.props },
    };
  } catch {
    return scene;
  }
}

/** With `restores`, the reader's earlier edits of this scene come back. */
export function openEmbedded(scene: Scene, restores = true): void {
  original.value = undefined;
  openScene(restores ? withEdits(scene) : scene);
  original.value = scene;
}

export function isEdited(): boolean {
  const scene = original.value;
  return scene !== undefined && (text.value !== scene.text || options.value.props !== scene.options.props);
}

export function keepEdits(): void {
  let wasEdited = false;
  effect(() => {
    const scene = original.value;
    if (!scene) return void (wasEdited = false);
    if (isEdited()) store(keyOf(scene), JSON.stringify({ version: 1, text: text.value, props: options.value.props }));
    else if (wasEdited) store(keyOf(scene));
    wasEdited = isEdited();
  });
}
