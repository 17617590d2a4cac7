// A view, or one figure of it, on the whole screen.
import { computed, effect } from "@preact/signals";
import { setView, view } from "./scene.js";

export const isPresenting = computed(() => view.value.full === true);
/** The title of the figure that has the screen to itself. */
export const presentedFigure = computed(() => (isPresenting.value ? view.value.figure : undefined));

/** Where the browser refuses the screen, as in a frame without the right to it, the view fills the window. */
export function present(figure?: string): void {
  setView({ full: true, figure });
  if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
}

export function stopPresenting(): void {
  setView({ full: undefined, figure: undefined });
}

export function watchPresenting(): void {
  effect(() => {
    document.documentElement.classList.toggle("presenting", isPresenting.value);
    if (!isPresenting.value && document.fullscreenElement) void document.exitFullscreen();
  });
  document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? stopPresenting());
  addEventListener("keydown", ({ key, defaultPrevented }) => {
    const isFree = !defaultPrevented && !document.querySelector("dialog[open]");
    if (key === "Escape" && isFree && isPresenting.value) stopPresenting();
  });
}
