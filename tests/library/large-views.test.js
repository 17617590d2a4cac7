// The graph and the state table of a model that is too large to show whole.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

const HUGE = "C = (a -> b -> C). ||ALL = (c[1..40]:C).";
const SMV = { language: "smv" };

test("a state table ends at its seconds, keeps its rows, and goes further with more", async () => {
  const list = (seconds) => engine.states(HUGE, {}, { offset: 0, count: 1, filter: "c.1:C=1", seconds });
  const first = await list(0);
  expect(first).toMatchObject({ needsMoreTime: true, cutShort: expect.stringContaining("out of time") });
  const second = await list(1);
  expect(second.total).toBeGreaterThan(first.total);
  expect(second.matching).toBeGreaterThan(first.matching);
  expect(await list(1)).toEqual(second);
});

test("more time is not offered where it would add no state", async () => {
  const list = (text, options, seconds) => engine.states(text, options, { offset: 0, count: 0, seconds });
  const copy = await list("node N(x: int) returns (y: int); let y = x; tel", {}, 100);
  expect([copy.cutShort, copy.needsMoreTime]).toEqual([expect.stringContaining("too many values"), undefined]);
  const chain = await list("dtmc module m x : [0..9999]; [] x<9999 -> (x'=x+1); endmodule", {}, 0);
  expect([chain.total, chain.needsMoreTime]).toEqual([10_000, undefined]);
});

test("initial states do not crowd the steps out of a graph", async () => {
  const text = "MODULE main VAR id : 0..99; n : 0..3; ASSIGN init(n) := 0; next(n) := (n + 1) mod 4; next(id) := id;";
  const { nodes, edges, partial } = await engine.graph(text, SMV, { limit: 40 });
  expect([nodes.length, nodes.filter(({ initial }) => initial).length, edges.length, partial]).toEqual([
    40,
    10,
    40,
    true,
  ]);
});

test("a graph around a dead end still leads back to the start", async () => {
  const text = "MODULE main VAR n : 0..99; ASSIGN init(n) := 0; next(n) := n < 99 ? n + 1 : n;";
  const { nodes } = await engine.graph(text, SMV, { limit: 4, around: [{ n: "99" }] });
  expect(nodes.map(({ state }) => state.values.n)).toEqual(["99", "0", "1", "2"]);
});

test("a Lustre state that breaks a property keeps its mark when it is the chosen one", async () => {
  const text = "node N(x: int) returns (y: int); let y = x; check y > 0; tel";
  const [{ state }] = (await engine.graph(text, {}, { limit: 9 })).nodes;
  const { nodes } = await engine.graph(text, {}, { limit: 9, around: [state.values] });
  expect(nodes).toMatchObject([{ label: "ERROR" }]);
});

test("a part of a graph has the numbers of the state table, unless that is too large", async () => {
  const text = "C = (a -> b -> C). ||ALL = (c[1..6]:C).";
  const { rows } = await engine.states(text, {}, { offset: 0, count: 64 });
  const part = await engine.graph(text, {}, { limit: 10, around: [rows[40].values] });
  expect(part.partial).toBe(true);
  for (const { label, state } of part.nodes) expect(rows[label].values).toEqual(state.values);
  expect((await engine.graph(HUGE, {}, { limit: 3 })).nodes.map(({ label }) => label)).toEqual(["", "", ""]);
});

test("a graph tries the numbers that it is given for an input, and names that input", async () => {
  const copy = "node N(x: int; on: bool) returns (y: int); let y = if on then x else 0; tel";
  const outputs = async (numbers) => {
    const { nodes, numberInputs } = await engine.graph(copy, {}, { limit: 40, numbers });
    expect(numberInputs).toEqual(["x"]);
    return [...new Set(nodes.map(({ state }) => state.values.y))].sort();
  };
  expect(await outputs()).toEqual(["0"]);
  expect(await outputs(["0", "7"])).toEqual(["0", "7"]);
});
