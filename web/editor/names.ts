// Completion and go-to-definition, from the symbols of the outline.
import {
  autocompletion,
  completeAnyWord,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { ModelSymbol } from "piecewise";
import { language, outline } from "../state/outline.js";
import { rangeOf } from "./places.js";

/** The symbols that can be used at a position, those with the narrowest scope first. */
function symbolsAt(state: EditorState, position: number): ModelSymbol[] {
  const line = state.doc.lineAt(position).number;
  const height = ({ scope }: ModelSymbol): number => (scope ? scope.endLine - scope.line : Number.MAX_SAFE_INTEGER);
  const visible = (outline.peek()?.symbols ?? []).filter(
    ({ scope }) => !scope || (scope.line <= line && line <= scope.endLine),
  );
  return visible.sort((left, right) => height(left) - height(right));
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const word = context.matchBefore(/[a-z_]\w*/i);
  if (!word && !context.explicit) return null;
  const options = [
    ...symbolsAt(context.state, context.pos).map(({ name, kind }) => ({ label: name, detail: kind, boost: 2 })),
    ...(language.peek()?.syntax.keywords ?? []).map((label) => ({ label, detail: "keyword" })),
    // Such as actions, which are never declared.
    ...((await completeAnyWord(context))?.options ?? []).map(({ label }) => ({ label, boost: -1 })),
  ];
  const firstOfEach = new Map(options.toReversed().map((option) => [option.label, option]));
  return { from: word?.from ?? context.pos, options: [...firstOfEach.values()], validFor: /^\w*$/ };
}

function goToDefinition(view: EditorView, position: number): boolean {
  const word = view.state.wordAt(position);
  const name = word && view.state.sliceDoc(word.from, word.to);
  const candidates = [...symbolsAt(view.state, position), ...(outline.peek()?.symbols ?? [])];
  const symbol = candidates.find((each) => each.name === name && !each.place.source);
  if (!symbol) return false;
  const { from, to } = rangeOf(view.state.doc, symbol.place);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  return true;
}

export const completion: Extension = autocompletion({ override: [complete], icons: false });

export const definitions: Extension = [
  keymap.of(
    ["F12", "Mod-b"].map((key) => ({ key, run: (view) => goToDefinition(view, view.state.selection.main.head) })),
  ),
  EditorView.domEventHandlers({
    mousedown(event, view) {
      const position = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
      return position !== null && goToDefinition(view, position);
    },
  }),
];
