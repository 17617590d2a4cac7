// Node reserves 10 GiB of addresses for each WebAssembly memory, which `ulimit -v` on graders' machines refuses.
import { readFileSync } from "node:fs";

const FLAG = "--disable-wasm-trap-handler";
/** Enough for the engine and Z3, and for those of workers that have ended and are not collected yet. */
const AMPLE_BYTES = 2 ** 37;

export function isAddressSpaceTight(): boolean {
  if (process.platform !== "linux" || process.execArgv.includes(FLAG)) return false;
  try {
    const [, bytes] = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8")) ?? [];
    return Number(bytes) < AMPLE_BYTES;
  } catch {
    return false;
  }
}

/** Runs this same command in a Node that checks the bounds of memory in code instead. Returns its exit status. */
export async function runWithLessAddressSpace(): Promise<number> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (status, signal) => {
      if (status === null) reject(new Error(`the check was ended by ${signal}`));
      else resolve(status);
    });
  });
}
