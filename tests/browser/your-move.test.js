// Each method is carried out in its lesson, by keyboard: with a wrong move that gets its evidence, and then to the end.
import { expect, test } from "vitest";
import { button, eventually, expectAccessible, usePlayground } from "./support.js";

const site = usePlayground();

const SMALLEST = "A = (bake -> B), B = (tray -> B | sold -> A).";

/** A move is the name of a button, or in a list the name of a field and its text. */
const GAMES = [
  ["assumptions", "pool", ["Yes, safe", "Yes, safe"], "M1 reaches ERROR by “whistle dive”", ".edge.active", []],
  [
    "assumptions",
    "bakery",
    [["Assumption", "A = ({bake, tray, sold} -> A)."]],
    "Premise 1 fails",
    ".edge.active",
    [["Assumption", SMALLEST]],
  ],
  [
    "assumptions",
    "airfield",
    ["No, premise 1 holds", "Add open", "Add call", "It is spurious", "No, premise 1 holds"],
    "M1 reaches ERROR by “open call shut land”",
    ".edge.active",
    ["Add open", "Add call", "Add shut", "No, premise 1 holds", "Add open", "Add call", "Add shut", "It is real"],
  ],
  [
    "geodesic",
    "town",
    ["Start with plant", "Add hub", "Add mast"],
    "But mast has eccentricity 3",
    ".node.active",
    ["Add shop", "The group is complete"],
  ],
  [
    "geodesic",
    "dams",
    ["Take yard", "Take lane", "Check M1", "Yes, it is real"],
    "rules of wall",
    ".streams",
    ["No, it is spurious", "Take wall", "Check M1"],
  ],
  [
    "adapters",
    "peak",
    [["Contract", "guarantee m >= a;"]],
    "too weak",
    ".streams",
    [["Contract", "guarantee m >= a and m >= b;"]],
  ],
  [
    "slicing",
    "bridge",
    ["add Bell to V"],
    "does not name Bell",
    ".data",
    ["add At to V", "add cross to J", "Check the slice"],
  ],
  [
    "slicing",
    "bridge-invariant",
    [["Invariant", "unsafe (p) { At[p] = Crossing }"]],
    "The rule cross",
    ".data",
    [["Invariant", "unsafe (p) { At[p] = Crossing && Green = True }"]],
  ],
  ["until", "parcel", ["End phase 1 here"], "only where φ2 holds", ".node", []],
];

test.each(GAMES)("%s: %s", async (lesson, task, wrongMoves, words, evidence, rightMoves) => {
  const page = await site.open(`tour/${lesson}.html`, { viewport: { width: 1366, height: 768 } });
  await page.locator(`[data-task="${task}"]`).scrollIntoViewIfNeeded();
  const frame = page.frameLocator(`[data-task="${task}"]`);
  const settled = () => frame.locator('.game[aria-busy="false"]').waitFor();
  const make = async (move) => {
    await settled();
    if (Array.isArray(move)) await frame.getByRole("textbox", { name: move[0] }).fill(move[1]);
    const before = await frame.locator(".game").getAttribute("data-moves");
    await button(frame, Array.isArray(move) ? "Try it" : move).press("Enter");
    await frame.locator(`.game:not([data-moves="${before}"])`).waitFor();
  };
  for (const move of wrongMoves) await make(move);
  await frame.locator(".feedback.wrong", { hasText: words }).waitFor();
  await frame.locator(`.game ${evidence}`).first().waitFor({ state: "attached" });
  await button(frame, "Hint").press("Enter");
  await frame.locator(".sentence .hint").waitFor();
  await make("Undo");
  expect(await frame.locator(".feedback.wrong").count()).toBe(0);
  for (const move of rightMoves) await make(move);
  let shown = 0;
  for (; (await frame.locator(".sentence.over").count()) === 0; shown++) await make("Show me this step");
  await frame.locator(".feedback.right").waitFor();
  await frame
    .getByText(shown > 0 ? "shown; start again" : "Solved")
    .first()
    .waitFor();
});

test("a link holds the moves, and the Tour remembers what is done", async () => {
  const page = await site.open("#example=geodesic/ten-components&result=0");
  await button(page, "Your move").click();
  await button(page, "Choose M1").click();
  await eventually(() => page.url()).toContain("game=nearby");
  await button(await site.open(page.url()), "Check M1").waitFor();
  await page.locator(".node", { hasText: /^.*a$/ }).click();
  await page.getByText("a is named by the property").waitFor();
  await expectAccessible(page, "a game");
  await eventually(() => page.url()).toContain("v=1");
  await (await site.open(page.url())).getByText("a is named by the property").waitFor();

  await page.goto(`${site.url}tour/assumptions.html`);
  await page.locator('[data-task="bakery"]').scrollIntoViewIfNeeded();
  const frame = page.frameLocator('[data-task="bakery"]');
  await frame.getByRole("textbox", { name: "Assumption" }).fill(SMALLEST);
  await page.keyboard.press("Control+Enter");
  await frame.getByText("Solved", { exact: true }).waitFor();
  await page.reload();
  await page.locator('[data-task="bakery"]').scrollIntoViewIfNeeded();
  await frame.getByText("Solved", { exact: true }).waitFor();
  await page.goto(`${site.url}tour/`);
  expect(await page.locator(".done").allInnerTexts()).toEqual(["1 of 3 done"]);
});

test("the table, the conjecture and M1 are all in sight while a column is chosen", async () => {
  const page = await site.open("tour/assumptions.html", { viewport: { width: 1366, height: 768 } });
  await page
    .getByRole("navigation", { name: "In this lesson" })
    .getByRole("link", { name: "Your move" })
    .press("Enter");
  const frame = page.frameLocator('[data-task="pool"]');
  for (const moves of [1, 2, 3, 4]) {
    await button(frame, "Show me this step").click();
    await frame.locator(`.game[data-moves="${moves}"]`).waitFor();
  }
  expect(await frame.locator(".game figure").count()).toBe(3);
  expect(await frame.locator(".game > .figures").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("a first visit says what Piecewise is for, and offers the Tour", async () => {
  const page = await site.open();
  await page.getByRole("link", { name: "Take the Tour" }).waitFor();
  await page.goto("about:blank");
  await page.goto(site.url);
  await page.getByRole("textbox", { name: "Model" }).waitFor();
  expect(await page.locator(".welcome").count()).toBe(0);
});
