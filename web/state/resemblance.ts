// Tells an edited model from another one.

/** A text with less of the original's lines is another model. */
const LEAST_SHARE = 0.25;

/** Short lines are much the same in all models. */
export function tellingLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line.length > 12);
}

export function resembles(edited: string, original: string): boolean {
  const [present, telling] = [new Set(tellingLines(edited)), tellingLines(original)];
  return telling.filter((line) => present.has(line)).length >= LEAST_SHARE * telling.length;
}
