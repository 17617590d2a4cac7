import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Checked } from "../state/checking.js";
import { diagnostics } from "../state/problems.js";
import { outline } from "../state/outline.js";
import { shownModel } from "../state/sweep.js";
import { generation, isGame, text } from "../state/scene.js";
import { Controls } from "./controls.js";
import { Problems } from "./problems.js";
import { Results } from "./results.js";
import { Tabs } from "./tabs.js";

/** An empty editor is a beginning, not a mistake. */
function Invitation(): JSX.Element {
  return (
    <div class="output">
      <Controls key={generation.value} />
      <section class="results" aria-label="Results" aria-busy={false}>
        <p class="status">
          Write or paste a model in FSP, SMV, Lustre, Cubicle, VMT or PRISM. It is checked as you type.
        </p>
      </section>
    </div>
  );
}

const isBlank = computed(() => generation.value > 0 && text.value.trim() === "");

/** A model that can be read has states to explore, though it may have no property to check. */
function canBeShown({ report }: Checked): boolean {
  const isReadable = outline.value?.diagnostics.every(({ severity }) => severity !== "error") ?? false;
  return report.results.length > 0 || report.model.states !== undefined || isReadable;
}

export function OutputPane(): JSX.Element {
  if (isBlank.value) return <Invitation />;
  const model = shownModel.value;
  // While the new diagnostics are on their way the old ones stay, so that the list does not flicker.
  const problems = diagnostics.value ?? model?.report.diagnostics.map((each) => ({ ...each, fix: undefined })) ?? [];
  return (
    <div class={isGame.value ? "output is-game" : "output"}>
      <Controls key={generation.value} />
      <Results />
      <Problems diagnostics={problems} />
      {model && canBeShown(model) && <Tabs model={model} />}
    </div>
  );
}
