// The lines of an exercise that must stay, as text. The editor enforces this much; rules.ts looks at their meaning.
import { decodeText } from "../decode.js";
import type { Exercise } from "../scene.js";

function linesOf(text: string): string[] {
  const lines = decodeText(text).trimEnd().split("\n");
  return lines.map((line) => line.trimEnd());
}

/** Of the start, in order, counting from 1. */
export function lockedLines({ start = "", locked = [], editable }: Exercise): number[] {
  const numbers = linesOf(start).map((_, at) => at + 1);
  return numbers.filter((line) => locked.includes(line) || (editable !== undefined && !editable.includes(line)));
}

/** Where only some lines are editable, nothing may come between the others. */
function blocksOf(exercise: Exercise): number[][] {
  const blocks: number[][] = [];
  for (const line of lockedLines(exercise)) {
    const last = blocks.at(-1);
    if (exercise.editable && last?.at(-1) === line - 1) last.push(line);
    else blocks.push([line]);
  }
  return blocks;
}

/** Where the locked lines stand in a student's text, counting from 1. Nothing if one was changed or removed. */
export function findLockedLines(text: string, exercise: Exercise): number[] | undefined {
  const [original, lines] = [linesOf(exercise.start ?? ""), linesOf(text)];
  if (lines.join("\n") === original.join("\n")) return lockedLines(exercise);
  const endIsEditable = exercise.editable?.some((line) => line > original.length) ?? true;
  const found: number[] = [];
  for (const block of blocksOf(exercise)) {
    const mustBeFirst = exercise.editable !== undefined && block[0] === 1;
    const mustBeLast = !endIsEditable && block.at(-1) === original.length;
    const fits = (at: number): boolean =>
      at >= (found.at(-1) ?? 0) &&
      (!mustBeFirst || at === 0) &&
      (!mustBeLast || at + block.length === lines.length) &&
      block.every((line, offset) => (lines[at + offset] ?? "") === original[line - 1]);
    const first = lines.findIndex((_, at) => fits(at));
    if (first < 0) return undefined;
    found.push(...block.map((_, offset) => first + offset + 1));
  }
  return found;
}
