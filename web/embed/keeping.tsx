import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DraftList } from "../dialogs/draft-list.js";
import type { Draft } from "../state/drafts.js";
import { Dialog } from "../ui/dialog.js";
import { keeping, otherDrafts, takeEditsOf } from "./edits.js";

const SENTENCES = {
  restored: "Your earlier edits are back.",
  refused: "Your edits cannot be kept here. Take them with you before you leave.",
};

/** Says what has become of the reader's edits, and offers the other ones that are stored. */
export function Keeping(): JSX.Element {
  const [isListing, setIsListing] = useState(false);
  const take = ({ scene }: Draft): void => {
    takeEditsOf(scene);
    setIsListing(false);
  };
  return (
    <>
      <span role="status" class={`keeping ${keeping.value ?? ""}`}>
        {keeping.value && SENTENCES[keeping.value]}
      </span>
      {otherDrafts.value.length > 0 && (
        <button class="link" onClick={() => setIsListing(true)}>
          Other edits ({otherDrafts.value.length})
        </button>
      )}
      {isListing && (
        <Dialog title="Other edits" onClose={() => setIsListing(false)}>
          <p class="muted">You wrote these earlier, in another tab, or for another version of this model or task.</p>
          <DraftList drafts={otherDrafts.value} onOpen={take} />
        </Dialog>
      )}
    </>
  );
}
