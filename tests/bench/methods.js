// Each method beside `monolithic` on the same work. Where that gives up, the ratio is a bound.
import { existsSync } from "node:fs";
import { filterRing } from "../../examples/adapter/filter-ring.js";
import { FAMILIES } from "../../examples/geodesic/generators/index.js";
import { sharedPrinter, vault } from "../../examples/slicing/protocols.js";
import { parcelBelt } from "../../examples/stepwise/families.js";
import { check, checkFile } from "./jobs.js";
import { dinersInFsp, MULTIPLEXER } from "./models.js";

const PATIENCE = ["--timeout", "20"];
const UNKNOWN = 3;

/** `model` is a path, or a name and a text. */
function versus(method, model, { args = [], status = 0, wholeStatus = status } = {}) {
  const [name, text] = typeof model === "string" ? [model.split("/").at(-1)] : model;
  const job = (chosen, expected) => {
    const all = ["--method", chosen, ...PATIENCE, ...args];
    return text ? check(name, text, all, expected) : checkFile(model, all, expected);
  };
  const unit = wholeStatus === UNKNOWN ? "× monolithic, which gives up" : "× monolithic";
  return { name: `methods/${method}/${name}`, job: job(method, status), peer: job("monolithic", wholeStatus), unit };
}

const family = (name, size) => [`${name}-${size}.smv`, FAMILIES[name].generate(size).text];
const belt = ["belt-12.lts", parcelBelt(12)];

function onOthersFiles() {
  const corpus = (path) => `../shared/corpus/${path}`;
  return [
    versus("stepwise", corpus("fsp/students/NortonWEI/model.lts"), { status: 1 }),
    versus("geodesic", corpus("smv/nusmv/msi/msi_wtrans.smv")),
    versus("adapter", corpus("methods/adapter/counter-and-delay.lus")),
    versus("slicing", corpus("cubicle/cubicle-master/german.cub")),
  ];
}

export const METHOD_ROWS = [
  versus("stepwise", belt),
  versus("stepwise", ["diners-9.lts", dinersInFsp(9)]),
  versus("lstar-recursive", belt),
  versus("lstar", "examples/assumption/bank.lts"),
  versus("geodesic", family("philosophers", 300)),
  versus("geodesic", family("arbiter", 10)),
  versus("adapter", ["ring-3.lus", filterRing(3)], { wholeStatus: UNKNOWN }),
  versus("adapter", "examples/adapter/winch.lus", { wholeStatus: UNKNOWN }),
  versus("slicing", ["vault-14.cub", vault(14)]),
  versus("slicing", ["printer-200.cub", sharedPrinter(200)]),
  versus("multi-until", ["multiplexer.pm", MULTIPLEXER], { args: ["--property", "P=? [ F phase=4 & high<4 ]"] }),
  ...(existsSync("../shared/corpus") ? onOthersFiles() : []),
];
