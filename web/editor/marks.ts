// What the rest of the page draws into the editor: diagnostics, and the places of the selection.
import { setDiagnostics, type Diagnostic as EditorDiagnostic } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Diagnostic, Place } from "piecewise";
import { rangeOf } from "./places.js";

const setMarks = StateEffect.define<DecorationSet>();
const mark = Decoration.mark({ class: "code-marked" });

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (current, change) =>
    change.effects.find((effect) => effect.is(setMarks))?.value ?? current.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Scrolls the editor alone; `scrollIntoView` would move the page too. */
function scrollTo(view: EditorView, position: number): void {
  const { top, bottom } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3;
}

export function showPlaces(view: EditorView, places: Place[]): void {
  const ranges = places.map((place) => rangeOf(view.state.doc, place)).filter(({ from, to }) => from < to);
  view.dispatch({
    effects: setMarks.of(
      Decoration.set(
        ranges.map(({ from, to }) => mark.range(from, to)),
        true,
      ),
    ),
  });
  if (ranges.length === 1 && ranges[0] && !view.hasFocus) scrollTo(view, ranges[0].from);
}

function toEditorDiagnostic(view: EditorView, diagnostic: Diagnostic): EditorDiagnostic {
  const { severity, message, hint, fix } = diagnostic;
  const apply = (target: EditorView, from: number, to: number): void =>
    target.dispatch({ changes: { from, to, insert: fix } });
  return {
    ...rangeOf(view.state.doc, diagnostic),
    severity,
    message: hint ? `${message}\n${hint}` : message,
    actions: fix === undefined ? [] : [{ name: fix ? `Write ${fix}` : "Remove it", apply }],
  };
}

export function showDiagnostics(view: EditorView, diagnostics: Diagnostic[]): void {
  view.dispatch(
    setDiagnostics(
      view.state,
      diagnostics.map((diagnostic) => toEditorDiagnostic(view, diagnostic)),
    ),
  );
}
