import { makeLink } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { playgroundUrl } from "../state/links.js";
import { language } from "../state/outline.js";
import { exercise, options, scene, text } from "../state/scene.js";
import { CopyField } from "../ui/copy-field.js";
import { Dialog } from "../ui/dialog.js";
import { download } from "../ui/download.js";

export function HandIn(): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const link = (): string => makeLink(scene.value, playgroundUrl());
  // Only a link has the moves of a game.
  const hasMoves = exercise.value?.goal.some(({ play }) => play);
  const filename = options.value.filename ?? `answer${language.value?.extensions[0] ?? ".txt"}`;
  return (
    <>
      <button class="link" title="Only for a course in which a teacher asks for it" onClick={() => setIsOpen(true)}>
        Hand in
      </button>
      {isOpen && (
        <Dialog title="Hand in" onClose={() => setIsOpen(false)}>
          <p class="muted">
            Nothing is sent from here. Give your teacher the file or the link; either holds your answer.
          </p>
          <button onClick={() => (hasMoves ? download("answer.txt", link()) : download(filename, text.value))}>
            Save the answer as a file
          </button>
          <p class="muted">If the page around this one allows no downloads, use the link.</p>
          <CopyField label="Link of the answer" value={link()} />
        </Dialog>
      )}
    </>
  );
}
