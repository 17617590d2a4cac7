import type { JSX } from "preact";
import { Dialog } from "../shell/dialog.js";
import { scene } from "../state/scene.js";
import { useAnswer } from "../views/use-answer.js";
import { CopyField } from "./copy-field.js";
import { linkTo } from "./links.js";

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { value: link } = useAnswer(() => linkTo(scene.value), [scene.value]);
  return (
    <Dialog title="Share" onClose={onClose}>
      <p class="muted">The link holds the model and this view. Nothing is sent to a server.</p>
      {link && <CopyField label="Link" value={link} />}
    </Dialog>
  );
}
