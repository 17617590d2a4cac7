// Patterns such as submissions/*.lts, which the shells of Windows, and quotes, hand on as they are.
import { existsSync, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";

function matching(folder: string, segment: string): string[] {
  if (!/[*?]/.test(segment)) return [segment];
  if (!statSync(folder || ".", { throwIfNoEntry: false })?.isDirectory()) return [];
  const source = segment
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const fits = (name: string): boolean =>
    new RegExp(`^${source}$`).test(name) && (segment[0] === "." || name[0] !== ".");
  return readdirSync(folder || ".")
    .filter(fits)
    .sort();
}

/** The paths that fit. A pattern that none fits stays, to be reported as a missing file. */
export function expandPattern(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  let paths = [""];
  pattern.split(sep === "/" ? "/" : /[\\/]/).forEach((segment, at) => {
    const folders = paths.map((path) => (at === 0 ? "" : path + sep));
    paths = folders.flatMap((folder) =>
      matching(folder.replace(/(?<=.)[\\/]$/, ""), segment).map((name) => folder + name),
    );
  });
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}
