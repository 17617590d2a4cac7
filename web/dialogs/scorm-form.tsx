import { InputError, readLink, scormPackage, type Scene } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { playgroundUrl } from "../state/links.js";
import { explain } from "../state/notice.js";
import { download } from "../ui/download.js";
import { TextArea, TextField } from "../ui/fields.js";

async function fetched(path: string): Promise<Response> {
  const response = await fetch(new URL(path, playgroundUrl()));
  if (!response.ok) throw new Error(`${path} of this site did not load`);
  return response;
}

async function siteFiles(): Promise<Record<string, Uint8Array>> {
  const { files } = (await (await fetched("release.json")).json()) as { files: object };
  const read = async (path: string): Promise<[string, Uint8Array]> => [
    path,
    new Uint8Array(await (await fetched(path)).arrayBuffer()),
  ];
  return Object.fromEntries(await Promise.all([...Object.keys(files), "release.json"].map(read)));
}

function exerciseOf(link: string, at: number): Scene {
  const scene = readLink(link);
  if (!scene?.exercise) throw InputError.of(`link ${at + 1} is no exercise`, "make one under Share, and copy its link");
  return scene;
}

export function ScormForm({ scene }: { scene: Scene }): JSX.Element {
  const [title, setTitle] = useState("Exercises in Piecewise");
  const [links, setLinks] = useState("");
  const [status, setStatus] = useState("");
  const save = async (): Promise<void> => {
    setStatus("Packing…");
    try {
      const all = [...(scene.exercise ? [scene] : []), ...links.split(/\s+/).filter(Boolean).map(exerciseOf)];
      if (all.length === 0) throw InputError.of("there is no exercise", "make this model one, or paste links of some");
      const scenes = all.map((each) => ({ ...each, text: each.exercise?.start ?? each.text }));
      download("piecewise-scorm.zip", new Blob([scormPackage(title, scenes, await siteFiles()) as BlobPart]));
      setStatus("Saved. Upload it as a SCORM package.");
    } catch (error) {
      setStatus(explain(error));
    }
  };
  return (
    <div class="exercise-form">
      <p class="muted">Moodle or Canvas hosts the package, and records each student's score and text.</p>
      <TextField label="Title of the package" size={28} value={title} onChange={setTitle} />
      <TextArea label="Links of further exercises" value="" hint="One on each line" onChange={setLinks} />
      <div class="bar">
        <button class="primary" onClick={save}>
          Save the package
        </button>
        <span role="status">{status}</span>
      </div>
    </div>
  );
}
