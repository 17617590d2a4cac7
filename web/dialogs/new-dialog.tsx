import type { JSX } from "preact";
import { templateScene } from "../state/examples.js";
import { explain, notice } from "../state/notice.js";
import { open } from "../state/workspace.js";
import { Dialog } from "../ui/dialog.js";

const TEMPLATES = [
  { extension: "lts", title: "FSP", about: "Processes that share actions, as in LTSA" },
  { extension: "smv", title: "SMV", about: "Variables of finite range, with CTL and LTL" },
  { extension: "lus", title: "Lustre", about: "Streams, nodes and contracts" },
  { extension: "cub", title: "Cubicle", about: "A protocol for any number of processes" },
  { extension: "vmt", title: "VMT", about: "A transition system in SMT-LIB" },
  { extension: "pm", title: "PRISM", about: "A Markov chain and its probabilities" },
  { extension: "", title: "Empty", about: "Paste a model, and its language is detected" },
];

export function NewDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const start = (extension: string): Promise<void> =>
    templateScene(extension)
      .then(open, (error) => (notice.value = `The template did not load. ${explain(error)}`))
      .then(onClose);
  return (
    <Dialog title="New model" onClose={onClose}>
      <ul class="cards">
        {TEMPLATES.map(({ extension, title, about }) => (
          <li key={title}>
            <button class="card" onClick={() => start(extension)}>
              <strong>{title}</strong>
              <span>{about}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
