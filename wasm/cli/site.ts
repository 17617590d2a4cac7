import { existsSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../library/report.js";
import type { Command } from "./flags.js";
import { SITE_FOLDER } from "./serve.js";

export const command: Command = {
  usage: "site DIR",
  summary: "write the playground as static files, for any web host",
  flags: {},
  async run(args) {
    const folder = args.single("folder");
    if (existsSync(join(folder, "index.html")) && !existsSync(join(folder, "piecewise-model.js"))) {
      throw InputError.of(`${folder} holds another site`, "name a folder of its own, such as public/piecewise");
    }
    await cp(SITE_FOLDER, folder, { recursive: true }).catch((error: Error) => {
      throw InputError.of(`cannot write ${folder}: ${error.message}`, "check the path");
    });
    console.log(`Wrote the site to ${folder}`);
    return 0;
  },
};
