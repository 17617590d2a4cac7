// Takes from the z3-solver package the little that the library needs.
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { isStale, stop } from "./shell.js";

const PACKAGE = "node_modules/z3-solver";
const PACKED = "build/z3";

/**
 * @param {Buffer} bytes
 * @param {Buffer} old
 * @param {Buffer} replacement
 */
function replaced(bytes, old, replacement) {
  const at = bytes.indexOf(old);
  if (at < 0) stop(`This release of z3-solver lacks what scripts/pack-z3.js changes: ${old}`);
  return Buffer.concat([bytes.subarray(0, at), replacement, bytes.subarray(at + old.length)]);
}

/**
 * The package asks for 2 GiB of shared memory at once, which phones refuse. This asks for a plain memory of at least
 * 32 MiB. The new limits are two bytes shorter, so the length of the name before them is written two bytes longer.
 * @param {Buffer} wasm
 */
function withGrowingMemory(wasm) {
  const fixed = Buffer.from("\x06memory\x02\x03\x80\x80\x02\x80\x80\x02", "latin1");
  const growing = Buffer.from("\x86\x80\x00memory\x02\x00\x80\x84\x80\x00", "latin1");
  return replaced(wasm, fixed, growing);
}

/** The changes to the package's JavaScript that go with that. */
const GLUE_CHANGES = {
  "abortOnCannotGrowMemory(requestedSize);": "Module.growMemoryTo(requestedSize); updateMemoryViews(); return true;",
  "typeof Atomics.waitAsync === 'function'": "false",
};

/**
 * Leaves out the custom sections, which hold 5 MB of function names.
 * @param {Buffer} wasm
 */
function withoutNames(wasm) {
  const HEADER_BYTES = 8;
  const kept = [wasm.subarray(0, HEADER_BYTES)];
  for (let start = HEADER_BYTES; start < wasm.length;) {
    let end = start + 1;
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      const byte = wasm.readUInt8(end++);
      size += (byte & 0x7f) * 2 ** shift;
      more = byte >= 0x80;
    }
    if (wasm[start] !== 0) kept.push(wasm.subarray(start, end + size));
    start = end + size;
  }
  return Buffer.concat(kept);
}

/** The package's JavaScript as one module that takes every host for a plain page without threads. */
async function packGlue() {
  const { build } = await import("esbuild");
  /** @type {Buffer} */
  let source = readFileSync(`${PACKAGE}/build/z3-built.js`);
  for (const [old, replacement] of Object.entries(GLUE_CHANGES)) {
    source = replaced(source, Buffer.from(old), Buffer.from(replacement));
  }
  await build({
    stdin: { contents: source },
    outfile: `${PACKED}/z3.js`,
    bundle: true,
    minify: true,
    format: "esm",
    logLevel: "error",
    external: ["worker_threads", "fs", "path", "crypto"],
    define: {
      window: "globalThis",
      process: "undefined",
      "globalThis.process": "undefined",
      WorkerGlobalScope: "undefined",
      SharedArrayBuffer: "undefined",
    },
  });
}

/**
 * Writes z3.js, z3.wasm for Node, and z3.bin for browsers. That one is gzipped here, because many static hosts would
 * not compress it, or refuse a file of its size; under a name in .gz others would unpack it on the way.
 * @param {string} folder
 * @returns {Promise<number>} The size of z3.bin.
 */
export async function packZ3(folder) {
  if (isStale(`${PACKED}/z3.bin`, [`${PACKAGE}/package.json`, "scripts/pack-z3.js"])) {
    mkdirSync(PACKED, { recursive: true });
    await packGlue();
    const wasm = withGrowingMemory(withoutNames(readFileSync(`${PACKAGE}/build/z3-built.wasm`)));
    writeFileSync(`${PACKED}/z3.wasm`, wasm);
    writeFileSync(`${PACKED}/z3.bin`, gzipSync(wasm));
  }
  for (const name of ["z3.js", "z3.wasm", "z3.bin"]) copyFileSync(`${PACKED}/${name}`, `${folder}/${name}`);
  copyFileSync(`${PACKAGE}/LICENSE.txt`, `${folder}/z3.LICENSE.txt`);
  return statSync(`${PACKED}/z3.bin`).size;
}
