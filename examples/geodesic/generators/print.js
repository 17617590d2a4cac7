// node examples/geodesic/generators/print.js FAMILY SIZE [bug] > model.smv
import { FAMILIES } from "./index.js";

const [name = "", size, bug] = process.argv.slice(2);
const family = FAMILIES[name];
const least = name === "aip" || name === "manufacturing" ? 1 : 2;
if (family && Number.isInteger(Number(size)) && Number(size) >= least && (bug ?? "bug") === "bug") {
  process.stdout.write(family.generate(Number(size), bug === "bug").text);
} else {
  console.error(`usage: print.js ${Object.keys(FAMILIES).join("|")} SIZE [bug], with a size of ${least} or more`);
  process.exitCode = 2;
}
