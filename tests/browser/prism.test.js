import { expect, test } from "vitest";
import { editorText, eventually, openTab, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

test("a row of the path table lights its path in the chain", async () => {
  const page = await site.open("#example=until/six-states&result=0");
  expect(await verdicts(page)).toEqual(["value", "value", "violated"]);
  const figure = page.getByRole("figure", { name: "The most probable paths" });
  const lit = () => figure.locator(".node.active text").allTextContents();
  await eventually(lit).toEqual(["s=0", "s=1", "s=4", "s=5"]);
  await figure.getByRole("button", { name: "2", exact: true }).click();
  await eventually(lit).toEqual(["s=0", "s=1", "s=2"]);
  await page.locator(".plot svg").waitFor();
});

test("properties and constants are edited, plotted and shared", async () => {
  const page = await site.open("#example=until/die");
  await page.getByRole("columnheader", { name: '"a six"' }).waitFor();
  await typeModel(page, "P=? [ X bits=1 ]", "Properties");
  await page.getByLabel("heads").fill("0.25:0.25:0.75");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "for heads=0.75 is 0.75" }).waitFor();
  await openTab(page, "Sweep");
  await page.locator(".plot svg").waitFor();
  await page.getByRole("button", { name: "Share" }).click();
  const fresh = await site.open(await page.getByRole("textbox", { name: "Link" }).inputValue());
  expect(await verdicts(fresh)).toEqual(["value", "value", "value"]);
  expect(await editorText(fresh, "Properties")).toBe("P=? [ X bits=1 ]");
});

test("the simulator takes random steps, also before there is a property", async () => {
  const page = await site.open("#example=until/retransmission&tab=simulate");
  await verdicts(page);
  await typeModel(page, " ", "Properties");
  await page.getByText("there is no property to check").waitFor();
  await page.getByRole("button", { name: "Random step", exact: true }).click();
  await page.getByText("Step 1 of 1").waitFor();
  expect(await page.locator(".action").last().innerText()).toContain("hello (energy +0.8)");
});
