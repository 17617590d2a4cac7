import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { deleteDraft, listDrafts, packDrafts, type Draft } from "../state/drafts.js";
import { askToPersist } from "../state/storage.js";
import { useAnswer } from "../state/use-answer.js";
import { openDraft, openFiles, saveChanges } from "../state/workspace.js";
import { Dialog } from "../ui/dialog.js";
import { download } from "../ui/download.js";
import { FileButton } from "../ui/file-button.js";
import { DraftList, draftTitle } from "./draft-list.js";

function Durability(): JSX.Element {
  const isPersistent = useAnswer(askToPersist, []).value;
  return (
    <p class="muted">
      Whatever you change is kept here, in this browser only.{" "}
      {isPersistent
        ? "The browser has agreed to keep it until you clear its data."
        : "The browser has not promised to keep it: Safari deletes drafts after seven days without a visit."}{" "}
      Save them as a file to be sure.
    </p>
  );
}

export function DraftsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [drafts, setDrafts] = useState(() => {
    saveChanges();
    return listDrafts();
  });
  const choose = (draft: Draft): void => {
    openDraft(draft);
    onClose();
  };
  const remove = (draft: Draft): void => {
    if (confirm(`Delete the draft "${draftTitle(draft)}"?`)) deleteDraft(draft.id);
    setDrafts(listDrafts());
  };
  return (
    <Dialog title="Drafts" onClose={onClose}>
      <Durability />
      <div class="bar">
        <button
          disabled={drafts.length === 0}
          onClick={() => download("piecewise-drafts.json", packDrafts(), "application/json")}
        >
          Save all as a file
        </button>
        <FileButton onFiles={(files) => openFiles(files).then(onClose)}>Read such a file</FileButton>
      </div>
      <DraftList drafts={drafts} onOpen={choose} onDelete={remove} />
    </Dialog>
  );
}
