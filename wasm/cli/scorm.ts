import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { scormPackage } from "../library/exercise/scorm.js";
import { InputError } from "../library/report.js";
import type { Scene } from "../library/scene.js";
import { readExpectation, viewFor } from "./expectation.js";
import type { Command } from "./flags.js";
import { refuseToOverwrite, writeOutput } from "./output.js";
import { expandPattern } from "./patterns.js";
import { SITE_FOLDER } from "./serve.js";
import { siteFiles } from "./site.js";

/** Another tool's package has no such folder beside its manifest. */
const OPENING = /^PK[^]{20,40}imsmanifest\.xml[^]*site\/scorm\.js/;

async function readScene(path: string): Promise<Scene> {
  const { exercise, options } = await readExpectation(path);
  if (exercise.start === undefined)
    throw InputError.of(`${path} has no 'start'`, "add the text that students begin with");
  return { text: exercise.start, options, view: viewFor(exercise), exercise };
}

export const command: Command = {
  usage: "scorm EXERCISE...",
  summary: "write exercises as a SCORM 1.2 package, for Moodle or Canvas",
  flags: {
    out: { value: "FILE", help: "the zip file to write (default: piecewise-scorm.zip)" },
    title: { value: "TEXT", help: "what the package is called" },
  },
  async run(args) {
    if (args.positionals.length === 0) throw InputError.of("no exercise is given", "name their files, or their links");
    const scenes = await Promise.all(args.positionals.flatMap(expandPattern).map(readScene));
    const out = args.text("out") ?? "piecewise-scorm.zip";
    refuseToOverwrite(out, OPENING);
    const site = siteFiles().map((path) => [path.replaceAll(sep, "/"), readFileSync(join(SITE_FOLDER, path))] as const);
    writeOutput(out, scormPackage(args.text("title") ?? "Exercises in Piecewise", scenes, Object.fromEntries(site)));
    console.log(`Wrote ${out}`);
    return 0;
  },
};
