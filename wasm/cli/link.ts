import { makeLink } from "../library/link.js";
import { InputError, type Diagnostic } from "../library/report.js";
import { VIEW_NAMES } from "../library/scene.js";
import { readExpectation, viewFor } from "./expectation.js";
import type { Arguments, Command, Flags } from "./flags.js";
import { MODEL_FLAGS, readInput } from "./input.js";
import { mergeOptions } from "./merge-options.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { DEFAULT_PORT } from "./serve.js";

export const LINK_FLAGS: Flags = {
  base: { value: "URL", help: "where the playground is (default: that of piecewise serve)" },
  view: { value: "NAME", help: `one of ${VIEW_NAMES.join(", ")}` },
  full: { help: "open with the view on the whole screen" },
  exercise: { value: "FILE", help: "make it an exercise, with this file's task, goal and locked lines" },
  ...MODEL_FLAGS,
};

const LOCAL_ONLY: Diagnostic = {
  severity: "warning",
  message: "this works on this machine only, while piecewise serve runs",
  hint: "for others, publish the site and add --base https://example.org/piecewise/",
};

function readBase(args: Arguments): string {
  const base = args.text("base") ?? `http://127.0.0.1:${DEFAULT_PORT}/`;
  if (!URL.canParse(base) || !/^https?:/i.test(base)) {
    throw InputError.of(`'${base}' is not a web address`, "write, for example, --base https://example.org/piecewise/");
  }
  const url = new URL(base);
  if (!/(\/|\.html)$/.test(url.pathname)) url.pathname += "/";
  return url.href;
}

export async function readLinkTo(args: Arguments): Promise<{ link: string; filename?: string }> {
  const { text, options } = await readInput(args);
  const view = { tab: args.choice("view", [...VIEW_NAMES]), full: args.has("full") || undefined };
  const path = args.text("exercise");
  const expectation = path === undefined ? undefined : await readExpectation(path);
  const exercise = expectation && { ...expectation.exercise, start: text };
  const scene = {
    text,
    options: mergeOptions(expectation?.options, options),
    view: { ...view, ...(exercise && viewFor(exercise)) },
    exercise,
  };
  if (!args.has("base")) printDiagnostics([LOCAL_ONLY]);
  return { link: makeLink(scene, readBase(args)), filename: options.filename };
}

export const command: Command = {
  usage: "link FILE",
  summary: "print a link that opens the model in the playground",
  flags: LINK_FLAGS,
  async run(args) {
    process.stdout.write(`${(await readLinkTo(args)).link}\n`);
    return 0;
  },
};
