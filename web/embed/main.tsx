import { render } from "preact";
import { readEmbedSettings } from "piecewise";
import { sceneOfAddress } from "../state/links.js";
import { watchModel } from "../state/checking.js";
import { explain, notice } from "../state/notice.js";
import { watchExercise } from "../state/grading.js";
import { watchOutline } from "../state/outline.js";
import { generation, isReadOnly } from "../state/scene.js";
import { watchPresenting } from "../state/presenting.js";
import { watchStory } from "../state/story.js";
import { watchSelection } from "../state/selection.js";
import { chosenTheme, watchTheme } from "../state/theme.js";
import "../styles/index.css";
import { keepEdits, openEmbedded } from "./edits.js";
import { EmbedApp } from "./embed-app.js";
import { reportHeight } from "./height.js";
import { listenToHost } from "./host.js";

const settings = readEmbedSettings(new URLSearchParams(location.search));
const root = document.getElementById("app") ?? document.body;
let isAwake = false;

/** A page may hold many embeds, so each starts its engine only once it is seen or used. */
function wake(): void {
  if (isAwake) return;
  isAwake = true;
  watchOutline();
  watchModel(settings.run);
  watchSelection();
  watchExercise();
}

async function openAddress(): Promise<void> {
  try {
    const scene = await sceneOfAddress();
    if (scene) openEmbedded(scene, { key: settings.key, restores: settings.keeps });
  } catch (error) {
    notice.value = explain(error);
  }
  if (generation.value === 0) openEmbedded({ text: "", options: {}, view: {} });
}

// An embed follows the reader's system, as the page around it does, unless its author has chosen.
chosenTheme.value = settings.theme;
isReadOnly.value = settings.readOnly ?? false;
watchTheme();
watchPresenting();
watchStory();
render(<EmbedApp settings={settings} />, root);
addEventListener("hashchange", () => void openAddress());
void openAddress().then(() => {
  if (settings.keeps !== false) keepEdits();
  listenToHost(wake);
  reportHeight(root, settings);
  new IntersectionObserver((entries) => entries.some(({ isIntersecting }) => isIntersecting) && wake()).observe(root);
  for (const use of ["pointerdown", "focusin"]) addEventListener(use, wake);
});
