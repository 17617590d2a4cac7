// An example's story, file name and options are about its text, and go when that is replaced.
import { batch, effect, signal } from "@preact/signals";
import type { Options, Scene } from "piecewise";
import { exampleScene, findExample } from "./examples.js";
import { resembles } from "./resemblance.js";
import { exampleId, generation, options, text, view } from "./scene.js";

/** Those that the user has set. */
function ownOptions(example: Options): Options {
  const isOwn = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(example[name as keyof Options]);
  return Object.fromEntries(Object.entries(options.peek()).filter(isOwn));
}

export function watchStory(): void {
  const original = signal<{ scene: Scene; generation: number } | undefined>(undefined);
  effect(() => {
    const [opened, example] = [generation.value, findExample(exampleId.peek())];
    const remember = (scene: Scene): unknown => (original.value = { scene, generation: opened });
    if (example) exampleScene(example).then(remember, () => undefined);
  });
  effect(() => {
    if (original.value?.generation !== generation.value) return;
    const { scene } = original.value;
    const isExample = resembles(text.value, scene.text);
    if (isExample === (exampleId.peek() !== undefined)) return;
    // Undoing the replacement brings all of it back.
    batch(() => {
      exampleId.value = isExample ? scene.example : undefined;
      options.value = isExample ? { ...scene.options, ...options.peek() } : ownOptions(scene.options);
      view.value = { tab: view.peek().tab };
    });
  });
}
