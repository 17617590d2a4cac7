// What tells embeds apart, so that each gets its own edits back.
import type { Scene } from "piecewise";
import type { EmbedOrigin } from "../state/drafts.js";
import { readStored } from "../state/storage.js";

/** The FNV-1a hash of a value's JSON. */
function hashOf(value: unknown): string {
  let hash = 0xcbf29ce484222325n;
  for (const character of JSON.stringify(value)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  }
  return hash.toString(36);
}

function withoutSpaces(text = ""): string {
  return text.replace(/\s+/g, "");
}

/**
 * The identity is the author's key, or else the start and the task together, whatever their layout. Each of the two is
 * kept too, so that edits can still be offered after the author has changed the other.
 */
export function originOf({ text, options, exercise }: Scene, key: string | undefined): EmbedOrigin {
  const start = hashOf([withoutSpaces(text), withoutSpaces(options.props)]);
  const task = exercise && hashOf([withoutSpaces(exercise.task), exercise.goal]);
  const identity = key ? `key ${key}` : hashOf([start, task, options.target, options.constants]);
  return { identity, start, task };
}

export function isRelated(left: EmbedOrigin, right: EmbedOrigin): boolean {
  const hasSameTask = left.task !== undefined && left.task === right.task;
  return left.identity === right.identity || left.start === right.start || hasSameTask;
}

/** Edits as format version 1 stored them, under the exact start. Its last line end may have changed since. */
export function firstFormatEdits({ text, options }: Scene): { text: string; props?: string } | undefined {
  for (const start of [text, text.replace(/\n$/, ""), `${text}\n`]) {
    try {
      const stored = readStored(`piecewise.embed.${hashOf([start, options.props ?? ""])}`);
      const edits = JSON.parse(stored ?? "") as { text: unknown; props?: string };
      if (typeof edits.text === "string") return { text: edits.text, props: edits.props };
    } catch {
      continue;
    }
  }
  return undefined;
}
