import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isStale, runCheck, running, stopCheck } from "../state/checking.js";
import { language, languages, outline, targetChoice } from "../state/outline.js";
import { exercise, options, setOptions } from "../state/scene.js";
import { Select, Switch, TextField } from "../ui/fields.js";

export function LanguagePicker(): JSX.Element {
  const choose = (name: string): void => {
    // These name things in a model of the old language. Texts that the user wrote stay.
    setOptions({
      language: name || undefined,
      filename: undefined,
      method: undefined,
      target: undefined,
      m1: undefined,
      constants: undefined,
    });
  };
  const isChosen = options.value.language ?? options.value.filename;
  const detect = { value: "", title: !isChosen && language.value ? `${language.value.title} (detected)` : "Detect" };
  const choices = [detect, ...languages.value.map(({ name, title }) => ({ value: name, title }))];
  return (
    <Select label="Language" value={isChosen ? (language.value?.name ?? "") : ""} choices={choices} onChange={choose} />
  );
}

function TargetPicker(): JSX.Element | null {
  const { targets = [], target = "" } = outline.value ?? {};
  const chosen = options.value.target;
  if (targets.length < 2 && !chosen) return null;
  const choices = [
    { value: "", title: chosen || !target ? "The last one" : targetChoice(target).title },
    ...targets.filter((name) => chosen || name !== target).map(targetChoice),
  ];
  return (
    <Select
      label="Target"
      value={chosen ?? ""}
      choices={choices}
      onChange={(name) => setOptions({ target: name || undefined, m1: undefined })}
    />
  );
}

function MethodPicker(): JSX.Element | null {
  const methods = language.value?.methods ?? [];
  if (methods.length < 2) return null;
  const choices = [
    { value: "auto", title: "Automatic" },
    ...methods.map(({ name, title }) => ({ value: name, title })),
  ];
  return (
    <Select
      label="Method"
      value={options.value.method ?? "auto"}
      choices={choices}
      onChange={(method) =>
        setOptions(method === "auto" ? { method, m1: undefined, refineAlphabet: undefined } : { method })
      }
    />
  );
}

function setConstant(name: string, value: string): void {
  const entries = Object.entries({ ...options.value.constants, [name]: value }).filter(([, each]) => each !== "");
  setOptions({ constants: entries.length > 0 ? Object.fromEntries(entries) : undefined });
}

const RANGE_HINTS: Record<string, string> = { int: "3 or 1:10", double: "0.5 or 0:0.1:1" };

function ConstantFields(): JSX.Element {
  const given = options.value.constants ?? {};
  const declared = outline.value?.constants ?? [];
  const names = new Set([...declared.map(({ name }) => name), ...Object.keys(given)]);
  return (
    <>
      {[...names].map((name) => {
        const constant = declared.find((each) => each.name === name);
        const rangeHint = language.value?.name === "prism" ? RANGE_HINTS[constant?.type ?? ""] : undefined;
        const hint = constant?.value || rangeHint || constant?.type;
        return (
          <TextField
            key={name}
            label={name}
            value={String(given[name] ?? "")}
            hint={hint}
            size={rangeHint ? 11 : undefined}
            onChange={(value) => setConstant(name, value)}
          />
        );
      })}
    </>
  );
}

function ExtraFields(): JSX.Element {
  const offers = (control: string): boolean => outline.value?.controls.includes(control) ?? false;
  const count = (key: "paths" | "processes", label: string, hint: string): JSX.Element | false => {
    const set = (value: string): void => setOptions({ [key]: /^\d{1,9}$/.test(value) ? Number(value) : undefined });
    return (
      offers(key) && <TextField label={label} value={String(options.value[key] ?? "")} hint={hint} onChange={set} />
    );
  };
  const { fairChoice = true, refineAlphabet = false } = options.value;
  return (
    <>
      {count("paths", "Paths", "0")}
      {count("processes", "Processes shown", "2")}
      {offers("fairChoice") && !exercise.value && (
        <Switch label="Fair choice" value={fairChoice} onChange={(on) => setOptions({ fairChoice: on })} />
      )}
      {offers("refineAlphabet") && (
        <Switch label="Fewest actions" value={refineAlphabet} onChange={(on) => setOptions({ refineAlphabet: on })} />
      )}
    </>
  );
}

export function Controls(): JSX.Element {
  const isRunning = running.value?.isSlow ?? false;
  // An exercise that came with a method may be about that method.
  const [isMethodFixed] = useState(() => exercise.value !== undefined && options.value.method !== undefined);
  return (
    <div class="controls">
      <div class="bar">
        {!exercise.value && <TargetPicker />}
        {!isMethodFixed && <MethodPicker />}
        {!exercise.value && <ConstantFields />}
        <ExtraFields />
      </div>
      <button
        class="run"
        title={isRunning ? undefined : "Ctrl-Enter"}
        onClick={isRunning ? stopCheck : () => runCheck(isStale.value)}
      >
        {isRunning ? "Stop" : "Check"}
      </button>
    </div>
  );
}
