// An editor for the model, and, under tabs, one for each file that it includes.
import { EditorState, type Extension } from "@codemirror/state";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Editor } from "../editor/editor.js";
import { editorRequest } from "../state/problems.js";
import { options, setOptions, setText, text } from "../state/scene.js";

interface ModelEditorsProps {
  /** For the model's own editor. */
  extensions: Extension;
  areIncludesLocked: boolean;
}

/** All the editors stay, so that each keeps its cursor and its history. */
export function ModelEditors({ extensions, areIncludesLocked }: ModelEditorsProps): JSX.Element {
  const { filename = "Model", files = {} } = options.value;
  const names = Object.keys(files);
  const [chosen, choose] = useState<string>();
  const followRequest = (): (() => void) =>
    editorRequest.subscribe((request) => {
      const source = request?.diagnostic.source;
      if (request && (source === undefined || source in (options.peek().files ?? {}))) choose(source);
    });
  useEffect(followRequest, []);
  return (
    <>
      {names.length > 0 && (
        <div class="tabs files" role="tablist" aria-label="Files">
          {[undefined, ...names].map((name) => (
            <button key={name} role="tab" aria-selected={name === chosen} onClick={() => choose(name)}>
              {name ?? filename}
            </button>
          ))}
        </div>
      )}
      <Editor
        label="Model"
        hint="Write a model here."
        read={() => text.value}
        write={setText}
        extensions={extensions}
        isHidden={chosen !== undefined}
      />
      {names.map((name) => (
        <Editor
          key={name}
          label={name}
          source={name}
          hint=""
          read={() => options.value.files?.[name] ?? ""}
          write={(content) => setOptions({ files: { ...options.value.files, [name]: content } })}
          extensions={EditorState.readOnly.of(areIncludesLocked)}
          isHidden={name !== chosen}
        />
      ))}
    </>
  );
}
