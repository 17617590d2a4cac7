// The command line on other people's machines: their files, their limits and their full disks.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { adviceFor } from "../../scripts/advice.js";
import { MemoryBound, MemoryFull } from "../../wasm/worker/memory-bound.ts";
import { SolverSlot } from "../../wasm/worker/solver-slot.ts";
import { ONE_OF_EACH } from "./languages.js";
import { piecewise, useFolder } from "./support.js";

const folder = useFolder();
const LUSTRE = ONE_OF_EACH.find(({ language }) => language === "lustre").text;
const shell = (script, input) =>
  spawnSync("bash", ["-c", `piecewise() { "${process.execPath}" dist/lib/cli.js "$@"; }; ${script}`], {
    input,
    encoding: "utf8",
  });

test("site replaces what a release wrote, and nothing else", () => {
  const site = join(folder.path, "public");
  const page = join(site, "docs/index.html");
  mkdirSync(join(site, "docs"), { recursive: true });
  writeFileSync(page, "mine");
  expect(piecewise(["site", site])).toMatchObject({ status: 2, stderr: expect.stringContaining(page) });
  expect(readFileSync(page, "utf8")).toBe("mine");
  // The first release listed its files in its service worker.
  const hash = createHash("sha256").update("mine").digest("base64");
  writeFileSync(join(site, "service-worker.js"), `files={"docs/index.html":"sha256-${hash}"};s=\`piecewise \${r} \``);
  expect([piecewise(["site", site]).status, piecewise(["site", site]).status]).toEqual([0, 0]);
  writeFileSync(join(site, "service-worker.js"), "mine");
  expect(piecewise(["site", site]).status).toBe(2);
});

test.each(["--csv", "--junit"])("%s replaces earlier grades, but no submission", (flag) => {
  const exercise = folder.write("exercise.json", '{"goal": [{"kind": "deadlock"}]}');
  const [first, second] = ["a.lts", "b.lts"].map((name) => folder.write(name, "P = (a -> P)."));
  const gradeTo = (path) => piecewise(["check", "--expect", exercise, flag, path, second]).status;
  expect([gradeTo(first), readFileSync(first, "utf8")]).toEqual([2, "P = (a -> P)."]);
  const grades = join(folder.path, `grades${flag}`);
  expect([gradeTo(grades), gradeTo(grades)]).toEqual([0, 0]);
});

const WORDS = `MODULE main VAR a : unsigned word[512]; b : unsigned word[512]; c : unsigned word[512];
  INVARSPEC (a * b) * c = a * (b * c)`;

function checkWithPeak(model, memory) {
  const report = folder.write("peak.cjs", 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));');
  const args = ["-r", report, "dist/lib/cli.js", "check", "-", "--json", "--timeout", "60", "--memory", String(memory)];
  const { stdout, stderr } = spawnSync(process.execPath, args, { input: model, encoding: "utf8" });
  return { result: JSON.parse(stdout).results[0], mebibytes: Number(stderr) / 1024 };
}

test("--memory bounds the process, beyond its fixed cost", () => {
  const { result, mebibytes } = checkWithPeak(WORDS, 200);
  expect(result).toMatchObject({ verdict: "unknown", reason: expect.stringMatching(/^out of memory at 200 MiB/) });
  // The memory starts with 32 MiB that a tiny model hardly touches, and may pass the bound by 16.
  expect(mebibytes - checkWithPeak("P = STOP.", 200).mebibytes).toBeLessThan(200 + 32 + 16);
});

test("Z3's memory grows as it needs, and counts towards the bound", async () => {
  const code = {
    module: await WebAssembly.compile(readFileSync("dist/lib/z3.wasm")),
    glue: new URL("../../dist/lib/z3.js", import.meta.url).href,
  };
  const script = `(set-info :source |${"x".repeat(20 << 20)}|) (declare-const n Int) (assert (< n n)) (check-sat)`;
  const solveWithin = async (mebibytes) => {
    const bound = new MemoryBound();
    bound.allow(mebibytes);
    const slot = new SolverSlot(bound);
    await slot.fill(code);
    return slot.run(1, script);
  };
  expect(await solveWithin(400)).toBe("unsat\n");
  await expect(solveWithin(20)).rejects.toThrow(MemoryFull);
});

test("under ulimit -v the commands run, and the library says what to do", () => {
  expect(shell("ulimit -v 8000000; piecewise check -", LUSTRE)).toMatchObject({ status: 0, stderr: "" });
  const exercise = folder.write("holds.json", '{"goal": [{}]}');
  expect(shell(`ulimit -v 8000000; piecewise check --expect ${exercise} -`, LUSTRE).status).toBe(0);
  const script = 'import("./dist/lib/node.js").then(async ({ check }) => console.log((await check("")).failure))';
  expect(shell(`ulimit -v 8000000; "${process.execPath}" -e '${script}'`).stdout).toContain(
    "--disable-wasm-trap-handler",
  );
});

test.each(["check -", "check - --json", "export - --as dot", "link - --base https://example.org/"])(
  "%s on a full disk exits with 2 and one line",
  (command) => {
    const { status, stderr } = shell(`piecewise ${command} > /dev/full`, "P = STOP.");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^piecewise: error: cannot write.*no space.*\n$/)]);
  },
);

test("an engine that does not start is our failure, not an unknown", () => {
  const broken = join(folder.path, "broken");
  cpSync("dist/lib/cli.js", join(broken, "cli.mjs"));
  const { status, stderr } = spawnSync(process.execPath, [join(broken, "cli.mjs"), "check", "-"], {
    input: "P = STOP.",
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^piecewise: error: the engine failed.*\n$/)]);
});

test("a snippet without --base is said to work on this machine only", () => {
  expect(piecewise(["embed", "-"], "P = STOP.").stderr).toContain("on this machine only");
  expect(piecewise(["embed", "-", "--base", "https://example.org/", "--key", "lab 1"], "P = STOP.")).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining("embed.html?key=lab+1#"),
  });
});

test("away from Debian, set-up names what is missing in that system's terms", () => {
  const bin = join(folder.path, "bin");
  mkdirSync(bin);
  for (const tool of ["brew", "em++"]) writeFileSync(join(bin, tool), "");
  const { stderr } = spawnSync(process.execPath, ["scripts/start.js"], { env: { PATH: bin }, encoding: "utf8" });
  expect(stderr).toMatch(/needs CMake, Ninja\.\s+brew install cmake ninja\n[^]*tarball/);
  expect(stderr).not.toContain("apt-get");
  expect(adviceFor(["emscripten", "libfmt-dev"], "dnf")).toMatch(/emsdk[^]*dnf install fmt-devel\n/);
});
