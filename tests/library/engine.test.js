import { afterAll, expect, test } from "vitest";
import { check, createEngine, InputError, toDot } from "../../dist/lib/node.js";
import { csvLine } from "../../wasm/library/csv.ts";
import { ENDLESS, example } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());
const verdicts = ({ results }) => results.map(({ verdict }) => verdict);

test("a violation has its place, a shortest certified trace and a sentence", async () => {
  const report = await check(example("fsp/airlock.lts").replace(" || LATCH", ""));
  expect(report).toMatchObject({ schema: 1, language: "fsp", model: { target: "AIRLOCK" } });
  const safety = report.results[1];
  expect(safety).toMatchObject({
    kind: "safety",
    name: "SEALED",
    line: 9,
    certified: true,
    summary: "SEALED is violated after 4 steps",
  });
  expect(safety.trace.states[0].values).toEqual({ "inner:DOOR": "0", "outer:DOOR": "0", SEALED: "0" });
  expect(safety.trace.states.at(-1)).toMatchObject({ action: expect.stringMatching(/open$/), mark: "error" });
});

test.each([
  [{ timeout: 1 }, /^out of time after 1 s \(explored [\d,]+ states\)/],
  [{ memory: 20 }, /^out of memory at 20 MiB \(explored [\d,]+ states\)/],
])("running out of %o keeps what was found and says how far it got", async (limit, reason) => {
  const report = await engine.check(ENDLESS, limit);
  expect(verdicts(report)).toEqual(["unknown", "violated", "unknown"]);
  expect(report.results[0].reason).toMatch(reason);
  expect(report.model.states).toBeUndefined();
});

test("stopping keeps the results so far, and the engine goes on working", async () => {
  const stop = new AbortController();
  const report = await engine.check(ENDLESS, {}, { signal: stop.signal, onResult: () => stop.abort() });
  expect(verdicts(report)).toEqual(["unknown", "violated", "unknown"]);
  expect(verdicts(await engine.check("P = (a -> P)."))).toEqual(["holds", "holds", "holds"]);
});

test.each([
  [{ target: "AIRLOK" }, "did you mean 'AIRLOCK'?"],
  [{ method: "monolitic" }, "did you mean 'monolithic'?"],
  [{ tagret: "DOOR" }, "did you mean 'target'?"],
  [{ language: "fps" }, "did you mean 'fsp'?"],
])("the mistyped option %o gets a hint", async (options, hint) => {
  expect(await engine.check(example("fsp/airlock.lts"), options)).toMatchObject({
    results: [],
    diagnostics: [{ hint }],
  });
});

test("a constant can be set from outside", async () => {
  expect((await engine.check(example("fsp/pipeline.lts"), { constants: { Cells: 5 } })).model.states).toBe(6);
});

test("a model reads the same in every usual encoding", async () => {
  const text = "// café\r\nP = (a -> Q).\r";
  const utf16 = Buffer.from(text, "utf16le");
  const encodings = [
    Buffer.from(`\uFEFF${text}`),
    Buffer.from(text, "latin1"),
    utf16,
    Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  ];
  for (const bytes of encodings) {
    expect((await engine.check(bytes)).diagnostics).toMatchObject([{ severity: "warning", line: 2, column: 11 }]);
  }
});

test("the graph, the table and the moves agree on the states", async () => {
  const text = example("fsp/painters.lts");
  const [graph, table] = [
    await engine.graph(text, {}, { limit: 50 }),
    await engine.states(text, {}, { offset: 0, count: 50 }),
  ];
  expect([graph.nodes.length, graph.edges.length, graph.partial, table.total]).toEqual([10, 12, false, 10]);
  for (const { label, state } of graph.nodes) expect(table.rows[Number(label)].values).toEqual(state.values);
  const stuck = await engine.states(text, {}, { offset: 0, count: 50, filter: "deadlock left:PAINTER = 1" });
  expect(stuck.matching).toBe(1);
  expect((await engine.moves(text, {}, { state: stuck.rows[0].values })).steps).toEqual([]);
  await expect(engine.states(text, {}, { offset: 0, count: 1, filter: "nobody=1" })).rejects.toThrow(InputError);
  expect((await engine.graph(text, {}, { limit: 3, around: [stuck.rows[0].values] })).partial).toBe(true);
});

test("text stays text in DOT and CSV", () => {
  const dot = toDot({ nodes: [{ id: "x", label: 'a"];\\N &lt;' }], edges: [], directed: true, partial: false });
  expect(dot).toContain(String.raw`label="a\"];\\N &amp;lt;"`);
  expect(csvLine(["=1+1", "-3", 'a,"b"'])).toBe(`'=1+1,-3,"a,""b"""\r\n`);
});
