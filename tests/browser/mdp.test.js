import { expect, test } from "vitest";
import { button, eventually, expectAccessible, openTab, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

const actions = async (page) =>
  (await page.locator(".steering .action").allInnerTexts()).map((text) => text.split(" ")[0]).filter(Boolean);

test("How marks the scheduler on the graph, and lists it", async () => {
  const page = await site.open("#example=mdp/river&result=0&round=3");
  await page
    .getByRole("figure", { name: "The scheduler's choices" })
    .locator(".edge.active")
    .first()
    .waitFor({ state: "attached" });
  const table = page.getByRole("figure", { name: "The scheduler, where there is a choice" });
  expect(await table.getByRole("row", { name: "at=1" }).getByRole("cell").first().innerText()).toBe("wade");
  await expectAccessible(page, "the scheduler");
});

test("in the simulator the user chooses, or the scheduler does", async () => {
  const page = await site.open("#example=mdp/river&result=1&tab=simulate");
  await verdicts(page);
  await button(page, "Take 10 random steps").click();
  await eventually(() => actions(page)).toEqual(["start", ...Array(10).fill("stroll")]);
  const choices = page.getByRole("group", { name: "Choose" });
  expect(await choices.locator(".primary").innerText()).toContain("stroll");
  await choices.getByRole("button", { name: "swim" }).click();
  await eventually(async () => (await actions(page)).at(-1)).toBe("swim");
  await expectAccessible(page, "the choices of an MDP");
});

test("a scheduler with memory advises only while the run keeps to it", async () => {
  const page = await site.open("#example=mdp/rover&result=0&tab=simulate");
  const choices = page.getByRole("group", { name: "Choose" });
  await eventually(() => choices.locator(".primary").innerText()).toContain("careful");
  await page.getByRole("button", { name: /^careful.*x = 1/ }).click();
  await eventually(() => choices.locator(".primary").innerText()).toContain("fast");
  await page.getByRole("button", { name: /^careful.*no change/ }).click();
  await choices.getByText("no choice listed here").waitFor();
});

test("Compare names methods with the same figures once", async () => {
  const page = await site.open("#example=mdp/river&result=3");
  await verdicts(page);
  await openTab(page, "Compare");
  await page.getByText("Whole chain and Multiple until give the same figures here.").waitFor();
});
