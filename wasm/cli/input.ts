import { createReadStream, readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { decodeText } from "../library/decode.js";
import type { Options } from "../library/options.js";
import { InputError } from "../library/report.js";
import type { Arguments, Flags } from "./flags.js";
import { folderShelf, readIncludes } from "./includes.js";

export const MODEL_FLAGS: Flags = {
  target: { value: "NAME", help: "the process or node to check" },
  const: { value: "N=3", help: "a value for a constant; may be repeated" },
  property: { value: "TEXT", help: "a property to check; may be repeated" },
  props: { value: "FILE", help: "a file of properties" },
  method: { value: "NAME", help: "how to check: auto, monolithic, or a method of the language" },
  m1: { value: "A,B", help: "the members of the target that form M1" },
  assumption: { value: "FILE", help: "an assumption to try first" },
  "refine-alphabet": { help: "learn an assumption over as few actions as will do" },
  "no-fair-choice": { help: "judge an FSP assert on all runs, not only on fair ones" },
  paths: { value: "K", help: "list the K most probable paths" },
  processes: { value: "N", help: "the size of the instance to show of a parameterized system" },
  timeout: { value: "SECONDS", help: "answer unknown to what is not decided by then" },
  memory: { value: "MIB", help: "likewise for memory, with Z3's" },
  language: { value: "NAME", help: "the language, where the file's name does not tell it" },
};

export interface Input {
  path: string;
  text: string;
  options: Options;
}

const READ_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** A file of more bytes is past the engine's limit in any encoding, so the rest of it is not read. */
const MOST_BYTES = 64 << 20;

async function readBytes(path: string): Promise<Buffer> {
  const file = path === "-" ? undefined : statSync(path);
  if (file?.isFile() && file.size <= MOST_BYTES) return readFileSync(path); // Far quicker to start than a stream.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error("it is larger than 16 MiB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string): Promise<string> {
  try {
    return decodeText(await readBytes(path));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw InputError.of(`cannot read ${path}: ${READ_FAULTS[code] ?? message}`, "check the path");
  }
}

/** Splits at commas outside brackets, so that P(1,2) stays whole. */
function splitList(text: string): string[] {
  return text.split(/,(?![^([{]*[)\]}])/).map((item) => item.trim());
}

function readConstants(given: string[]): Record<string, string> | undefined {
  const pairs = given.flatMap(splitList).map((pair) => {
    const [, name, value] = /^([^=\s]+)\s*=\s*(.+)$/.exec(pair) ?? [];
    if (name && value) return [name, value] as const;
    throw InputError.of(`--const needs a name and a value, not '${pair}'`, "write, for example, --const N=3");
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

export async function readOptions(args: Arguments): Promise<Options> {
  const fileOf = (flag: string): Promise<string> | undefined =>
    args.has(flag) ? readText(args.text(flag) ?? "") : undefined;
  return {
    language: args.text("language"),
    target: args.text("target"),
    constants: readConstants(args.all("const")),
    properties: args.has("property") ? args.all("property") : undefined,
    props: await fileOf("props"),
    method: args.text("method"),
    m1: args.has("m1") ? args.all("m1").flatMap(splitList) : undefined,
    assumption: await fileOf("assumption"),
    refineAlphabet: args.has("refine-alphabet") || undefined,
    fairChoice: args.has("no-fair-choice") ? false : undefined,
    paths: args.number("paths", "whole"),
    processes: args.number("processes", "whole"),
    timeout: args.number("timeout", "positive"),
    memory: args.number("memory", "positive"),
  };
}

/** PRISM's users name the file of properties right after the model. Any other second word is a mistake. */
function propsBesideModel(args: Arguments): string | undefined {
  const [, second, ...more] = args.positionals;
  const isProps = second !== undefined && /\.(props?|pctl|csl|ltl|pf|txt)$/i.test(second);
  return isProps && more.length === 0 && !args.has("props") ? second : undefined;
}

export async function readInput(args: Arguments): Promise<Input> {
  const props = propsBesideModel(args);
  const path = props === undefined ? args.single("file") : (args.positionals[0] ?? "");
  const options = { ...(await readOptions(args)), filename: path === "-" ? undefined : basename(path) };
  if (props !== undefined) options.props = await readText(props);
  const text = await readText(path);
  options.files = readIncludes(text, [folderShelf(dirname(path))], options.filename);
  return { path, text, options };
}
