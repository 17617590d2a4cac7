// Collects the files that a model includes. One that is missing is left for the engine to report, with its place.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, posix, resolve, sep } from "node:path";
import { decodeText } from "../library/decode.js";
import { includedPaths } from "../library/includes.js";

export type Files = Record<string, string>;
/** The text of a file, by its path from the model's folder. */
export type Shelf = (path: string) => string | undefined;

const MOST_FILES = 1000;
const MOST_BYTES = 16 << 20;

/** With `isConfined`, no path and no symbolic link leads out of the folder. */
export function folderShelf(folder: string, isConfined = false): Shelf {
  return (path) => {
    try {
      const real = realpathSync(resolve(folder, path));
      if (isConfined && !real.startsWith(realpathSync(folder) + sep)) return undefined;
      const file = statSync(real);
      return file.isFile() && file.size <= MOST_BYTES ? decodeText(readFileSync(real)) : undefined;
    } catch {
      return undefined;
    }
  };
}

/** As in the engine, the last part of a path will do, since a page knows no folders. */
export function givenShelf(files: Files = {}): Shelf {
  const texts = new Map(Object.entries(files));
  return (path) => texts.get(path) ?? texts.get(posix.basename(path));
}

/** Each file comes from the first shelf that has it. `name` is the model's own, which its files may include again. */
export function readIncludes(text: string, shelves: Shelf[], name?: string): Files | undefined {
  const texts = new Map([[name ?? "", text]]);
  for (const [from, content] of texts) {
    for (const written of includedPaths(content)) {
      const path = isAbsolute(written) ? written : posix.join(posix.dirname(from), written.replaceAll("\\", "/"));
      if (texts.has(path) || texts.size > MOST_FILES) continue;
      const found = shelves.reduce<string | undefined>((earlier, shelf) => earlier ?? shelf(path), undefined);
      if (found !== undefined) texts.set(path, found);
    }
  }
  return texts.size > 1 ? Object.fromEntries([...texts].slice(1)) : undefined;
}
