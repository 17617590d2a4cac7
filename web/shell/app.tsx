import type { JSX } from "preact";
import { openFiles } from "../share/workspace.js";
import { notice } from "../state/notice.js";
import { Header } from "./header.js";
import { IconButton } from "./icons.js";
import { OutputPane } from "./output-pane.js";
import { SourcePane } from "./source-pane.js";

/** Takes a drop of files before the editor does, which would paste them into the model. */
function takeFiles(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
}

export function Notice(): JSX.Element | null {
  if (!notice.value) return null;
  return (
    <div class="notice" role="alert">
      <p>{notice.value}</p>
      <IconButton icon="violated" label="Dismiss" onClick={() => (notice.value = undefined)} />
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <div class="app" onDragOverCapture={takeFiles} onDropCapture={takeFiles}>
      <Header />
      <Notice />
      <main>
        <SourcePane />
        <OutputPane />
      </main>
    </div>
  );
}
