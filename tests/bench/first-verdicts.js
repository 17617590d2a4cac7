// node first-verdicts.js FILE KIND...
// Runs an ordinary check, and exits once there is a verdict of each kind, with the command line's status for those.
import { readFileSync } from "node:fs";
import { check } from "../../dist/lib/node.js";

const [filename, ...kinds] = process.argv.slice(2);
const verdicts = new Map();

function onResult({ kind, verdict }) {
  if (kinds.includes(kind) && verdict !== "unknown") verdicts.set(kind, verdict);
  if (verdicts.size === kinds.length) process.exit([...verdicts.values()].includes("violated") ? 1 : 0);
}

await check(readFileSync(filename), { filename }, { onResult });
process.exit(3);
