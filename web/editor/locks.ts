// The lines of an exercise that the student may not change.
import { EditorState, StateField, type Extension, type Transaction } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { findLockedLines, type Exercise } from "piecewise";

const lockedLine = Decoration.line({ class: "code-locked", attributes: { title: "This line is locked" } });

export function locks(exercise: Exercise): Extension {
  const decorate = (state: EditorState): DecorationSet => {
    const lines = findLockedLines(state.doc.toString(), exercise) ?? [];
    return Decoration.set(lines.map((line) => lockedLine.range(state.doc.line(line).from)));
  };
  const field = StateField.define<DecorationSet>({
    create: decorate,
    update: (current, change) => (change.docChanged ? decorate(change.state) : current),
    provide: (self) => EditorView.decorations.from(self),
  });
  // The rule is the grader's own: a change may do anything that leaves the locked lines standing, in their order.
  const keepsLocks = ({ docChanged, newDoc, startState }: Transaction): boolean =>
    !docChanged || startState.field(field).size === 0 || findLockedLines(newDoc.toString(), exercise) !== undefined;
  return [field, EditorState.changeFilter.of(keepsLocks)];
}
