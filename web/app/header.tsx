import type { JSX } from "preact";
import { useState } from "preact/hooks";
import icon from "../icon.svg";
import { download } from "../ui/download.js";
import { DraftsDialog } from "../dialogs/drafts-dialog.js";
import { openFiles } from "../state/workspace.js";
import { language } from "../state/outline.js";
import { options, text } from "../state/scene.js";
import { isDark, toggleTheme } from "../state/theme.js";
import { NewDialog } from "../dialogs/new-dialog.js";
import { Gallery } from "../dialogs/gallery.js";
import { FileButton } from "../ui/file-button.js";
import { IconButton } from "../ui/icons.js";
import { lazy } from "../views/lazy.js";

const ShareDialog = lazy(async () => (await import("../dialogs/share-dialog.js")).ShareDialog);

function saveFiles(): void {
  const { filename = `model${language.value?.extensions[0] ?? ".txt"}`, props, files = {} } = options.value;
  download(filename, text.value);
  for (const [path, content] of Object.entries(files)) download(path.split("/").at(-1) ?? path, content);
  if (props?.trim()) download(`${filename.replace(/\.[^.]*$/, "")}.props`, props);
}

export function Header(): JSX.Element {
  const [dialog, setDialog] = useState<"new" | "examples" | "drafts" | "share">();
  const close = (): void => setDialog(undefined);
  return (
    <header class="top">
      <h1>
        <img src={icon} alt="" width={22} height={22} />
        Piecewise
      </h1>
      <nav aria-label="Models">
        <button class="quiet" onClick={() => setDialog("new")}>
          New
        </button>
        <button class="quiet" onClick={() => setDialog("examples")}>
          Examples
        </button>
        <button class="quiet" onClick={() => setDialog("drafts")}>
          Drafts
        </button>
        <FileButton class="quiet" onFiles={openFiles}>
          Open
        </FileButton>
        <button class="quiet" onClick={saveFiles}>
          Save
        </button>
        <a class="button quiet" href="./tour/">
          Tour
        </a>
        <a class="button quiet" href="./docs/">
          Docs
        </a>
      </nav>
      <div class="bar">
        <IconButton
          icon="theme"
          label={isDark.value ? "Use the light theme" : "Use the dark theme"}
          onClick={toggleTheme}
        />
        <button class="primary" onClick={() => setDialog("share")}>
          Share
        </button>
      </div>
      {dialog === "new" && <NewDialog onClose={close} />}
      {dialog === "examples" && <Gallery onClose={close} />}
      {dialog === "drafts" && <DraftsDialog onClose={close} />}
      {dialog === "share" && <ShareDialog onClose={close} />}
    </header>
  );
}
