import { expect, test } from "vitest";
import { example } from "../library/support.js";
import { eventually, openTab, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

test("How shows L* round by round, and an edit rechecks one premise", async () => {
  const page = await site.open("#example=assumption/channel-1");
  expect(await page.locator(".sentence").innerText()).toContain("premise 1 fails");
  await page.getByRole("button", { name: "Next round" }).click();
  await page.getByText("both premises hold").waitFor();
  expect(await page.getByRole("group", { name: "Observation table" }).locator(".tone.new").count()).toBeGreaterThan(0);
  await page.getByRole("img", { name: "Conjecture: 2 nodes" }).locator(".node").first().waitFor();
  await typeModel(page, example("assumption/channel-1.lts").replace("output -> ack", "output -> log -> ack"));
  await page.getByRole("button", { name: "only premise 2 was rechecked" }).waitFor();
});

test("moving a member across changes the assumption", async () => {
  const page = await site.open("#example=assumption/oven");
  const before = await page.locator("pre.code").innerText();
  await page.getByRole("button", { name: "Move CONTROLLER to M1" }).click();
  await eventually(() => page.locator("pre.code").innerText()).not.toBe(before);
  expect(await verdicts(page)).toEqual(["holds"]);
});

test("two halves of one member each can be swapped", async () => {
  const page = await site.open("#example=assumption/channel-1");
  await page.getByRole("button", { name: "Move SENDER to M2" }).waitFor();
  await page.getByRole("button", { name: "Swap" }).click();
  await page.getByRole("button", { name: "Move SENDER to M1" }).waitFor();
  await page.getByRole("button", { name: "Move RECEIVER to M2" }).waitFor();
});

test("Compare tables every method", async () => {
  const page = await site.open("#example=assumption/channel-2");
  await openTab(page, "Compare");
  const row = (name) => page.getByRole("row", { name }).getByRole("cell").allInnerTexts();
  await eventually(() => row("assumption states")).toEqual(["–", "4", "4", "2", "2", "–", "–"]);
  expect(await row("seconds to recheck")).toHaveLength(7);
});

test("How shows the tree of compositions, and Compare plots it beside the whole product", async () => {
  const page = await site.open("#example=stepwise/parcel-belt&round=1");
  await page.getByRole("figure", { name: "Its place in the tree" }).getByText("part 4").waitFor();
  await openTab(page, "Compare");
  const plot = page.getByRole("figure", { name: "Time as the example grows" });
  await plot.getByText("Stepwise").first().waitFor();
  await plot.getByText("Whole system").first().waitFor();
  expect(await plot.getByText("Weakest").count()).toBe(0);
});
