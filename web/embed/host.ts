// The messages between an embed and the page around it. docs/embedding.md lists them.
import { decodeText, grade, sceneSchema } from "piecewise";
import * as v from "valibot";
import { checked, runCheck } from "../state/checking.js";
import { exercise } from "../state/scene.js";
import { openEmbedded } from "./edits.js";

const VERSION = 1;
const messageSchema = v.variant("type", [
  v.object({ type: v.literal("hello") }),
  v.object({ type: v.literal("run") }),
  v.object({ type: v.literal("set"), ...sceneSchema.entries }),
]);

/** Results go only to a host that has spoken, since they hold what the reader wrote. */
let hostOrigin: string | undefined;

function tell(message: object, origin = hostOrigin): void {
  if (origin && parent !== window) parent.postMessage({ piecewise: VERSION, ...message }, origin);
}

function tellResults(): void {
  const [model, task] = [checked.peek(), exercise.peek()];
  if (model)
    tell({
      type: "results",
      text: model.text,
      report: model.report,
      grade: task && grade(model.text, model.report, task),
    });
}

function receive({ source, origin, data }: MessageEvent<{ piecewise?: unknown } | null>, wake: () => void): void {
  if (source !== parent || parent === window || data?.piecewise === undefined) return;
  hostOrigin = origin === "null" ? "*" : origin;
  if (data.piecewise !== VERSION)
    return tell({ type: "error", message: `this embed speaks version ${VERSION} of the messages` });
  const parsed = v.safeParse(messageSchema, data);
  if (!parsed.success) return tell({ type: "error", message: v.summarize(parsed.issues) });
  const message = parsed.output;
  if (message.type === "hello") return tellResults();
  wake();
  if (message.type === "set") openEmbedded({ ...message, text: decodeText(message.text) }, { restores: false });
  else void runCheck();
}

export function listenToHost(wake: () => void): void {
  addEventListener("message", (event) => receive(event, wake));
  checked.subscribe(tellResults);
  tell({ type: "ready" }, "*");
}

/** Course platforms that know this message fit the frame to its content. */
export function reportHeight(content: HTMLElement, wanted: number): void {
  let last = 0;
  new ResizeObserver(() => {
    // Side by side, the panes fill whatever frame they get; stacked, they have a height of their own.
    const isStacked = getComputedStyle(content.querySelector("main") ?? content).display === "flex";
    const height = Math.ceil(isStacked ? content.offsetHeight : wanted);
    if (height !== last && parent !== window) parent.postMessage({ subject: "lti.frameResize", height }, "*");
    last = height;
  }).observe(content);
}
