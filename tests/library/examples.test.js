import { readdirSync, readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());

const files = readdirSync("examples", { recursive: true });
const ids = files
  .filter((file) => file.endsWith(".json") && !file.endsWith("group.json"))
  .map((file) => file.slice(0, -5));

test.each(ids)("%s gives the verdicts that it states", async (id) => {
  const about = JSON.parse(readFileSync(`examples/${id}.json`, "utf8"));
  const filename = files.find((file) => file.startsWith(`${id}.`) && !/\.(json|js|props)$/.test(file));
  const props = files.includes(`${id}.props`) ? example(`${id}.props`) : undefined;
  const report = await engine.check(example(filename), { filename, props, ...about.options });
  expect(report.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const warnings = report.diagnostics.filter(({ severity }) => severity === "warning");
  expect(warnings.map(({ message }) => message)).toEqual(about.warnings ?? []);
  expect(report.results.map(({ vacuous }) => vacuous)).toEqual(about.expect.map(({ vacuous }) => vacuous));
  for (const { certified, certification } of report.results) expect(Boolean(certification?.checked)).toBe(certified);
  const near = ({ value, ...rest }) =>
    typeof value === "number" ? { ...rest, value: expect.closeTo(value, 6) } : rest;
  expect(report.results).toMatchObject(about.expect.map(near));
  for (const field of ["title", "story", "try"]) expect(about[field]).toMatch(/\w/);
});

test.each([
  ["airlock", " || LATCH", "", "holds violated unknown"],
  ["painters", "('ladder, 'brush)", "('brush, 'ladder)", "holds holds holds"],
  ["last-seat", /$/, "||LAST = CAREFUL.", "holds holds holds"],
  ["ferry", " << {car.board}.", ".", "holds holds holds holds"],
  ["launch", "CHECK('weather); COUNTDOWN", "COUNTDOWN; CHECK('weather)", "holds violated unknown"],
  ["round-table", "DINER(s, 1, 0)", "DINER(s, 0, 1)", "violated holds violated"],
])("the change that fsp/%s suggests has the effect that it promises", async (name, before, after, verdicts) => {
  const { results } = await engine.check(example(`fsp/${name}.lts`).replace(before, after));
  expect(results.map(({ verdict }) => verdict).join(" ")).toBe(verdicts);
});
