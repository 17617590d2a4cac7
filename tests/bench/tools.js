// How the established tool of each language is run on a case {path, args, oracle}, and how it shows that it answered.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { findOnPath } from "../../scripts/shell.js";
import { FOLDER } from "./jobs.js";

const valuesOf = (flag, args) => args.filter((_, at) => args[at - 1] === flag);

const jar = process.env.LTSA_JAR && resolve(process.env.LTSA_JAR);
let isDriverCompiled = false;

function ltsa({ path, args }) {
  mkdirSync(FOLDER, { recursive: true });
  if (!isDriverCompiled) execFileSync("javac", ["-cp", jar, "-d", FOLDER, "tests/bench/Ltsa.java"]);
  isDriverCompiled = true;
  return ["java", "-cp", [jar, FOLDER].join(delimiter), "Ltsa", path, valuesOf("--target", args)[0] ?? "DEFAULT"];
}

/** PRISM wants a constant that only a property uses to be declared with it. */
function prism({ path, args }) {
  const text = readFileSync(path, "utf8");
  const constants = valuesOf("--const", args);
  const declarations = constants
    .map((constant) => constant.split("="))
    .filter(([name]) => !new RegExp(`const\\s+(\\w+\\s+)?${name}\\b`).test(text))
    .map(([name, value]) => `const ${value.includes(".") ? "double" : "int"} ${name}`);
  const properties = [...declarations, ...valuesOf("--property", args)].join(";");
  return ["prism", path, "-explicit", "-pf", properties, ...constants.flatMap((constant) => ["-const", constant])];
}

const KIND_2_ENGINES = ["BMC", "IND", "IC3QE", "INVGENOS"].flatMap((engine) => ["--enable", engine]);
const KIND_2_VIOLATED = 40;

export const TOOLS = [
  { name: "LTSA", files: /\.(lts|fsp)$/, isThere: Boolean(jar), command: ltsa, status: 0 },
  {
    name: "NuSMV",
    files: /\.smv$/,
    isThere: Boolean(findOnPath("NuSMV")),
    command: ({ path, oracle }) => ["NuSMV", ...(oracle?.includes("-dynamic") ? ["-dynamic"] : []), path],
    status: 0,
  },
  {
    name: "Kind 2",
    files: /\.lus$/,
    isThere: Boolean(findOnPath("kind2")),
    // Its engines leave the process group, so only its own timeout ends them.
    command: ({ path }, limit) => ["kind2", "--timeout", String(limit - 0.5), ...KIND_2_ENGINES, path],
    status: [0, KIND_2_VIOLATED],
  },
  {
    name: "Cubicle",
    files: /\.cub$/,
    isThere: Boolean(findOnPath("cubicle")),
    command: ({ path }) => ["cubicle", "-quiet", "-nocolor", "-brab", "2", path],
    status: [0, 1],
    output: /SAFE/,
  },
  {
    name: "PRISM",
    files: /\.(pm|sm|nm|prism|dtmc|ctmc)$/,
    isThere: Boolean(findOnPath("prism")),
    command: prism,
    status: 0,
    output: /^Result:/m,
  },
];
