import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../ui/dialog.js";
import { findExample } from "../state/examples.js";
import { deleteDraft, listDrafts, type Draft } from "../state/drafts.js";
import { open, openDraft, saveChanges } from "../state/workspace.js";

function draftTitle({ scene }: Draft): string {
  const firstLine = scene.text.trim().split("\n", 1)[0]?.slice(0, 60);
  return findExample(scene.example)?.title ?? scene.options.filename ?? (firstLine || "Empty");
}

export function DraftsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [drafts, setDrafts] = useState(() => {
    saveChanges();
    return listDrafts();
  });
  const closeAfter = (action: () => void) => (): void => {
    action();
    onClose();
  };
  const remove = (draft: Draft): void => {
    if (confirm(`Delete the draft "${draftTitle(draft)}"?`)) deleteDraft(draft.id);
    setDrafts(listDrafts());
  };
  return (
    <Dialog title="Drafts" onClose={onClose}>
      <p class="muted">Whatever you change is kept here, in this browser only.</p>
      <ul class="drafts">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <button class="card" onClick={closeAfter(() => openDraft(draft))}>
              <strong>{draftTitle(draft)}</strong>
              <span>{new Date(draft.savedAt).toLocaleString()}</span>
            </button>
            <button class="quiet" aria-label={`Delete ${draftTitle(draft)}`} onClick={() => remove(draft)}>
              Delete
            </button>
          </li>
        ))}
      </ul>
      <button onClick={closeAfter(() => open({ text: "", options: {}, view: {} }))}>New model</button>
    </Dialog>
  );
}
