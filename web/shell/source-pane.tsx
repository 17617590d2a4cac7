import type { JSX } from "preact";
import { Editor } from "../editor/editor.js";
import { findExample } from "../state/examples.js";
import { outline } from "../state/outline.js";
import { exampleId, generation, options, setOptions, setText, text } from "../state/scene.js";
import { LanguagePicker } from "./controls.js";

function Story(): JSX.Element | null {
  const example = findExample(exampleId.value);
  if (!example) return null;
  return (
    <details class="story" open>
      <summary>
        <h2>{example.title}</h2>
      </summary>
      <p>{example.story}</p>
      <p>
        <strong>Try this.</strong> {example.try}
      </p>
    </details>
  );
}

/** Properties that came one by one, as from `piecewise link --property`, join the pane's text at its first edit. */
function readProps(): string {
  const { props = "", properties = [] } = options.value;
  return properties.length === 0 ? props : [props, ...properties].filter(Boolean).join("\n");
}

function writeProps(props: string): void {
  setOptions({ props: props || undefined, properties: undefined });
}

export function SourcePane(): JSX.Element {
  const hasProps = outline.value?.controls.includes("props") || readProps() !== "";
  return (
    <section class="source" aria-label="Source">
      <Story />
      <Editor
        key={generation.value}
        label="Model"
        hint="Write a model here, or drop a file."
        read={() => text.value}
        write={setText}
      />
      {hasProps && <h2 class="pane-title">Properties</h2>}
      {hasProps && (
        <Editor
          key={`props ${generation.value}`}
          label="Properties"
          source="props"
          hint="One property on each line"
          read={readProps}
          write={writeProps}
        />
      )}
      <div class="source-foot">
        <LanguagePicker />
        <span class="keys">Ctrl-Space completes · Ctrl-click finds a definition</span>
      </div>
    </section>
  );
}
