// `npm start`. Its arguments go to `piecewise serve`.
import { run } from "./shell.js";

run(process.execPath, ["scripts/build.js"]);
run(process.execPath, ["dist/lib/cli.js", "serve", ...process.argv.slice(2)]);
