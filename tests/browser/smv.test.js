import { expect, test } from "vitest";
import { eventually, openTab, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

async function openExample(name) {
  const page = await site.open("about:blank");
  const fetched = [];
  page.context().on("request", (request) => fetched.push(request.url()));
  await page.goto(`${site.url}#example=${name}`);
  return { page, fetched };
}

test("the geodesic rounds are drawn, with no download of Z3", async () => {
  const { page, fetched } = await openExample("geodesic/ten-components");
  expect(await verdicts(page)).toEqual(["holds", "violated"]);
  await page.getByRole("button", { name: "!(a.lit & a.asleep) holds" }).click();
  await openTab(page, "How");
  await page.getByText("M1 is a, b, c and d: the groups and neighbours of a.").first().waitFor();
  await page.locator(".views svg").getByText("j", { exact: true }).first().waitFor();
  expect(fetched.filter((url) => /z3/i.test(url))).toEqual([]);
});

test("a lasso is shown with its subformulas, and the states can be listed", async () => {
  const { page } = await openExample("temporal/shared-lock");
  expect(await verdicts(page)).toEqual(["holds", "holds", "violated"]);
  await page.getByRole("button", { name: /ann_works is violated by a run that loops/ }).click();
  await openTab(page, "Trace");
  await page.locator(".views table").getByText("F ann.state = working", { exact: true }).waitFor();
  await openTab(page, "States");
  await page
    .locator(".views")
    .getByText(/\b8 states/)
    .first()
    .waitFor();
});

test("fair choice can be switched off for an assert", async () => {
  const { page } = await openExample("temporal/print-queue");
  expect((await verdicts(page)).slice(-3)).toEqual(["holds", "holds", "violated"]);
  await page.getByRole("checkbox", { name: /fair choice/i }).uncheck();
  await eventually(async () => (await verdicts(page)).slice(-3)).toEqual(["holds", "violated", "violated"]);
});
