import type { JSX } from "preact";
import type { Draft } from "../state/drafts.js";
import { findExample } from "../state/examples.js";

export function draftTitle({ scene }: Draft): string {
  const firstLine = (scene.exercise?.task || scene.text).trim().split("\n", 1)[0]?.slice(0, 60);
  return findExample(scene.example)?.title ?? scene.options.filename ?? (firstLine || "Empty");
}

interface DraftListProps {
  drafts: Draft[];
  onOpen: (draft: Draft) => void;
  onDelete?: (draft: Draft) => void;
}

export function DraftList({ drafts, onOpen, onDelete }: DraftListProps): JSX.Element {
  return (
    <ul class="drafts">
      {drafts.map((draft) => (
        <li key={draft.id}>
          <button class="card" onClick={() => onOpen(draft)}>
            <strong>{draftTitle(draft)}</strong>
            <span>
              {new Date(draft.savedAt).toLocaleString()}
              {draft.embed && ", in a course page"}
            </span>
          </button>
          {onDelete && (
            <button class="quiet" aria-label={`Delete ${draftTitle(draft)}`} onClick={() => onDelete(draft)}>
              Delete
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
