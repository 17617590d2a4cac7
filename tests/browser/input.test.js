import { expect, test } from "vitest";
import { ONE_OF_EACH } from "../library/languages.js";
import { editorText, eventually, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();

const FILES = {
  fsp: { extension: "lts", comment: (words) => `// ${words}` },
  smv: { extension: "smv", comment: (words) => `-- ${words}` },
  lustre: { extension: "lus", comment: (words) => `-- ${words}` },
  cubicle: { extension: "cub", comment: (words) => `(* ${words} *)` },
  vmt: { extension: "vmt", comment: (words) => `; ${words}` },
  prism: { extension: "pm", comment: (words) => `// ${words}` },
};

/** The first is the plain one. Each has its own words, by which the test sees that it has opened. */
const VARIANTS = [
  { words: "plain", rename: (name) => name, encode: (text) => Buffer.from(text) },
  {
    words: "Привет, with a byte-order mark and CRLF",
    rename: (name) => name.toUpperCase(),
    encode: (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  },
  {
    words: "模型 in UTF-16",
    rename: (name) => name.replace(/\w+$/, "txt"),
    encode: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  },
  {
    words: "Grüße for 5 € in Windows-1252 with CR",
    rename: (name) => name,
    encode: (text) => Buffer.from(text.replaceAll("\n", "\r").replace("€", "\x80"), "latin1"),
  },
];

test.each(ONE_OF_EACH)("a $language file gives the same result however it is stored", async (model) => {
  const { extension, comment } = FILES[model.language];
  const page = await site.open("#example=fsp/painters");
  await verdicts(page);
  const summaries = [];
  for (const { words, rename, encode } of VARIANTS) {
    const text = `${comment(words)}\n${model.text.trimEnd()}`;
    const file = (name, content) => ({ name, mimeType: "text/plain", buffer: encode(content) });
    const properties = (model.options?.properties ?? []).map((property) => file("model.props", `${property}\n`));
    await page.locator("input[type=file]").setInputFiles([file(rename(`model.${extension}`), text), ...properties]);
    await eventually(() => editorText(page)).toBe(text);
    await eventually(async () => (await verdicts(page))[0]).toBe(model.verdict);
    await eventually(() => page.getByLabel("Language").inputValue()).toBe(model.language);
    summaries.push(await page.locator(".summary").allInnerTexts());
  }
  expect(summaries).toEqual(VARIANTS.map(() => summaries[0]));
});

test("pasted signs are read as meant, and one with several meanings gets its fix in the editor", async () => {
  const page = await site.open("#example=fsp/painters");
  await verdicts(page);
  const model = (minus) => `const N = 3\nP = (/* 😀 é */ when (N\u00A0${minus} 1 ≤ 2) a → P).`;
  await typeModel(page, model("–"));
  await page.locator(".problem").getByText("U+2013").waitFor();
  await page.locator(".cm-lintRange-error", { hasText: "–" }).hover();
  await page.locator(".cm-diagnosticAction").click();
  await eventually(() => editorText(page)).toBe(model("-"));
  await eventually(() => verdicts(page)).toEqual(["holds", "holds", "holds"]);
});
