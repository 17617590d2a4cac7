import { makeLink, type EmbedSettings } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import icon from "../icon.svg";
import { CopyField } from "../ui/copy-field.js";
import { playgroundUrl } from "../state/links.js";
import { Dialog } from "../ui/dialog.js";
import { Notice } from "../panes/notice.js";
import { OutputPane } from "../panes/output-pane.js";
import { Panes } from "../panes/panes.js";
import { SourcePane } from "../panes/source-pane.js";
import { exercise, scene } from "../state/scene.js";
import { isEdited, original, takeEditsOf } from "./edits.js";
import { Keeping } from "./keeping.js";

function Footer({ keeps = true }: EmbedSettings): JSX.Element {
  const [blockedLink, setBlockedLink] = useState<string>();
  const openPlayground = (): void => {
    const link = makeLink(scene.value, playgroundUrl());
    // A sandbox may forbid new tabs.
    const tab = window.open(link, "_blank");
    if (tab) tab.opener = null;
    else setBlockedLink(link);
  };
  return (
    <footer class="bar embed-foot">
      <img src={icon} alt="" width={16} height={16} />
      <h1>Piecewise</h1>
      {keeps && <Keeping />}
      <span class="spacer" />
      {isEdited() && !exercise.value && (
        <button class="link" onClick={() => original.value && takeEditsOf(original.value)}>
          Reset
        </button>
      )}
      <button class="link" onClick={openPlayground}>
        Open in the playground
      </button>
      {blockedLink && (
        <Dialog title="Open in the playground" onClose={() => setBlockedLink(undefined)}>
          <p class="muted">
            This page does not let the frame open a tab. Paste this link into a new one; it holds your edits.
          </p>
          <CopyField label="Link" value={blockedLink} />
        </Dialog>
      )}
    </footer>
  );
}

export function EmbedApp({ settings: { panes, keeps } }: { settings: EmbedSettings }): JSX.Element {
  return (
    <div class={`app embedded panes-${panes}`}>
      <Notice />
      {panes === "both" ? <Panes isBare /> : <main>{panes === "editor" ? <SourcePane isBare /> : <OutputPane />}</main>}
      <Footer keeps={keeps} />
    </div>
  );
}
