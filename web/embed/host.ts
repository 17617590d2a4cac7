// The messages between an embed and the page around it. docs/embedding.md lists them.
import { effect } from "@preact/signals";
import { decodeText, sceneSchema } from "piecewise";
import * as v from "valibot";
import { checked, runCheck } from "../state/checking.js";
import { lastGraded } from "../state/grading.js";
import { exercise, played, text } from "../state/scene.js";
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

/** The results of an exercise wait for their grade. */
function tellResults(): void {
  const [model, graded] = [checked.peek(), lastGraded.peek()];
  if (!model || (exercise.peek() && graded?.model !== model)) return;
  tell({
    type: "results",
    text: model.text,
    report: model.report,
    grade: graded?.model === model ? graded.grade : undefined,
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
  lastGraded.subscribe(tellResults);
  effect(() => tell({ type: "edited", text: text.value, ...JSON.parse(played.value) }));
  tell({ type: "ready" }, "*");
}
