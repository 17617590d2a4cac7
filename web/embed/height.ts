// Course platforms that know the message lti.frameResize fit the frame to its content.
import type { EmbedSettings } from "piecewise";
import { isPresenting } from "../state/presenting.js";

const LEAST = 160;
const MOST = 760;
const SETTLE_MS = 150;
/** What is shown has nearly this height, so a change would only make the page jump. */
const SLACK = 6;

/** The height at which nothing scrolls, within limits. Each box keeps its position. */
function neededHeight(content: HTMLElement): number {
  const scrolled = [...content.querySelectorAll(".panel, .scroll, .cm-scroller")].map(
    (box) => [box, box.scrollTop] as const,
  );
  content.classList.add("measuring");
  const height = content.offsetHeight + SLACK;
  content.classList.remove("measuring");
  for (const [box, top] of scrolled) box.scrollTop = top;
  return Math.max(LEAST, Math.min(MOST, height));
}

/** An embed that fits follows what it shows until the reader uses it; from then on it only grows. */
export function reportHeight(content: HTMLElement, { height: given = 0, fits }: EmbedSettings): void {
  let [wanted, told, isUsed] = [given, 0, false];
  const tell = (): void => {
    // Side by side, the panes fill whatever frame they get; stacked, they have a height of their own.
    const isStacked = getComputedStyle(content.querySelector("main") ?? content).display === "flex";
    const height = Math.ceil(isStacked ? content.offsetHeight : wanted);
    if (height !== told && parent !== window) parent.postMessage({ subject: "lti.frameResize", height }, "*");
    told = height;
  };
  new ResizeObserver(tell).observe(content);
  if (!fits) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const measure = (): void => {
    if (isPresenting.value || content.querySelector('[aria-busy="true"]')) return;
    const needed = neededHeight(content);
    if (needed > wanted + SLACK || (!isUsed && needed < wanted - SLACK)) wanted = needed;
    tell();
  };
  for (const use of ["pointerdown", "keydown"]) addEventListener(use, () => (isUsed = true));
  new MutationObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(measure, SETTLE_MS);
  }).observe(content, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
}
