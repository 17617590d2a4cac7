import { checkOnce } from "../library/engine.js";
import { nodePlatform } from "../library/node-platform.js";
import { exitStatus, InputError, type Report } from "../library/report.js";
import type { Command } from "./flags.js";
import { InlinePlatform } from "./inline-platform.js";
import { MODEL_FLAGS, readInput, type Input } from "./input.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { printReport } from "./print-report.js";
import { withProgress } from "./terminal.js";

/** Whether the engine or Z3 ran out of stack. A worker has four times as much as the main thread. */
function hasOverflowed({ results }: Report): boolean {
  return results.some(({ reason }) => reason?.includes("Maximum call stack size exceeded"));
}

/** Ctrl-C stops the check and keeps the results so far. */
async function checkUntilInterrupted({ text, options }: Input): Promise<Report> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.on("SIGINT", stop);
  try {
    return await withProgress(async (onProgress) => {
      const watch = { onProgress, signal: interrupt.signal };
      const report = await checkOnce(new InlinePlatform(), text, options, watch);
      return hasOverflowed(report) ? checkOnce(nodePlatform, text, options, watch) : report;
    });
  } finally {
    process.off("SIGINT", stop);
  }
}

export const command: Command = {
  usage: "check FILE [PROPS]",
  summary: "check a model; FILE may be - for standard input",
  flags: {
    ...MODEL_FLAGS,
    explain: { help: "print the method's rounds and evidence too" },
    json: { help: "print the report as JSON" },
    certificate: { value: "DIR", help: "write the proofs there, for another tool to check" },
    expect: { value: "FILE", help: "grade any number of files against this exercise" },
    junit: { value: "FILE", help: "with --expect, write the grades as JUnit XML" },
    csv: { value: "FILE", help: "with --expect, write the grades as CSV" },
  },
  async run(args) {
    if (args.has("expect")) return (await import("./grade.js")).gradeFiles(args);
    if (args.has("junit") || args.has("csv")) throw InputError.of("there are no grades to write", "add --expect FILE");
    const input = await readInput(args);
    const folder = args.text("certificate");
    if (folder !== undefined) input.options.certificate = true;
    const report = await checkUntilInterrupted(input);
    if (folder !== undefined && report.results.length > 0)
      (await import("./certificates.js")).writeCertificates(report, folder);
    if (args.has("json")) {
      process.stdout.write(`${JSON.stringify(report)}\n`);
    } else {
      printDiagnostics(report.diagnostics, input);
      printReport(report, args.has("explain"));
    }
    if (report.failure) printDiagnostics([{ severity: "error", message: report.failure }]);
    return exitStatus(report);
  },
};
