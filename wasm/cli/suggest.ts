import { closest, distance } from "fastest-levenshtein";

/** "did you mean 'x'?" if one of `known` is close to `word`. */
export function didYouMean(word: string, known: string[]): string | undefined {
  const best = closest(word.toLowerCase(), known);
  return best && distance(word.toLowerCase(), best) <= 2 ? `did you mean '${best}'?` : undefined;
}
