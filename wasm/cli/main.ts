#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { emptyReport, InputError } from "../library/report.js";
import { isAddressSpaceTight, runWithLessAddressSpace } from "./address-space.js";
import { Arguments, type Command } from "./flags.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { didYouMean } from "./suggest.js";

/** Each is loaded only when it is used, which keeps a small check quick. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["check", () => import("./check.js")],
  ["serve", () => import("./serve.js")],
  ["site", () => import("./site.js")],
  ["link", () => import("./link.js")],
  ["embed", () => import("./embed.js")],
  ["scorm", () => import("./scorm.js")],
  ["export", () => import("./export.js")],
]);

const STATUS_HELP =
  "Exit status: 0 all hold, 1 something is violated, 2 bad input or a failure, 3 something is unknown.";

function helpRow(left: string, right: string): string {
  return `  ${left.padEnd(26)}${right}`;
}

async function generalHelp(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  const rows = commands.map(({ command }) => helpRow(command.usage, command.summary));
  return [
    "Usage: piecewise COMMAND [OPTIONS]",
    "",
    ...rows,
    "",
    "'piecewise COMMAND --help' lists its options.",
    STATUS_HELP,
  ].join("\n");
}

function commandHelp({ usage, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([name, flag]) => helpRow(`--${name} ${flag.value ?? ""}`, flag.help));
  return [`Usage: piecewise ${usage} [OPTIONS]`, `  ${summary}`, "", ...rows, "", STATUS_HELP].join("\n");
}

function version(): string {
  return (JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string })
    .version;
}

function print(text: string): number {
  console.log(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(await generalHelp());
    return 2;
  }
  if (["--help", "-h", "help"].includes(name)) return print(await generalHelp());
  if (name === "--version") return print(version());
  const load = COMMANDS.get(name);
  if (!load)
    throw InputError.of(
      `there is no command '${name}'`,
      didYouMean(name, [...COMMANDS.keys()]) ?? "see piecewise --help",
    );
  if (isAddressSpaceTight()) return runWithLessAddressSpace();
  const { command } = await load();
  if (args.includes("--help") || args.includes("-h")) return print(commandHelp(command));
  return command.run(new Arguments(args, command.flags));
}

/** Node would print a stack trace and exit with 1, which here means "violated". */
function fail(message: string): never {
  console.error("%s", `piecewise: error: ${message.split("\n", 1)[0]}`);
  process.exit(2);
}

process.on("uncaughtException", (error) => fail(String(error)));
// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(`cannot write the output: ${error.message}`);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const { diagnostics } = error instanceof InputError ? error : InputError.of(String(error));
  if (process.argv.includes("--json")) console.log(JSON.stringify(emptyReport(diagnostics)));
  else printDiagnostics(diagnostics);
  process.exitCode = 2;
}
