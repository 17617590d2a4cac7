import { makeLink } from "../library/link.js";
import { InputError } from "../library/report.js";
import type { Arguments, Command, Flags } from "./flags.js";
import { MODEL_FLAGS, readInput } from "./input.js";
import { DEFAULT_PORT } from "./serve.js";

export const LINK_FLAGS: Flags = {
  base: { value: "URL", help: "where the playground is (default: that of piecewise serve)" },
  ...MODEL_FLAGS,
};

export function readBase(args: Arguments): string {
  const base = args.text("base") ?? `http://127.0.0.1:${DEFAULT_PORT}/`;
  if (URL.canParse(base) && /^https?:/i.test(base)) return base;
  throw InputError.of(`'${base}' is not a web address`, "write, for example, --base https://example.org/piecewise/");
}

export const command: Command = {
  usage: "link FILE",
  summary: "print a link that opens the model in the playground",
  flags: LINK_FLAGS,
  async run(args) {
    const { text, options } = await readInput(args);
    process.stdout.write(`${makeLink({ text, options }, readBase(args))}\n`);
    return 0;
  },
};
