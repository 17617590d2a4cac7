import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { isStale, runCheck } from "../state/checking.js";
import { language } from "../state/outline.js";
import { diagnostics, editorRequest } from "../state/problems.js";
import { markedPlaces } from "../state/selection.js";
import { isDark } from "../state/theme.js";
import { highlighting } from "./highlighting.js";
import { marks, showDiagnostics, showPlaces } from "./marks.js";
import { completion, definitions } from "./names.js";
import { rangeOf } from "./places.js";
import { wrapping } from "./wrapping.js";

interface EditorProps {
  label: string;
  /** The `source` of the places that belong in this editor; none for the model. */
  source?: string;
  hint: string;
  /** Reads the text from a signal. */
  read: () => string;
  write: (text: string) => void;
  extensions?: Extension;
  isHidden?: boolean;
}

function checkNow(): boolean {
  void runCheck(isStale.value);
  return true;
}

// Tab is left to move the focus, so that the editor is no keyboard trap.
const basics: Extension = [
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  completion,
  marks,
  wrapping,
  keymap.of([
    { key: "Mod-Enter", run: checkNow },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
];

function serveRequest(view: EditorView, source: string | undefined): void {
  const request = editorRequest.value;
  if (!request || request.diagnostic.source !== source) return;
  if (view.dom.parentElement?.hidden) return void requestAnimationFrame(() => serveRequest(view, source));
  editorRequest.value = undefined;
  const { from, to } = rangeOf(view.state.doc, request.diagnostic);
  if (request.action === "fix" && !view.state.readOnly)
    view.dispatch({ changes: { from, to, insert: request.diagnostic.fix } });
  else view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

/** Makes the editor, and returns what undoes that. */
function mount(parent: HTMLElement, { label, source, hint, read, write, extensions = [] }: EditorProps): () => void {
  const looks = new Compartment();
  let shown = read();
  const report = EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged && state.doc.toString() !== shown) write((shown = state.doc.toString()));
  });
  const own = [
    looks.of([]),
    placeholder(hint),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    report,
  ];
  const state = EditorState.create({ doc: shown, extensions: [basics, own, source ? [] : definitions, extensions] });
  const view = new EditorView({ parent, state });
  // An editor takes no change while it is busy with one, and it is from there that signals are set.
  const later = (work: () => void): void => queueMicrotask(work);
  const stops = [
    effect(() => {
      if (read() !== shown)
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: (shown = read()) }, filter: false });
    }),
    effect(() => {
      const effects = looks.reconfigure([highlighting(language.value), EditorView.darkTheme.of(isDark.value)]);
      later(() => view.dispatch({ effects }));
    }),
    effect(() => {
      const ours = diagnostics.value?.filter((each) => each.line && each.source === source);
      if (ours) later(() => showDiagnostics(view, ours));
    }),
    effect(() => {
      const ours = markedPlaces.value.filter((place) => place.source === source);
      later(() => showPlaces(view, ours));
    }),
    editorRequest.subscribe(() => later(() => serveRequest(view, source))),
  ];
  return () => {
    for (const stop of stops) stop();
    view.destroy();
  };
}

/** Give it a new `key` for each model that is opened, so that undo does not lead into the last one. */
export function Editor(props: EditorProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => (parent.current ? mount(parent.current, props) : undefined), []);
  return <div class={`editor ${props.source === "props" ? "props" : "model"}`} hidden={props.isHidden} ref={parent} />;
}
