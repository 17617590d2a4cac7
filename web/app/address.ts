// Keeps the address bar a link to what is on the screen, and opens what is put there.
import { effect } from "@preact/signals";
import type { Scene } from "piecewise";
import { exampleGroups } from "../state/examples.js";
import { explain, notice } from "../state/notice.js";
import { generation, scene } from "../state/scene.js";
import { listDrafts, readDraft, type DraftHandle } from "../state/drafts.js";
import { linkTo, sceneOfAddress } from "../state/links.js";
import { currentDraft, keepDrafts, open, openDraft, openExample, saveChanges } from "../state/workspace.js";

const UPDATE_MS = 400;
/** Packing a longer text at every pause would stall typing. Share still makes its link. */
const LONGEST_TEXT_IN_ADDRESS = 200_000;
/** This tab's draft, which a reload comes back to. */
const TAB_KEY = "piecewise.tab";

/** What was on the screen when a link failed to open. Until that changes, the link stays for a reload to try again. */
let instead: Scene | undefined;

function keepsFailedLink(): boolean {
  return instead !== undefined && instead.text === scene.peek().text;
}

function rememberTab(): void {
  try {
    if (keepsFailedLink()) return sessionStorage.removeItem(TAB_KEY);
    sessionStorage.setItem(
      TAB_KEY,
      JSON.stringify({ draft: currentDraft(), hash: location.search + location.hash, view: scene.peek().view }),
    );
  } catch {
    // Then a reload opens the link in the address bar.
  }
}

/** After a reload, the draft may be newer than the address. */
function reopenTab(): boolean {
  try {
    const tab = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "") as {
      draft?: DraftHandle;
      hash: string;
      view: object;
    };
    const draft = tab.draft && tab.hash === location.search + location.hash ? readDraft(tab.draft.id) : undefined;
    if (!draft || draft.savedAt !== tab.draft?.savedAt) return false;
    openDraft({ ...draft, scene: { ...draft.scene, view: tab.view } });
    return true;
  } catch {
    return false;
  }
}

async function openLastOrFirst(): Promise<void> {
  const draft = listDrafts().find(({ embed }) => !embed);
  const example = exampleGroups[0]?.examples[0];
  if (draft) openDraft(draft);
  else if (example) await openExample(example);
}

async function openAddress(): Promise<void> {
  let trouble: string | undefined;
  try {
    const linked = await sceneOfAddress();
    if (linked) open(linked);
  } catch (error) {
    trouble = explain(error);
  }
  if (generation.value === 0) await openLastOrFirst();
  instead = trouble ? scene.peek() : undefined;
  if (trouble) notice.value = trouble;
}

async function updateAddress(): Promise<void> {
  const [shown, hashBefore] = [scene.peek(), location.hash];
  const link = shown.text.length > LONGEST_TEXT_IN_ADDRESS ? location.pathname : await linkTo(shown);
  if (shown !== scene.peek() || hashBefore !== location.hash || keepsFailedLink()) return;
  // Back still leads to a link that failed.
  if (instead) history.pushState(null, "", link);
  else history.replaceState(null, "", link);
  instead = undefined;
}

export async function followAddress(): Promise<void> {
  keepDrafts();
  if (!reopenTab()) await openAddress();
  addEventListener("hashchange", () => void openAddress());
  addEventListener("pagehide", () => {
    saveChanges();
    rememberTab();
  });
  effect(() => {
    const timer = scene.value && setTimeout(updateAddress, UPDATE_MS);
    return () => clearTimeout(timer);
  });
}
