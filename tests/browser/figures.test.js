// Figures say what they mean, and can be taken into a lab report or onto slides.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { example, useFolder } from "../library/support.js";
import {
  button,
  editorText,
  eventually,
  expectAccessible,
  openTab,
  saved,
  typeModel,
  usePlayground,
  verdicts,
} from "./support.js";

const site = usePlayground();
const folder = useFolder();
const open = (text, view = {}, options = {}) => site.open(makeLink({ text, view, options }, site.url));
const labels = (page, look = "") =>
  page
    .locator(`.drawing .node${look}`)
    .evaluateAll((nodes) =>
      nodes.map((node) => [...node.querySelectorAll("text")].map((line) => line.textContent).join(" ")),
    );
const TRAP = `MODULE main VAR s : 0..2; odd : boolean;
  ASSIGN init(s) := 0; next(s) := case s = 0 : {1, 2}; s = 1 : 0; TRUE : 2; esac; odd := s = 1;
  CTLSPEC AG EF s = 0`;
const COIN =
  "dtmc const double p; const int n; module m s : [0..n]; [] s<n -> p : (s'=s+1) + 1-p : true; [] s=n -> true; endmodule";

test("a false EF is explained by the states in which it holds, and any formula can be marked", async () => {
  const page = await open(TRAP);
  await eventually(() => labels(page, ".fails")).toEqual(["s=2 odd=FALSE"]);
  expect(await page.getByRole("list", { name: "Legend" }).innerText()).toMatch(/EF s = 0 holds[^]*does not hold/);
  await button(page, "Values that the states show").click();
  await page.getByRole("checkbox", { name: "odd" }).uncheck();
  await expectAccessible(page, "the menu of values");
  await button(page, "Formulas of the properties").click();
  await button(page, "s = 0").click();
  await eventually(() => labels(page, ".holds")).toEqual(["#0 s=0"]);
  await page.getByRole("searchbox", { name: "Formula" }).fill("AG s = 2");
  await page.keyboard.press("Enter");
  await eventually(() => labels(page, ".holds")).toEqual(["#2 s=2"]);
  await page.getByRole("searchbox", { name: "Formula" }).fill("EF nothing");
  await page.keyboard.press("Enter");
  expect(await page.getByRole("alert").innerText()).toContain("nothing");
});

test("a sweep has its axis and series, and its chosen point is what Graph shows", async () => {
  const page = await open(
    COIN,
    { formula: "P=? [ X s=1 ]" },
    { props: "P=? [ F<=2 s=n ]", constants: { p: "0.25:0.25:0.75", n: "1:2" } },
  );
  await page.getByLabel("Axis").selectOption("p");
  await eventually(async () =>
    String(await saved(page, "the sweep", "CSV"))
      .split("\r\n")
      .slice(0, 3),
  ).toEqual(["\uFEFFp,n=1,n=2", "0.25,0.4375,0.0625", "0.5,0.75,0.25"]);
  expect(String(await saved(page, "the sweep", "SVG"))).toMatch(/^<svg[^]*>n=2</);
  expect(String((await saved(page, "the sweep", "PNG")).subarray(1, 4))).toBe("PNG");
  await page.locator(".plot circle").last().click();
  await expectAccessible(page, "the sweep");
  await openTab(page, "Graph");
  await eventually(() => labels(page)).toEqual(["s=0 [0.75]", "s=1 [0.25]", "s=2 [0]"]);
  await page.getByLabel("p", { exact: true }).fill("0.1:0.9");
  await page.keyboard.press("Enter");
  await page.getByText("is the one point 0.1").first().waitFor();
});

test("the layout can be switched, and a state moved with its edges, by mouse and by keyboard", async () => {
  const page = await open("P = (a -> b -> c -> d -> STOP).", { tab: "graph" });
  const place = (item) => page.locator(`[data-item="${item}"]`).boundingBox();
  await page.getByLabel("Layout").selectOption("down");
  await eventually(async () => (await place("n3")).y - (await place("n0")).y).toBeGreaterThan(200);
  const [node, edge] = [await place("n1"), await place("e0")];
  await page.mouse.move(node.x + node.width / 2, node.y + node.height / 2);
  await page.mouse.down();
  await page.mouse.move(node.x + node.width / 2 + 150, node.y + node.height / 2, { steps: 3 });
  await page.mouse.up();
  await eventually(async () => Math.round((await place("n1")).x - node.x)).toBe(150);
  expect((await place("e0")).width).toBeGreaterThan(edge.width + 60);
  const last = await place("n3");
  for (const key of ["p", "Shift+ArrowRight", "Shift+ArrowRight"]) await page.locator(".drawing").press(key);
  await eventually(async () => (await place("n3")).x).toBeGreaterThan(last.x + 20);
  await page.keyboard.press("Enter");
  await page.locator('[data-item="n3"].chosen').waitFor();
  for (const layout of ["spring", "circle"]) {
    await page.getByLabel("Layout").selectOption(layout);
    await page.locator('.picture[aria-busy="false"] .node').first().waitFor();
  }
});

