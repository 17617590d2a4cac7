// The views stay readable and quick on models with many states, steps or starts.
import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { eventually, expectAccessible, openTab, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const open = (text, tab) => site.open(makeLink({ text, view: { tab } }, site.url));
const SWITCHES = `MODULE main VAR lamp : boolean; dial : 0..9; knob : 0..9;
  ASSIGN init(lamp) := FALSE; next(lamp) := lamp; init(knob) := 0; INVARSPEC !lamp`;

test("the first states of a huge model are listed without waiting for all", async () => {
  const page = await site.open("#example=assumption/two-sites&tab=states");
  await page.locator(".states tbody tr").first().waitFor();
  await page.getByRole("button", { name: "List more" }).click();
  await page.getByText(/^Explored [\d,]+ states/).waitFor();
  expect(await page.getByRole("button", { name: "List more" }).count()).toBe(0);
});

test("a dense part of a graph starts with one way to each state", async () => {
  const page = await open(SWITCHES, "graph");
  const label = () => page.locator(".drawing").getAttribute("aria-label");
  await eventually(label).toContain("16 nodes, 15 edges");
  await page.getByRole("button", { name: "Draw all 256 transitions" }).waitFor();
  await page.getByRole("button", { name: "Table", exact: true }).click();
  await page.getByRole("button", { name: "Draw all" }).click();
  await page.getByRole("button", { name: "Draw fewer transitions" }).waitFor();
});

test("a graph that cannot grow does not offer to", async () => {
  const page = await open("node N(x: int) returns (y: int); let y = x; tel", "graph");
  await page.getByText("A part of the graph, with only 0 and 1 for x.").waitFor();
  expect(await page.getByRole("button", { name: "Show more" }).count()).toBe(0);
});

test("a counter moves in its graph, though its input is a number", async () => {
  const page = await open("node N(x: int) returns (y: int); let y = x + (0 -> pre y); tel", "graph");
  await page.locator(".drawing .node", { hasText: "y=3" }).first().waitFor();
  await page.getByText("with only 0 and 1 for x").waitFor();
});

test("a part with wide states shrinks until its type can be read, and grows on request", async () => {
  const page = await site.open("#example=slicing/interlocking&tab=graph", { viewport: { width: 1366, height: 768 } });
  const scale = () => page.locator(".drawing svg > g").evaluate((group) => group.getCTM().a);
  await page.getByText(/A part of the graph: \d states/).waitFor();
  await eventually(scale).toBeGreaterThan(0.7);
  await page.getByRole("button", { name: "Show more" }).click();
  await page.getByText(/A part of the graph: 1[28] states/).waitFor();
});

test("a counterexample ends in a red state, also in a part of a Lustre graph", async () => {
  const text = "node N(x: int) returns (y: int); let y = 0 -> pre y + 1; check y <> 60; tel";
  const page = await open(text, "graph");
  await page.locator(".drawing .node.bad.chosen", { hasText: "y=60" }).waitFor();
  await page.getByText("A part of the graph").waitFor();
});

test("a grid of thirty variables shows them all", async () => {
  const names = Array.from({ length: 30 }, (_, at) => `Switch${at}`);
  const text = `${names.map((name) => `var ${name} : bool`).join("\n")}
    init () { Switch0 = False } unsafe () { Switch0 = True }
    transition wipe () { ${names.map((name) => `${name} := False`).join("; ")} }
    transition flip () { Switch1 := True }`;
  const page = await site.open(makeLink({ text, options: { method: "slicing" }, view: { tab: "how" } }, site.url));
  const grid = page.getByRole("group", { name: "Components (J)" });
  expect(await grid.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test.each([
  ["P = (a -> P). property Q = (a -> Q).", "DEFAULT (all processes together)"],
  ["P = (a -> P). DEFAULT = (b -> DEFAULT).", "DEFAULT"],
])("the target of %s is called %s", async (text, title) => {
  const page = await open(text, "graph");
  await eventually(() => page.getByRole("combobox", { name: "Target" }).locator(":checked").innerText()).toBe(title);
});

test("a result without rounds offers the methods that have them", async () => {
  const page = await site.open("#example=fsp/airlock&tab=how");
  await page.getByText("no rounds to show").waitFor();
  await expectAccessible(page, "How without rounds");
  await page.getByRole("button", { name: "Try Stepwise" }).click();
  await page.getByText(/^Round 1 of/).waitFor();
});

test("the simulator tells starts apart by what differs", async () => {
  const page = await open(SWITCHES, "simulate");
  const choices = () => page.locator(".choices button").allInnerTexts();
  await eventually(async () => (await choices()).slice(0, 3)).toEqual(["dial = 0", "dial = 1", "dial = 2"]);
  expect(await page.getByRole("button", { name: "Start again" }).count()).toBe(0);
});

test("Compare follows the chosen result, and lists only the methods that answer it", async () => {
  const page = await site.open("#example=fsp/airlock");
  await verdicts(page);
  await openTab(page, "Compare");
  await page.getByText("Every method that applies").waitFor();
  await page.getByText("This question is not one for L*").waitFor();
  expect(await page.locator(".views thead th").allInnerTexts()).toEqual(["Whole system", "Stepwise"]);
  await page.getByRole("button", { name: "SEALED holds" }).click();
  await page.getByText("This question is not one for").waitFor({ state: "detached" });
  expect(await page.locator(".views tbody th").first().innerText()).toBe("SEALED");
});

test("a graph that would be a tangle starts with its counterexample, then with fewer transitions", async () => {
  const page = await site.open("#example=temporal/lift&tab=graph");
  await page.getByText("Only the states of the counterexample").waitFor();
  await eventually(() => page.locator(".drawing .node").count()).toBe(9);
  expect(await page.locator(".state-line").innerText()).toBe("now door = closed, call[1] = FALSE");
  await page.locator(".drawing").focus();
  await page.locator(".drawing-keys").waitFor();
  await expectAccessible(page, "a run alone, with the keys of its drawing");
  await page.getByRole("button", { name: "Draw all 36 states" }).click();
  await page.getByText("Only the chosen state has all its transitions").waitFor();
  await eventually(() => page.locator(".drawing .node").count()).toBe(36);
  expect(await page.locator(".drawing .edge").count()).toBeLessThan(54);
  await page.getByRole("button", { name: "Draw all 108 transitions" }).click();
  await eventually(() => page.locator(".drawing .edge").count()).toBe(108);
});

test("states show the values that tell most of them apart, and those fit in their boxes", async () => {
  const page = await site.open("#example=adapter/motor&tab=graph");
  const node = page.locator(".drawing .node").nth(1);
  await eventually(() => node.locator("text").allTextContents()).toEqual(["speed=22.5", "…"]);
  const [box, label] = [await node.locator("rect").boundingBox(), await node.locator("text").first().boundingBox()];
  expect(label.width).toBeLessThan(box.width - 6);
});
