import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { InputError } from "../library/report.js";
import type { Command } from "./flags.js";

export const DEFAULT_PORT = 8642;
export const SITE_FOLDER = fileURLToPath(new URL("../site", import.meta.url));

export const command: Command = {
  usage: "serve",
  summary: "serve the playground on this machine",
  flags: { port: { value: "N", help: `the port (default ${DEFAULT_PORT}; 0 for any free one)` } },
  async run(args) {
    if (args.positionals.length > 0)
      throw InputError.of("serve takes no file", "use 'piecewise link FILE' to open one");
    const port = args.number("port", "whole") ?? DEFAULT_PORT;
    // A sandboxed frame has no origin, so it may load even the site's own files only with this header.
    const files = sirv(SITE_FOLDER, {
      dev: true,
      etag: true,
      setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
    });
    const server = createServer(files);
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
    } catch (error) {
      const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      throw InputError.of(
        `cannot serve on port ${port}: ${inUse ? "it is in use" : String(error)}`,
        "choose another with --port",
      );
    }
    console.log(`The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)`);
    return 0;
  },
};
