// Files as people have them, in every language.
import { afterAll, describe, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { ONE_OF_EACH } from "./languages.js";
import { piecewise, useFolder } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());
const folder = useFolder();

/** `pasted` has what slides make of some of the model's text, and `property` matches what states its property. */
const WAYS = {
  fsp: { extension: "lts", comment: "// %", pasted: { "->": "→" } },
  smv: { extension: "smv", comment: "-- %", pasted: { "INVARSPEC x": "INVARSPEC x ∧ x" }, property: /INVARSPEC x/ },
  lustre: { extension: "lus", comment: "-- %", pasted: { "->": "→", ">=": "≥" }, property: /--%PROPERTY.*/ },
  cubicle: {
    extension: "cub",
    comment: "(* % *)",
    pasted: { "unsafe (p) { On[p] =": "unsafe (p) { ¬ On[p] ≠" },
    property: /unsafe.*/,
  },
  vmt: { extension: "vmt", comment: "; %", pasted: { ">=": "≥", define: "deﬁne" }, property: /\(define-fun p.*/ },
  prism: { extension: "pm", comment: "// %", pasted: { "->": "→", "'": "’" }, property: "" },
};

const firstError = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === "error");

describe.each(ONE_OF_EACH)("$language", ({ language, text, options, verdict }) => {
  const { extension, comment, pasted, property } = WAYS[language];
  const filename = `model.${extension}`;
  const commented = (words) => `${comment.replace("%", words)}\n${text}`;
  const check = (source, more) => engine.check(source, { ...options, filename, ...more });
  const expected = { language, results: expect.arrayContaining([expect.objectContaining({ verdict })]) };

  test("every usual encoding and line end gives the same results", async () => {
    const western = commented("café à l’œil");
    const world = commented("模型 проверка 🙂");
    const files = [
      Buffer.from(`\uFEFF${world}`),
      Buffer.from(`\uFEFF${world}`, "utf16le"),
      Buffer.from(world, "utf16le").swap16(),
      Buffer.from(western.replace("’œ", "\x92\x9c"), "latin1"),
      Buffer.from(world.replaceAll("\n", "\r\n")),
      Buffer.from(world.replaceAll("\n", "\r")),
      Buffer.from(world.trimEnd()),
      Buffer.from(`\x1B[1;32m${world.replace("\n", "\x1B[0m\n")}`),
      Buffer.from(`${world}\n${comment.replace("%", "the end")}`),
    ];
    const digest = ({ results }) => results.map(({ name, line, column, verdict }) => [name, line, column, verdict]);
    const plain = await check(commented("plain"));
    expect(plain).toMatchObject(expected);
    for (const file of files) expect(digest(await check(file))).toEqual(digest(plain));
  });

  test("an upper-case or .txt extension will do", () => {
    const flags = (options?.properties ?? []).flatMap((each) => ["--property", each]);
    for (const name of [filename.toUpperCase(), `${filename}.txt`]) {
      expect(JSON.parse(piecewise(["check", folder.write(name, text), "--json", ...flags]).stdout)).toMatchObject(
        expected,
      );
    }
  });

  test("text pasted from slides is read as meant", async () => {
    const signs = Object.entries(pasted).reduce((made, [plain, fancy]) => made.replaceAll(plain, fancy), text);
    expect(signs).not.toBe(text);
    expect(await check(`\u200B${signs.replaceAll(" ", "\u00A0")}`)).toMatchObject(expected);
  });

  test("a dash is named with a fix, and its column counts characters", async () => {
    const line = `\u00A0\u200B${language === "vmt" ? "(assert (– 1))" : "\u2003\u2003       –"}`;
    const error = firstError(await check(`${line}\n${text}`));
    expect(error).toMatchObject({ line: 1, column: 12, fix: "-" });
    expect(error.message).toContain("an en dash");
  });

  test("an empty file, a binary one and a mistyped method are named as such", async () => {
    expect(firstError(await check(" \n")).message).toBe("the model is empty");
    expect(firstError(await check(Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0xff, 0xd8]))).message).toContain("binary file");
    expect(firstError(await check(text, { method: "monolitic" })).hint).toBe("did you mean 'monolithic'?");
    expect(firstError(await check(text, { target: "Nobody" })).message).toMatch(/Nobody|'target' does not apply/);
  });

  test("under another language's extension it is recognised, however long it is", async () => {
    const long = `${text}\n${`${comment.replace("%", "and so on")}\n`.repeat(5000)}`;
    for (const other of Object.values(WAYS).filter((way) => way.extension !== extension)) {
      for (const source of [text, long]) {
        const { hint } = firstError(await engine.check(source, { filename: `model.${other.extension}` }));
        expect(hint).toContain(`choose the language '${language}'`);
      }
    }
  });

  test.runIf(property !== undefined)("without a property it is told so", async () => {
    expect(firstError(await engine.check(text.replace(property, ""), { filename })).message).toContain("no property");
  });
});

test.each(["const N = 3\n", "// A | lamp\nconst N = 3\n"])(
  "a dash in a model without a name is its only error",
  async (start) => {
    const report = await engine.check(`${start}P = (when (N – 1 <= 2) a -> P | b -> P).`);
    expect(report).toMatchObject({ language: "fsp", diagnostics: [{ fix: "-" }] });
  },
);

test("a Lustre property is named by its whole text, quantifier included", async () => {
  const { results } = await engine.check(
    "node N(w: bool^2) returns (); let check forall(i: subrange [0,1] of int) w[i] = w[i]; tel",
  );
  expect(results).toMatchObject([{ name: expect.stringMatching(/^forall/), verdict: "holds" }]);
});
