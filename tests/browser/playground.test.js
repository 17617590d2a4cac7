import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { ENDLESS, example } from "../library/support.js";
import { button, editorText, eventually, openTab, saved, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

test("a new model is met with an invitation, not an error", async () => {
  const page = await site.open();
  await button(page, "New").click();
  await page.getByRole("button", { name: "Empty" }).click();
  await page.getByText("Write or paste a model").waitFor();
  expect(await page.locator(".problem").count()).toBe(0);
  await typeModel(page, "P = (a -> STOP).");
  await page.getByRole("button", { name: "There is a deadlock" }).waitFor();
});

test("an example is broken, stepped through and shared", async () => {
  const page = await site.open();
  expect(await verdicts(page)).toEqual(["holds", "holds", "holds"]);
  await typeModel(page, example("fsp/airlock.lts").replace(" || LATCH", ""));
  await page.getByRole("button", { name: "SEALED is violated after 4 steps" }).click();
  await button(page, "First step").click();
  await button(page, "Next step").click();
  await button(page, "Next step").click();
  await button(page, "Sequence chart").click();
  expect(await page.locator(".position").innerText()).toBe("Step 2 of 4");
  await page.locator(".code-marked").first().waitFor();
  await button(page, "Share").click();
  const fresh = await site.open(await page.getByRole("textbox", { name: "Link" }).inputValue());
  expect(await verdicts(fresh)).toEqual(["holds", "violated", "unknown"]);
  expect(await editorText(fresh)).toBe(await editorText(page));
  expect(await fresh.locator(".views").innerHTML()).toBe(await page.locator(".views").innerHTML());
});

test("the first verdict needs at most 1.5 MB of gzipped downloads", async () => {
  const page = await site.open("about:blank");
  const files = new Set();
  page.context().on("request", (request) => files.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")));
  // This view draws no graph, so that nothing is fetched after the verdict.
  await page.goto(`${site.url}#example=fsp/airlock&tab=trace`);
  await verdicts(page);
  expect([...files].some((file) => file.endsWith(".wasm"))).toBe(true);
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/site${file}`)).length, 0);
  console.log(`The first verdict needs ${bytes} gzipped bytes`);
  expect(bytes).toBeLessThanOrEqual(1_500_000);
});

test("the editor shows errors, fixes them, completes names and finds definitions", async () => {
  const page = await site.open();
  await verdicts(page);
  await typeModel(page, "KETTLE = (boil -> KETTLE)\n||TEA = (KETTLE).");
  await page.locator(".cm-lintRange-error").waitFor();
  await button(page, "Fix").click();
  await eventually(() => verdicts(page)).toEqual(["holds", "holds", "holds"]);
  await page.keyboard.press("Control+End");
  await page.keyboard.type(" ||TWO = KET");
  await page.getByRole("option", { name: /KETTLE ?process/ }).click();
  await page.keyboard.press("F12");
  await eventually(() =>
    page.evaluate(() => getSelection().anchorNode.parentElement.closest(".cm-line").textContent),
  ).toBe("KETTLE = (boil -> KETTLE).");
});

test("the simulator goes on from a point of a counterexample, and back", async () => {
  const page = await site.open("#example=fsp/painters&tab=trace&step=1");
  await button(page, "Simulate from here").click();
  await button(page, "left.ladder.take").click();
  await button(page, "left.paint").waitFor();
  await button(page, "Previous step").click();
  await button(page, "right.ladder.take").click();
  await page.getByText("this is a deadlock").waitFor();
});

test("the graph of any process can be zoomed, read as a table and saved", async () => {
  const page = await site.open("#example=fsp/airlock");
  await page.getByLabel("Graph of", { exact: true }).selectOption("DOOR");
  await page.getByRole("img", { name: "4 nodes, 4 edges" }).locator(".node").first().waitFor();
  await page.locator('[data-item="n2"]').click();
  await eventually(() => page.locator(".code-marked").allInnerTexts()).toEqual(["close"]);
  const scale = () => page.locator(".drawing svg > g").evaluate((canvas) => canvas.getCTM().a);
  const before = await scale();
  await button(page, "Zoom in").click();
  expect(await scale()).toBeGreaterThan(before);
  expect(String(await saved(page, "State graph", "SVG"))).toMatch(/^<svg[^]*>give</);
  expect(String((await saved(page, "State graph", "PNG")).subarray(1, 4))).toBe("PNG");
  expect(String(await saved(page, "State graph", "DOT"))).toContain('label="give"');
  await button(page, "Table").click();
  await page.getByRole("cell", { name: "close → 3" }).waitFor();
});

test("the state table scrolls a million rows, filters them and saves them", async () => {
  const text = "C = N[0], N[i:0..999] = (when (i < 999) up -> N[i + 1] | reset -> C). ||TWO = ({a, b}:C).";
  const page = await site.open(makeLink({ text, view: { tab: "states" } }, site.url));
  const rows = page.getByRole("group", { name: "Reachable states" });
  await rows.getByRole("button", { name: "0", exact: true }).waitFor();
  await rows.evaluate((box) => (box.scrollTop = box.scrollHeight));
  await rows.getByRole("button", { name: "999999" }).waitFor();
  await page.getByLabel("Filter").fill("a:C=N[7]");
  await page.getByText("1,000 of 1,000,000 states").waitFor();
  const lines = String(await saved(page, "the states", "CSV"))
    .trimEnd()
    .split("\r\n");
  expect([lines.length, lines[0], lines[1]]).toEqual([
    1001,
    "\uFEFFstate,a:C,b:C,mark",
    expect.stringMatching(/^\d+,N\[7\],N\[0\],$/),
  ]);
});

test("a long check shows progress and can be stopped, and diagnostics do not wait for it", async () => {
  const page = await site.open(
    makeLink({ text: `P = (a -> Q).\n${ENDLESS.replace("BAD ||", "BAD || P ||")}` }, site.url),
  );
  await page.getByText(/Explored [\d,]+ states/).waitFor();
  await page.locator(".warnings summary", { hasText: "Q is not defined" }).waitFor();
  await button(page, "Stop").click();
  expect(await verdicts(page)).toEqual(["unknown", "violated", "unknown"]);
  await typeModel(page, "P = (a -> P).");
  await button(page, "Check").click();
  expect(await verdicts(page)).toEqual(["holds", "holds", "holds"]);
});

test("nothing is wider than a phone", async () => {
  const page = await site.open("#example=fsp/painters", { viewport: { width: 360, height: 740 } });
  for (const tab of ["Graph", "States", "Trace", "Simulate"]) {
    await openTab(page, tab);
    await page.locator(".panel :is(table, svg .node)").first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test("on a phone, long lines wrap, long formulas leave room for a trace, and the exercise form fits", async () => {
  const page = await site.open("#example=temporal/lift", { viewport: { width: 360, height: 740 } });
  const overflow = (selector) => page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
  expect((await page.locator(".streams tbody th").last().boundingBox()).width).toBeLessThan(180);
  expect(await overflow(".cm-scroller")).toBe(0);
  await button(page, "Share").click();
  await page.getByLabel("Make it an exercise").check();
  expect(await overflow("dialog")).toBe(0);
});

test("a violation far down a long list is counted and brought into sight", async () => {
  const text = `MODULE main VAR x : boolean;\n${"INVARSPEC x | !x\n".repeat(30)}INVARSPEC x`;
  const page = await site.open(makeLink({ text }, site.url));
  await page.getByRole("button", { name: "x is violated" }).waitFor();
  expect(await page.locator("[data-verdict]:visible").count()).toBe(1);
  await button(page, "31 results, 1 violated").click();
  expect(await page.locator("[data-verdict]:visible").count()).toBe(31);
  const bottom = (selector) => page.locator(selector).evaluate((box) => box.getBoundingClientRect().bottom);
  await eventually(
    async () => (await bottom('[data-verdict="violated"]')) - (await bottom(".results ul")),
  ).toBeLessThan(1);
});
