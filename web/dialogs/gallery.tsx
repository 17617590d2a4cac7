import type { JSX } from "preact";
import { openExample } from "../state/workspace.js";
import { exampleGroups } from "../state/examples.js";
import { Dialog } from "../ui/dialog.js";

export function Gallery({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Examples" wide onClose={onClose}>
      <nav class="bar group-links" aria-label="Groups of examples">
        {exampleGroups.map(({ title }, at) => (
          <button key={title} onClick={() => document.getElementById(`examples-${at}`)?.scrollIntoView()}>
            {title}
          </button>
        ))}
      </nav>
      {exampleGroups.map((group, at) => (
        <section key={group.title} id={`examples-${at}`}>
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
