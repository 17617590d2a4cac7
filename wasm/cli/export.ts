import { Engine } from "../library/engine.js";
import { nodePlatform } from "../library/node-platform.js";
import { InputError } from "../library/report.js";
import type { Command } from "./flags.js";
import { MODEL_FLAGS, readInput } from "./input.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { withProgress } from "./terminal.js";

export const command: Command = {
  usage: "export FILE --as FORMAT",
  summary: "print a model in another tool's format",
  flags: { as: { value: "FORMAT", help: "dot, aut, aiger or smt2, as the language allows" }, ...MODEL_FLAGS },
  async run(args) {
    const format = args.text("as");
    if (!format) throw InputError.of("no format is given", "add, for example, --as dot");
    const input = await readInput(args);
    const engine = new Engine(nodePlatform);
    try {
      const text = await withProgress((onProgress) => engine.export(input.text, format, input.options, { onProgress }));
      // Binary AIGER comes as one character for each byte.
      process.stdout.write(Buffer.from(text, format === "aiger" ? "latin1" : "utf8"));
      return 0;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printDiagnostics(error.diagnostics, input);
      return 2;
    } finally {
      engine.close();
    }
  },
};
