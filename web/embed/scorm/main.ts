// The script of an exercise's page in a SCORM package. It stands between the embed and the course platform.
import { readLink, type Grade, type Scene } from "piecewise";
import { ScormRecord, type Platform } from "./record.js";

const COMMIT_MS = 2000;
const USE_HAND_IN = "Use Hand in to keep your answer.";

/** The standard has it in a window above this one, or above the one that opened it. */
function findPlatform(from: Window | null): Platform | undefined {
  try {
    if (!from) return undefined;
    const found = (from as Window & { API?: Platform }).API;
    return found ?? findPlatform(from.parent === from ? (from.opener as Window | null) : from.parent);
  } catch {
    return undefined; // That window is another site's.
  }
}

function say(words: string): void {
  const line = document.querySelector("[role=status]");
  if (line) line.textContent = words;
}

function scoreOf({ passed, goals, broken }: Grade): number {
  if (passed || broken.length > 0) return passed ? 100 : 0;
  return Math.floor((100 * goals.filter(({ met }) => met).length) / goals.length);
}

function connect(frame: HTMLIFrameElement, scene: Scene, platform: Platform): void {
  const record = new ScormRecord(platform, scene.text);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isKept = true;
  // Of a game, the moves are the answer.
  const isGame = scene.exercise?.goal.every(({ play }) => play);
  const untouched = isGame ? "[]" : scene.text;
  let answer = record.readText() ?? untouched;
  const commit = (): void => {
    const score = record.score === undefined ? "" : `Your best score, ${record.score} of 100, is recorded. `;
    if (!record.commit()) say(`The course platform did not take your work. ${USE_HAND_IN}`);
    else say(score + (isKept ? "Your text is kept." : `Your text is too long for the course platform. ${USE_HAND_IN}`));
  };
  const receive = ({
    source,
    data,
  }: MessageEvent<{ type?: string; text: string; moves?: string[]; grade?: Grade }>): void => {
    if (source !== frame.contentWindow) return;
    if (data.type === "ready") {
      const resumed = isGame ? { view: { ...scene.view, moves: JSON.parse(answer) as string[] } } : { text: answer };
      return frame.contentWindow?.postMessage({ piecewise: 1, type: "set", ...scene, ...resumed }, location.origin);
    }
    if (data.type === "edited")
      isKept = record.keepText((answer = isGame ? JSON.stringify(data.moves ?? []) : data.text));
    else if (data.grade) {
      const graded = isGame ? answer : data.text;
      record.keepScore(graded === untouched ? 0 : scoreOf(data.grade), graded);
    } else return;
    clearTimeout(timer);
    timer = setTimeout(commit, data.grade?.passed ? 0 : COMMIT_MS);
  };
  addEventListener("message", receive);
  addEventListener("pagehide", () => {
    record.commit();
    platform.LMSFinish("");
  });
}

const frame = document.querySelector("iframe");
const address = frame?.dataset.src ?? "";
const [scene, platform] = [readLink(address), findPlatform(window)];
if (frame && scene && String(platform?.LMSInitialize("")) === "true" && platform) connect(frame, scene, platform);
else say(`No course platform is there to record your work. ${USE_HAND_IN}`);
if (frame) frame.src = address;
