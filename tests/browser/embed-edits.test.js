import { expect, test } from "vitest";
import { embedUrl, makeLink } from "../../dist/lib/node.js";
import { editorText, eventually, typeModel, usePlayground } from "./support.js";

const site = usePlayground();
const START = "P = (a -> STOP).";
const embed = (text, task, key) =>
  embedUrl(makeLink({ text, exercise: { task, goal: [{ kind: "deadlock" }] } }, site.url), { run: false, key });

async function show(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
  await page.getByRole("heading", { name: "Exercise" }).waitFor();
  return page;
}

async function answer(address, text) {
  const page = await site.open(address);
  await page.getByRole("heading", { name: "Exercise" }).waitFor();
  await typeModel(page, text);
  return page;
}

async function takeOtherEdits(page) {
  await page.getByRole("button", { name: "Other edits (1)" }).click();
  await page.locator(".drafts .card").click();
}

test("two exercises with one start keep an answer each, and say when it is back", async () => {
  const page = await answer(embed(START, "First"), "ONE = STOP.");
  await eventually(async () => editorText(await show(page, embed(START, "Second")))).toBe(START);
  await typeModel(page, "TWO = STOP.");
  await eventually(async () => editorText(await show(page, embed(START, "First")))).toBe("ONE = STOP.");
  await page.getByText("Your earlier edits are back").waitFor();
  await eventually(async () => editorText(await show(page, embed(START, "Second")))).toBe("TWO = STOP.");
});

test("an answer outlives the author's changes: of layout, of the start, and with a key of everything", async () => {
  const page = await answer(embed(START, "Mend it."), "MINE = STOP.");
  await eventually(async () => editorText(await show(page, embed(`\n${START}\n\n`, "Mend it.")))).toBe("MINE = STOP.");
  await takeOtherEdits(await show(page, embed("Q = STOP.", "Mend it.")));
  await eventually(() => editorText(page)).toBe("MINE = STOP.");
  await typeModel(await show(page, embed("A = STOP.", "Old", "lab1")), "KEYED = STOP.");
  await eventually(async () => editorText(await show(page, embed("B = STOP.", "New", "lab1")))).toBe("KEYED = STOP.");
});

test("a second tab does not overwrite the first", async () => {
  const first = await answer(embed(START, "Task"), "BOTH = STOP.");
  await typeModel(await show(await first.context().newPage(), embed(START, "Task")), "SECOND = STOP.");
  await eventually(() => first.evaluate(() => JSON.stringify(localStorage))).toContain("SECOND");
  await typeModel(first, "FIRST = STOP.");
  await eventually(async () => editorText(await show(first, embed(START, "Task")))).toBe("FIRST = STOP.");
  await takeOtherEdits(first);
  await eventually(() => editorText(first)).toBe("SECOND = STOP.");
});

test("storage that is full is no secret, and neither is storage that works again", async () => {
  const page = await show(await site.open("about:blank"), embed(START, "Task"));
  await page.evaluate(() => {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await typeModel(page, "MINE = STOP.");
  await page.getByText("Your edits cannot be kept here").waitFor();
  await page.evaluate(() => localStorage.clear());
  await typeModel(page, "AGAIN = STOP.");
  await eventually(() => page.locator(".keeping").innerText()).toBe("");
  expect(await page.evaluate(() => JSON.stringify(localStorage))).toContain("AGAIN");
});
