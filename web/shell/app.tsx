import type { JSX } from "preact";
import { openFiles } from "../share/workspace.js";
import { Header } from "./header.js";
import { Notice } from "./notice.js";
import { OutputPane } from "./output-pane.js";
import { SourcePane } from "./source-pane.js";

/** Takes a drop of files before the editor does, which would paste them into the model. */
function takeFiles(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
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
