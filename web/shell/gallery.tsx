import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { deleteDraft, listDrafts, type Draft } from "../share/drafts.js";
import { open, openDraft, openExample, saveChanges } from "../share/workspace.js";
import { exampleGroups, findExample } from "../state/examples.js";
import { Dialog } from "./dialog.js";

interface Closable {
  onClose: () => void;
}

export function Gallery({ onClose }: Closable): JSX.Element {
  return (
    <Dialog title="Examples" wide onClose={onClose}>
      {exampleGroups.map((group) => (
        <section key={group.title}>
          <h3>{group.title}</h3>
          <ul class="cards">
            {group.examples.map((example) => (
              <li key={example.id}>
                <button class="card" onClick={() => void openExample(example).then(onClose)}>
                  <strong>{example.title}</strong>
                  <span>{example.story}</span>
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </Dialog>
  );
}

function draftTitle({ scene }: Draft): string {
  const firstLine = scene.text.trim().split("\n", 1)[0]?.slice(0, 60);
  return findExample(scene.example)?.title ?? scene.options.filename ?? (firstLine || "Empty");
}

export function Drafts({ onClose }: Closable): JSX.Element {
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
