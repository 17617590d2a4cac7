import {
  DEFAULT_EMBED_HEIGHT,
  embedSnippet,
  embedUrl,
  markdownLink,
  VIEW_NAMES,
  type EmbedSettings,
  type Exercise,
  type Scene,
} from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Dialog } from "../ui/dialog.js";
import { Segments, Select, Switch, TextField } from "../ui/fields.js";
import { findExample } from "../state/examples.js";
import { scene } from "../state/scene.js";
import { useAnswer } from "../state/use-answer.js";
import { counted } from "../ui/words.js";
import { CopyField } from "../ui/copy-field.js";
import { ExerciseForm } from "./exercise-form.js";
import { ScormForm } from "./scorm-form.js";
import { linkTo } from "../state/links.js";

const LONGEST_IN_CHAT = 2000;

interface EmbedFormProps {
  link: string;
  title: string;
  tab: string;
  onTab: (tab: string) => void;
}

function EmbedForm({ link, title, tab, onTab }: EmbedFormProps): JSX.Element {
  const [settings, setSettings] = useState<EmbedSettings>({ title, fits: true });
  const frame = useRef<HTMLIFrameElement>(null);
  const set = (changes: EmbedSettings): void => setSettings((old) => ({ ...old, ...changes }));
  // Many hosts never resize a frame, so the snippet gets the height that the preview asks for.
  useEffect(() => {
    const listen = ({ source, data }: MessageEvent): void => {
      const isAsking = source === frame.current?.contentWindow && data?.subject === "lti.frameResize";
      if (isAsking && settings.fits) set({ height: Number(data.height) });
    };
    addEventListener("message", listen);
    return () => removeEventListener("message", listen);
  }, [settings.fits]);
  const automatic = { value: "", title: "automatic" };
  const preview = embedUrl(link, settings);
  return (
    <>
      <div class="bar">
        <TextField label="Title" size={20} value={title} onChange={(text) => set({ title: text })} />
        <Select
          label="Panes"
          value={settings.panes ?? "both"}
          choices={["both", "editor", "results"]}
          onChange={(panes) => set({ panes: panes as EmbedSettings["panes"] })}
        />
        <Select label="View" value={tab} choices={[automatic, ...VIEW_NAMES]} onChange={onTab} />
        <Select
          label="Theme"
          value={settings.theme ?? ""}
          choices={[automatic, "light", "dark"]}
          onChange={(theme) => set({ theme: (theme || undefined) as EmbedSettings["theme"] })}
        />
        <TextField
          label="Height"
          size={4}
          value=""
          hint="fit"
          onChange={(height) => set({ height: Number(height) || undefined, fits: !Number(height) })}
        />
        <TextField label="Keep edits as" size={12} value="" hint="lab1-task2" onChange={(key) => set({ key })} />
        <Switch label="Read-only" value={settings.readOnly ?? false} onChange={(readOnly) => set({ readOnly })} />
        <Switch label="Run on load" value={settings.run ?? true} onChange={(run) => set({ run })} />
      </div>
      <CopyField label="Embed snippet" value={embedSnippet(link, settings)} />
      <iframe
        ref={frame}
        key={preview}
        class="preview"
        title="Preview"
        src={preview}
        height={settings.height ?? DEFAULT_EMBED_HEIGHT}
      />
    </>
  );
}

function LinkLength({ link }: { link: string }): JSX.Element {
  const warning = " Chat tools may cut it at about 2,000; send it in a document, or send the file.";
  return (
    <p class="muted">
      The link has {counted(link.length, "character")}.{link.length > LONGEST_IN_CHAT && warning} It holds the model and
      this view, so nothing is sent to a server.
    </p>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [form, setForm] = useState("Link");
  const [tab, setTab] = useState(scene.value.view.tab ?? "");
  const [isFull, setIsFull] = useState(false);
  const [isExercise, setIsExercise] = useState(false);
  const [made, setExercise] = useState<Exercise>();
  const exercise = isExercise ? made : undefined;
  const shared = useMemo((): Scene => {
    const fields = Object.entries({ ...scene.value.view, tab: tab || undefined, full: isFull || undefined });
    const view = Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    return exercise ? { ...scene.value, view, exercise, example: undefined } : { ...scene.value, view };
  }, [scene.value, tab, isFull, exercise]);
  const linked = useAnswer(async () => ({ shared, link: await linkTo(shared) }), [shared]).value;
  // While an exercise is not fit to hand out, a link would be of the bare model.
  const isFit = !isExercise || exercise !== undefined;
  const link = isFit && linked?.shared.exercise === shared.exercise ? linked?.link : undefined;
  const title = findExample(shared.example)?.title ?? shared.options.filename ?? "A model in Piecewise";
  return (
    <Dialog title="Share" wide={form === "Embed"} onClose={onClose}>
      <Segments label="Share as" value={form} choices={["Link", "Markdown", "Embed", "SCORM"]} onChange={setForm} />
      <Switch label="Open with the view on the whole screen" value={isFull} onChange={setIsFull} />
      <Switch label="Make it an exercise" value={isExercise} onChange={setIsExercise} />
      {isExercise && <ExerciseForm onChange={setExercise} />}
      {isFit && form === "SCORM" && <ScormForm scene={shared} />}
      {link && form === "Link" && <CopyField label="Link" value={link} />}
      {link && form === "Markdown" && <CopyField label="Markdown" value={markdownLink(link, title)} />}
      {link && form !== "SCORM" && <LinkLength link={link} />}
      {link && form === "Embed" && <EmbedForm link={link} title={title} tab={tab} onTab={setTab} />}
    </Dialog>
  );
}