test("FSP has alphabets, a Minimise switch, and a comparison of two processes", async () => {
  const text = "A = (go -> rest -> go -> rest -> A).\nB = (go -> B).\n||S = (A || B).";
  const page = await open(text, { tab: "alphabet" });
  await eventually(() => page.locator(".panel tbody tr").allInnerTexts()).toEqual([
    "A\trest\tno other",
    "A\tgo\tB",
    "B\tgo\tA",
  ]);
  await openTab(page, "Graph");
  await eventually(() => labels(page)).toHaveLength(4);
  await page.getByLabel("Minimise").check();
  await eventually(() => labels(page)).toHaveLength(2);
  await openTab(page, "Compare");
  await button(page, "Two processes").click();
  await page.getByText("S and A have the same traces.").waitFor();
  await page.getByLabel("against").selectOption("B");
  await page.getByText("S can do “go rest”; B cannot.").waitFor();
  await expectAccessible(page, "two processes");
});

test("the simulator moves on its graph, and leaves the counterexample's graph alone", async () => {
  const page = await open("P = (left -> Q | right -> STOP), Q = (back -> P | stay -> Q).", { tab: "simulate" });
  await page.getByLabel("Filter the next steps").fill("le");
  await eventually(() => page.locator(".choices button").allInnerTexts()).toEqual(["left"]);
  await page.locator('[data-item="n1"]').click();
  await eventually(() => page.locator(".edge.active text").allTextContents()).toEqual(["left"]);
  expect(await labels(page, ".chosen")).toEqual(["1"]);
  await openTab(page, "Graph");
  await eventually(() => page.locator(".edge.active text").allTextContents()).toEqual(["right"]);
  await eventually(() => labels(page, ".chosen")).toEqual(["2"]);
});

test.each(["FSP", "SMV", "Lustre", "Cubicle", "VMT", "PRISM"])(
  "the template of %s is sound, and takes random steps",
  async (language) => {
    const page = await site.open("#example=fsp/painters");
    await button(page, "New").click();
    await page
      .getByRole("dialog")
      .getByRole("button", { name: new RegExp(`^${language}`) })
      .click();
    await eventually(() => page.getByLabel("Language").locator("option:checked").innerText()).toMatch(
      new RegExp(`^${language}.* \\(detected`),
    );
    await eventually(async () => (await verdicts(page)).join()).toMatch(/^(holds,?|value)+$/);
    await openTab(page, "Simulate");
    await page.getByLabel("Number of random steps").fill("7");
    await button(page, "Take 7 random steps").click();
    await page.getByText(/^Step [67] of [67]$/).waitFor();
  },
);

test("replacing an example drops its story and language, and a model with no property can be explored", async () => {
  const page = await site.open("#example=until/die");
  await verdicts(page);
  await typeModel(page, "MODULE main VAR x : 0..2;");
  await page.getByText("states no property").waitFor();
  expect(await page.locator(".story, .editor.props").count()).toBe(0);
  for (const [tab, content] of [
    ["Graph", ".node"],
    ["States", "tbody tr"],
    ["Simulate", ".choices button"],
  ]) {
    await openTab(page, tab);
    await eventually(() => page.locator(`.panel ${content}`).count()).toBe(3);
  }
  await page.getByRole("textbox", { name: "Model" }).press("Control+z");
  await page.getByText("A die from coin flips").waitFor();
  await eventually(() => editorText(page, "Properties")).toBe(example("until/die.props"));
});

test("a sequence chart saves as SVG and PNG", async () => {
  const page = await site.open("#example=fsp/painters&tab=trace");
  const svg = String(await saved(page, "the trace", "SVG"));
  expect([svg.match(/<circle/g).length, svg]).toEqual([4, expect.stringContaining("right.ladder.take")]);
  expect(String((await saved(page, "the trace", "PNG")).subarray(1, 4))).toBe("PNG");
});

test("tables, traces and graphs with odd names compile in LaTeX", async () => {
  const odd = String.raw`[*a_b & 5% #1 $x^2~ {\input} <|> -- é ð λ 模 😀`;
  const text = `dtmc module m s_1 : [0..1]; [go_on] s_1=0 -> (s_1'=1); endmodule rewards "${odd}" true : 1; [go_on] true : 1; endrewards`;
  const page = await open(text, { tab: "graph", formula: "s_1=1" }, { props: `"${odd}": P=? [ F s_1=1 ]` });
  await page.locator(".node.holds").waitFor();
  const pieces = [await saved(page, "State graph", "TikZ")];
  await button(page, "Table").click();
  pieces.push(await saved(page, "State graph", "LaTeX"));
  await openTab(page, "States");
  pieces.push(await saved(page, "the states", "LaTeX"));
  await openTab(page, "Simulate");
  await button(page, "Random step").click();
  await page.getByText("Step 1 of 1").waitFor();
  pieces.push(await saved(page, "the trace", "LaTeX"));
  for (const piece of pieces) expect(String(piece)).toContain(String.raw`a\_b \& 5\% \#1`);
  const file = folder.write(
    "odd.tex",
    `\\documentclass{article}\\usepackage{tikz}\\begin{document}\n${pieces.join("\n")}\\end{document}`,
  );
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], {
    cwd: folder.path,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
});
