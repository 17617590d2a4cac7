// The figure has the room: panes, the full screen, and embeds that are as tall as what they show.
import { expect, test } from "vitest";
import { embedSnippet, makeLink, readLink } from "../../dist/lib/node.js";
import { LISTENER, useHost } from "./host.js";
import { button, eventually, expectAccessible, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const host = useHost();
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const boxOf = (page, selector) => page.locator(selector).first().boundingBox();
const overflowOf = (locator) =>
  locator.evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);

const CHECKS = Array.from({ length: 9 }, (_, at) => `progress P${at} = {c[${at}].up}`).join("\n");
const LARGE = `C = (up -> down -> C | halt -> STOP).\n||ALL = (c[1..6]:C).\n${CHECKS}`;
const LARGE_FILE = { name: "large.lts", mimeType: "text/plain", buffer: Buffer.from(LARGE) };

test.each([
  ["opened", (page) => page.locator("input[type=file]").setInputFiles(LARGE_FILE)],
  ["pasted", (page) => typeModel(page, LARGE)],
])(
  "a large model with many results and warnings, %s on a first visit, gets a graph of 400 pixels",
  async (_, bring) => {
    const page = await site.open("", LAPTOP);
    await verdicts(page);
    await bring(page);
    await page.locator(".warnings").waitFor();
    await page.getByRole("list", { name: "Legend" }).getByText("counterexample").waitFor();
    await page.getByText("A part of the graph").waitFor();
    expect((await boxOf(page, ".drawing")).height).toBeGreaterThanOrEqual(400);
    await eventually(async () => (await readLink(new URL(page.url()).hash))?.view.tab).toBe("graph");
  },
);

test("a link that names no view opens on the trace", async () => {
  const page = await site.open(makeLink({ text: LARGE }, site.url), LAPTOP);
  await verdicts(page);
  expect(await page.getByRole("tab", { selected: true }).innerText()).toBe("Trace");
});

test("panes resize and collapse, by mouse and by keyboard", async () => {
  const page = await site.open("#example=until/die", LAPTOP);
  const bar = page.getByRole("separator", { name: "Size of the source" });
  const width = async () => (await boxOf(page, ".source")).width;
  const { x } = await bar.boundingBox();
  const before = await width();
  await page.mouse.move(x + 7, 100);
  await page.mouse.down();
  await page.mouse.move(x + 207, 100);
  await page.mouse.up();
  await eventually(width).toBeGreaterThan(before + 180);
  await bar.press("ArrowLeft");
  await eventually(width).toBeLessThan(before + 160);
  await bar.press("Home");
  await page.locator(".source").waitFor({ state: "hidden" });
  await button(page, "Show the source").click();
  await eventually(width).toBe(before);
  await page.getByRole("separator", { name: "Size of the model" }).press("End");
  await page.locator(".editor.props").waitFor({ state: "hidden" });
  await button(page, "Hide the results").click();
  await page.locator(".output").waitFor({ state: "hidden" });
});

test("a figure fills the screen with its sentence, arrow keys step, and the link opens it so", async () => {
  const page = await site.open("#example=assumption/channel-2", LAPTOP);
  await page.getByRole("figure", { name: "Conjecture" }).getByRole("button", { name: "Fill the screen" }).click();
  await page.keyboard.press("ArrowRight");
  await page.getByText("Round 2 of 4").waitFor();
  await eventually(() => page.url()).toContain("round=1");
  const fresh = await site.open(page.url().replace("/#", "/embed.html#"), LAPTOP);
  await fresh.locator(".drawing .node").first().waitFor();
  expect([await fresh.locator("figure").count(), (await boxOf(fresh, ".drawing")).width > 1300]).toEqual([1, true]);
  expect(
    await fresh.locator(".sentence").evaluate((line) => parseFloat(getComputedStyle(line).fontSize)),
  ).toBeGreaterThanOrEqual(20);
  await expectAccessible(fresh, "the full screen");
  await fresh.keyboard.press("Escape");
  await fresh.getByRole("textbox", { name: "Model" }).waitFor();
});

test("a round's figures are in sight together, and the slicing grid has all its variables", async () => {
  const page = await site.open("#example=slicing/interlocking&result=1&tab=how&round=2", LAPTOP);
  await page.getByRole("columnheader", { name: "BarrierDown" }).waitFor();
  expect(await overflowOf(page.getByRole("group", { name: "Components (J)" }))).toEqual([0, 0]);
  expect(await overflowOf(page.locator(".panel"))).toEqual([0, 0]);
});

test("the grid of a lesson stays whole beside the slice and its invariant", async () => {
  const page = await site.open("tour/slicing.html", LAPTOP);
  await page.locator("iframe").first().scrollIntoViewIfNeeded();
  const frame = page.frameLocator("iframe >> nth=0");
  for (const figure of ["The slice that was checked", "Its invariant"]) {
    await button(frame, "Next round").click();
    await frame.getByRole("figure", { name: figure }).waitFor();
    expect(await overflowOf(frame.getByRole("group", { name: "Components (J)" }))).toEqual([0, 0]);
  }
});

test("an embed asks for the height of what it shows", async () => {
  const snippet = (text, panes) => embedSnippet(makeLink({ text, view: { tab: "trace" } }, site.url), { panes });
  const frames = [snippet("P = (a -> STOP).", "editor"), snippet(`P = (${"a -> ".repeat(14)}STOP).`, "results")];
  const page = await site.open(host.page(LISTENER + frames.join("")), { viewport: { width: 1366, height: 1500 } });
  await verdicts(page.frameLocator("iframe >> nth=1"));
  const asked = (frame) =>
    page.evaluate((at) => window.heard.findLast((each) => each.frame === at && each.height)?.height, frame);
  await eventually(() => asked(0)).toBeLessThan(200);
  await eventually(() => asked(1)).toBeGreaterThan(660);
});
