// The one script of the docs and the tour: the theme, frames that fit their content, and the exercises that are done.
import { readStored, store } from "../state/storage.js";
import { watchTheme } from "../state/theme.js";

const DONE = "piecewise.tour.";

function listen({ source, data }: MessageEvent): void {
  const frame = [...document.querySelectorAll("iframe")].find(({ contentWindow }) => contentWindow === source);
  if (frame && data?.subject === "lti.frameResize") frame.height = String(Number(data.height));
  if (!frame?.dataset.task) return;
  if (data?.type === "ready") frame.contentWindow?.postMessage({ piecewise: 1, type: "hello" }, location.origin);
  if (data?.grade?.passed) store(DONE + frame.dataset.task, "done");
}

function showProgress(): void {
  for (const link of document.querySelectorAll<HTMLElement>("[data-tasks]")) {
    const tasks = link.dataset.tasks?.split(" ") ?? [];
    const done = tasks.filter((name) => readStored(DONE + name)).length;
    const textContent = done === tasks.length ? "✓ done" : `${done} of ${tasks.length} done`;
    if (done > 0)
      link.parentElement?.append(
        " ",
        Object.assign(document.createElement("strong"), { className: "done", textContent }),
      );
  }
}

watchTheme();
addEventListener("message", listen);
addEventListener("DOMContentLoaded", showProgress);
