import type { JSX } from "preact";
import { openFiles } from "../state/workspace.js";
import { Header } from "./header.js";
import { Welcome } from "./welcome.js";
import { Notice } from "../panes/notice.js";
import { Panes } from "../panes/panes.js";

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
      <Welcome />
      <Notice />
      <Panes />
    </div>
  );
}
