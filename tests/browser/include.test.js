import { expect, test } from "vitest";
import { editorText, eventually, expectAccessible, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const MAIN = 'include "lib/add.lus"\nnode Top(x: int) returns (y: int); let y = Add(x, 1); check y > x; tel';
const add = (body) => `function Add(a, b: int) returns (c: int); let c = ${body}; tel`;

function openFiles(page, texts) {
  const files = Object.entries(texts).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  return page.locator("input[type=file]").setInputFiles(files);
}

test("files opened together are one model, with a tab each, and its draft keeps them all", async () => {
  const page = await site.open();
  await verdicts(page);
  await openFiles(page, { "main.lus": MAIN, "add.lus": add("a + nope") });
  await eventually(() => editorText(page)).toBe(MAIN);
  await page.locator(".problem").getByText("add.lus, line 1").click();
  await page.getByRole("tab", { name: "add.lus", selected: true }).waitFor();
  await typeModel(page, add("a + b"), "add.lus");
  await eventually(() => verdicts(page)).toEqual(["holds"]);
  await expectAccessible(page, "a model of two files");
  await page.reload();
  await page.getByRole("tab", { name: "add.lus" }).click();
  expect(await editorText(page, "add.lus")).toBe(add("a + b"));
});

test("a file that the model lacks can follow later", async () => {
  const page = await site.open();
  await verdicts(page);
  await openFiles(page, { "main.lus": MAIN });
  await page.locator(".problem").getByText("add.lus").first().waitFor();
  await openFiles(page, { "add.lus": add("a - b") });
  await eventually(() => verdicts(page)).toEqual(["violated"]);
  expect(await editorText(page)).toBe(MAIN);
});
