import { createHash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../library/report.js";
import type { Command } from "./flags.js";
import { SITE_FOLDER } from "./serve.js";

/** The files in which a release lists the hashes of its others, each with a text that shows it to be ours. */
const LISTS = { "release.json": '{"piecewise":', "service-worker.js": "`piecewise ${" };
/** The first release left its one picture out of its list. */
const FIRST_SCREENSHOT = "sha256-b9918eWUNzwvuPUQxHK9xZJg3FM7Mr7dmQJZCHxl4jA=";

/** The paths of the site's files, from its top. */
export function siteFiles(): string[] {
  const paths = readdirSync(SITE_FOLDER, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(SITE_FOLDER, path)).isFile());
}

function hashOf(path: string): string {
  return `sha256-${createHash("sha256").update(readFileSync(path)).digest("base64")}`;
}

/** The lists that an earlier release has left in the folder, by their names. */
function listsIn(folder: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const [name, sign] of Object.entries(LISTS)) {
    const text = existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "";
    if (text.includes(sign)) found.set(name, text);
  }
  return found;
}

/** The files that writing the site would replace, and that are not as some release wrote them. */
function filesInTheWay(folder: string): string[] {
  const lists = listsIn(folder);
  const ours = [...lists.values(), FIRST_SCREENSHOT].join();
  return siteFiles().filter((path) => {
    const present = lstatSync(join(folder, path), { throwIfNoEntry: false });
    if (!present?.isFile()) return present !== undefined;
    const hash = hashOf(join(folder, path));
    return !lists.has(path) && !ours.includes(hash) && hash !== hashOf(join(SITE_FOLDER, path));
  });
}

export const command: Command = {
  usage: "site DIR",
  summary: "write the playground as static files, for any web host",
  flags: {},
  async run(args) {
    const folder = args.single("folder");
    const [first, ...others] = filesInTheWay(folder);
    if (first) {
      const more = others.length > 0 ? ` and ${others.length} more` : "";
      throw InputError.of(
        `the site would replace ${join(folder, first)}${more}, which Piecewise did not write as it is`,
        "name a folder of its own, such as public/piecewise",
      );
    }
    await cp(SITE_FOLDER, folder, { recursive: true }).catch((error: Error) => {
      throw InputError.of(`cannot write ${folder}: ${error.message}`);
    });
    console.log(`Wrote the site to ${folder}`);
    return 0;
  },
};
