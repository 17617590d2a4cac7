import type { Text } from "@codemirror/state";
import type { Place } from "piecewise";

/** The engine counts columns in code points, and the editor in UTF-16 units. */
function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(line);
  if (!/[\uD800-\uDBFF]/.test(text)) return from + Math.min(column - 1, text.length);
  return from + [...text].slice(0, column - 1).join("").length;
}

export function rangeOf(
  doc: Text,
  { line = 1, column = 1, endLine = line, endColumn = column }: Partial<Place>,
): { from: number; to: number } {
  return { from: offsetOf(doc, line, column), to: offsetOf(doc, endLine, endColumn) };
}
