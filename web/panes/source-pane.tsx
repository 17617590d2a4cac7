import { EditorState, type Extension } from "@codemirror/state";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Splitter } from "../ui/splitter.js";
import { Editor } from "../editor/editor.js";
import { locks } from "../editor/locks.js";
import { findExample } from "../state/examples.js";
import { outline } from "../state/outline.js";
import { exampleId, exercise, generation, isGame, isReadOnly, options, setOptions } from "../state/scene.js";
import { LanguagePicker } from "./controls.js";
import { ExercisePanel } from "./exercise.js";
import { ModelEditors } from "./model-editors.js";

const MODEL_SHARE = 70;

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

/** With `isBare`, as in an embed, the page around it tells the story. */
export function SourcePane({ isBare = false }: { isBare?: boolean }): JSX.Element {
  const hasProps = outline.value?.controls.includes("props") || readProps() !== "";
  const [share, setShare] = useState(MODEL_SHARE);
  const readOnly = (flag: boolean): Extension => EditorState.readOnly.of(flag || isReadOnly.value);
  const forModel = [readOnly(isGame.value), exercise.value ? locks(exercise.value) : []];
  return (
    <section class="source" aria-label="Source">
      {exercise.value ? <ExercisePanel exercise={exercise.value} /> : !isBare && <Story />}
      <div class="editors" data-share={hasProps ? share : 100} style={{ "--first": share, "--second": 100 - share }}>
        <ModelEditors
          key={generation.value}
          extensions={forModel}
          areIncludesLocked={isBare || isReadOnly.value || exercise.value !== undefined}
        />
        {hasProps && (
          <Splitter
            names={["the model", "the properties"]}
            value={share}
            usual={MODEL_SHARE}
            isStacked
            onChange={setShare}
          />
        )}
        {hasProps && <h2 class="pane-title">Properties</h2>}
        {hasProps && (
          <Editor
            key={`props ${generation.value}`}
            label="Properties"
            source="props"
            hint="One property on each line"
            read={readProps}
            write={writeProps}
            extensions={readOnly(exercise.value !== undefined)}
          />
        )}
      </div>
      {!isBare && (
        <div class="source-foot">
          <LanguagePicker />
          <span class="keys">Ctrl-Space completes · Ctrl-click finds a definition</span>
        </div>
      )}
    </section>
  );
}
