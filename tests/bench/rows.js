// A row times `job` beside `peer`, which is Y unless it says otherwise. `most` bounds their ratio.
import { existsSync, readFileSync } from "node:fs";
import { filterRing } from "../../examples/adapter/filter-ring.js";
import { FAMILIES } from "../../examples/geodesic/generators/index.js";
import { abc, BARE_NODE, check, checkFile, firstVerdicts, z3 } from "./jobs.js";
import { METHOD_ROWS } from "./methods.js";
import { dinersInFsp, DIRECTORY, HARD_CIRCUITS, MULTIPLEXER, TORUS } from "./models.js";

const GEODESIC = ["--method", "geodesic"];
const nineDiners = check("diners-9.lts", dinersInFsp(9));
const [smv30, smv300, smv3000] = [30, 300, 3000].map((size) =>
  check(`philosophers-${size}.smv`, FAMILIES.philosophers.generate(size).text, GEODESIC),
);

const familyRows = Object.entries(FAMILIES).flatMap(([family, { generate, sizes }]) => {
  const name = `${family}-${sizes.at(-1)}`;
  const { text } = generate(sizes.at(-1));
  const job = check(`${name}.smv`, text, GEODESIC);
  return [
    { name: `geodesic/${name}`, job, most: 0.1 },
    { name: `geodesic/${name}/abc`, job, peer: abc(`${name}.smv`, text, "pdr -a"), unit: "× ABC", most: 1 },
  ];
});

const ic3Rows = Object.entries(HARD_CIRCUITS).map(([name, text]) => ({
  name: `ic3/${name}`,
  job: check(`hard-${name}.smv`, text, ["--method", "monolithic"]),
  peer: abc(`hard-${name}.smv`, text, "pdr"),
  unit: "× ABC",
}));

/** Other people's files, where they lie beside the project. */
function sharedRows() {
  const corpus = (path, args) => checkFile(`../shared/corpus/${path}`, args);
  const nand = ["--const", "N=40", "--const", "K=1", "--property", "P=? [ F s=4 & z/N<0.1 ]"];
  const csma = ["--property", 'Pmin=? [ !"collision_max_backoff" U "all_delivered" ]'];
  const wlan = ["--const", "COL=0", "--property", 'R{"time"}min=? [ F s1=12 & s2=12 ]'];
  const statuses = { cells: 0, "cells-overfull": 1, diners: 0, "diners-stuck": 1, scheduler: 0 };
  const scale = Object.entries(statuses).flatMap(([name, status]) => {
    const path = `../shared/corpus/scale/${name}.lts`;
    return [
      { name: `scale/${name}`, job: firstVerdicts(path, ["deadlock", "safety"], status), most: 1 },
      { name: `scale/${name}/with-progress`, job: checkFile(path, [], status) },
    ];
  });
  const slow = [
    ["logic.lus", 0, 0.7],
    ["A.lus", 1, 0.7],
    ["SYNAPSE_123_e7_856.lus", 0, 0.7],
    ["064-uint64-unsigned-invalid.lus", 1, 0.7],
    ["metros_2_e1_1116_e1_556.lus", 1, 0.7],
    ["graph2.smv", 1, 0.35],
    ["mesi_copy3.smv", 0, 0.2],
  ].map(([file, status, most]) => ({
    name: `public/${file}`,
    job: checkFile(`../shared/corpus/slow/public/${file}`, [], status),
    most,
  }));
  const filters = corpus("methods/adapter/filters-36.lus");
  return [
    {
      name: "shared/philosophers-9",
      job: checkFile("../shared/bench/philosophers-9.lts"),
      most: 0.38,
      mostMemory: 200,
    },
    ...scale,
    { name: "shared/tx1", job: checkFile("../shared/corpus/slow/public/tx1.lts", [], 1), most: 2 },
    ...slow,
    { name: "shared/nand", job: corpus("prism/qvbs/dtmc/nand/nand.prism", nand), most: 0.6 },
    { name: "shared/csma", job: corpus("mdp/qvbs/mdp/csma/csma.4-2.prism", csma), most: 1.5 },
    { name: "shared/wlan", job: corpus("mdp/qvbs/mdp/wlan/wlan.5.prism", wlan), most: 2, mostMemory: 600 },
    { name: "shared/filters-36", job: filters, most: 1.6 },
    { name: "shared/filters-36/z3", job: filters, peer: z3("../shared/bench/filter-step-24.smt2"), unit: "× z3" },
    { name: "shared/german", job: corpus("cubicle/cubicle-master/german.cub"), most: 0.35 },
    { name: "shared/msi_wtrans", job: corpus("smv/nusmv/msi/msi_wtrans.smv"), most: 2 },
  ];
}

const tiny = check("tiny.lts", readFileSync("examples/fsp/airlock.lts", "utf8"));
const paths = ["--property", "P=? [ x<10 U x>=5&y<20 U y>=8 U x>=20&y>=12 ]", "--paths", "10000"];

export const ROWS = [
  { name: "fsp/diners-9", job: nineDiners, most: 0.38, mostMemory: 200 },
  {
    name: "fsp/diners-10",
    job: check("diners-10.lts", dinersInFsp(10)),
    peer: nineDiners,
    unit: "× 9 diners",
    most: 7,
    mostMemoryRatio: 6,
  },
  { name: "fsp/tiny", job: tiny, peer: BARE_NODE, unit: "× node -e 0", most: 3 },
  {
    name: "prism/multiplexer",
    job: check("multiplexer.pm", MULTIPLEXER, ["--property", "P=? [ F phase=4 & high<4 ]"]),
    most: 0.6,
  },
  { name: "prism/10000-paths", job: check("torus.pm", TORUS, paths) },
  ...familyRows,
  { name: "smv/philosophers-300", job: smv300, most: 1 },
  { name: "smv/philosophers-300/30", job: smv300, peer: smv30, unit: "× 30", most: 12 },
  { name: "smv/philosophers-3000", job: smv3000, peer: smv300, unit: "× 300", most: 12 },
  ...ic3Rows,
  { name: "lustre/filter-ring-36", job: check("ring.lus", filterRing(36)), most: 1.6 },
  { name: "cubicle/directory", job: check("directory.cub", DIRECTORY), most: 0.35 },
  ...METHOD_ROWS,
  ...(existsSync("../shared/corpus") ? sharedRows() : []),
];
