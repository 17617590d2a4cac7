// An FSP model that the user brings, as a file or pasted, opens on its graph, which shows its counterexample too.
// The tab is written into the scene, and the default is left alone, since links without a tab rely on that.
import { defaultTab } from "../panes/tabs.js";
import { checked, type Checked } from "../state/checking.js";
import { resembles, tellingLines } from "../state/resemblance.js";
import { generation, setView, text, view } from "../state/scene.js";
import { isFromFile } from "../state/workspace.js";

/** Typing changes one line at a time, which may be most of a shorter text. */
const LEAST_PASTED_LINES = 3;

function isPasted(now: string, before: string): boolean {
  return tellingLines(now).length >= LEAST_PASTED_LINES && !resembles(before, now);
}

function preferGraph({ report }: Checked): void {
  if (report.language === "fsp" && !view.peek().tab && defaultTab() === "trace") setView({ tab: "graph" });
}

export function watchFirstView(): void {
  let last = { text: "", isChecked: false };
  generation.subscribe(() => (last = { text: text.peek(), isChecked: false }));
  checked.subscribe((model) => {
    if (!model) return;
    if ((!last.isChecked && isFromFile()) || isPasted(model.text, last.text)) preferGraph(model);
    last = { text: model.text, isChecked: true };
  });
}
