// Long lines wrap, since an embed or a phone is narrower than most models. The rest of a line hangs below its start.
import { countColumn, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";

const HANG = 4;
const DEEPEST_INDENT = 16;

function hangingIndents({ state, viewport }: EditorView): DecorationSet {
  const indents: Range<Decoration>[] = [];
  for (let at = viewport.from; at <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(at);
    const indent = Math.min(DEEPEST_INDENT, countColumn(/^\s*/.exec(text)?.[0] ?? "", state.tabSize));
    indents.push(Decoration.line({ attributes: { style: `--hang: ${indent + HANG}ch` } }).range(from));
    at = to + 1;
  }
  return Decoration.set(indents);
}

class Hanging {
  indents: DecorationSet;

  constructor(view: EditorView) {
    this.indents = hangingIndents(view);
  }

  update({ view, docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged) this.indents = hangingIndents(view);
  }
}

export const wrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.fromClass(Hanging, { decorations: ({ indents }) => indents }),
];
