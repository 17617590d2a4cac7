import type { JSX } from "preact";
import { checked } from "../state/checking.js";
import { diagnostics } from "../state/problems.js";
import { generation } from "../state/scene.js";
import { Controls } from "./controls.js";
import { Problems } from "./problems.js";
import { Results } from "./results.js";
import { Tabs } from "./tabs.js";

export function OutputPane(): JSX.Element {
  const model = checked.value;
  // While the new diagnostics are on their way the old ones stay, so that the list does not flicker.
  const problems = diagnostics.value ?? model?.report.diagnostics.map((each) => ({ ...each, fix: undefined })) ?? [];
  return (
    <div class="output">
      <Controls key={generation.value} />
      <Results />
      <Problems diagnostics={problems} />
      {model && (model.report.results.length > 0 || model.report.model.states !== undefined) && <Tabs model={model} />}
    </div>
  );
}
