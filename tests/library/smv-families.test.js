import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { FAMILIES } from "../../examples/geodesic/generators/index.js";
import { randomModel, condition } from "./reference/random-smv.js";
import { seeded } from "./reference/random.js";
import { example, useFolder } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());
const folder = useFolder();

const check = (text, options) => engine.check(text, { language: "smv", method: "geodesic", ...options });

/** The components and properties of Table 3, by size. */
const COUNTS = {
  manufacturing: (n) => [4 * n, 3 * n],
  philosophers: (n) => [2 * n, n],
  aip: (n) => [8 * n, 2 * n],
  arbiter: (n) => [4 * n, 6 * n],
  msi: (n) => [3 * n + 2, (n * (n - 1)) / 2],
};

/** For each output, "holds" or "violated", by ABC's pdr. */
async function abcVerdicts(text) {
  const bytes = Buffer.from(await engine.export(text, "aiger", { language: "smv" }), "latin1");
  const outputs = Number(bytes.toString("latin1", 0, 80).split(" ")[4]);
  const path = folder.write("circuit.aig", bytes);
  const { stdout } = spawnSync("berkeley-abc", ["-c", `read_aiger ${path}; pdr -a`], { encoding: "utf8" });
  expect(stdout).toMatch(/Undecided = 0/);
  const refuted = [...stdout.matchAll(/Output +(\d+) was (?:trivially )?asserted/g)].map((match) => Number(match[1]));
  return Array.from({ length: outputs }, (_, index) => (refuted.includes(index) ? "violated" : "holds"));
}

async function expectAbcToAgree(text) {
  const { results } = await check(text);
  expect(await abcVerdicts(text), text).toEqual(results.map(({ verdict }) => verdict));
}

describe.each(Object.entries(FAMILIES))("%s", (name, { generate, sizes, shown }) => {
  test("every size of the paper's table is proved", { timeout: 120_000 }, async () => {
    for (const size of sizes) {
      const { model, results } = await check(generate(size).text);
      expect([model.components, results.length]).toEqual(COUNTS[name](size));
      for (const result of results) expect(result).toMatchObject({ verdict: "holds", certified: true });
    }
  });

  test("its seeded bug is caught", async () => {
    for (const size of [shown, sizes.at(-1)]) {
      const verdicts = (await check(generate(size, true).text)).results.map(({ verdict }) => verdict);
      expect(verdicts).toContain("violated");
      expect(verdicts).not.toContain("unknown");
    }
  });

  test("its interesting states are reachable", async () => {
    const { text, goals } = generate(shown);
    const { results } = await check(text, { properties: goals.map((goal) => `!(${goal})`) });
    expect(results.map(({ verdict }) => verdict)).toEqual(goals.map(() => "violated"));
  });

  test("the gallery has the generator's text", () => {
    expect(example(`geodesic/${name}.smv`)).toBe(generate(shown).text);
  });

  test("ABC agrees on the bug", () => expectAbcToAgree(generate(shown, true).text));
});

const files = readdirSync("examples/geodesic").filter((file) => file.endsWith(".smv"));
test.each(files)("ABC agrees on %s", (file) => expectAbcToAgree(example(`geodesic/${file}`)));

test("ABC agrees on random models with constraints and open initial states", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seeded(seed);
    const model = randomModel(random, 3, 6);
    const sources = model.variables.map((variable) => [variable, "now"]);
    const specification = () => `INVARSPEC ${condition(random, sources).text} | ${condition(random, sources).text}\n`;
    await expectAbcToAgree(model.text + random.some(4, 4, specification).join(""));
  }
});

test("the MSI caches are coherent", async () => {
  const properties = ["c1.line = modified -> c2.line = invalid", "c1.line = shared -> c1.data = m.data"];
  const { results } = await check(FAMILIES.msi.generate(3).text, { properties });
  expect(results.map(({ verdict }) => verdict)).toEqual(["holds", "holds"]);
});

test("M1 does not grow with the table", async () => {
  const { results } = await check(FAMILIES.philosophers.generate(300).text);
  expect(Math.max(...results.map(({ evidence }) => evidence.rounds.at(-1).m1.length))).toBeLessThan(12);
});
