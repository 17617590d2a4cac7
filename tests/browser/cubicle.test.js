import { expect, test } from "vitest";
import { eventually, openTab, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

test("the interlocking shows its grid and slice, and its counterexample has a lane for each route", async () => {
  const page = await site.open("#example=slicing/interlocking");
  await eventually(() => verdicts(page)).toEqual(["holds", "violated"]);
  await page.locator('[data-verdict="holds"]').click();
  await openTab(page, "How");
  await page.getByText("Components (J) against variables (V)").waitFor();
  expect(await page.getByRole("rowheader", { name: "PointMachine" }).count()).toBe(1);
  await page.locator('[data-verdict="violated"]').click();
  await openTab(page, "Trace");
  await page
    .getByText(/^enter\(#\d\)/)
    .first()
    .waitFor();
  await page.getByText("Sequence chart").waitFor();
});
