import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { example } from "../library/support.js";
import { eventually, openTab, prependToScript, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const COUNTER = "node Up(step: int) returns (n: int); let n = step + (0 -> pre n); check n < 3; tel";

async function typeCounter(page) {
  await page.getByLabel("Language").selectOption("lustre");
  await typeModel(page, COUNTER);
}

test("the two-filter ring is proved in a page that is not cross-origin isolated", async () => {
  const page = await site.open("#example=adapter/filter-ring");
  expect(await page.evaluate(() => [crossOriginIsolated, typeof SharedArrayBuffer])).toEqual([false, "undefined"]);
  await eventually(() => verdicts(page)).toEqual(Array(9).fill("holds"));
  await openTab(page, "How");
  await page.getByText("The decomposed program").waitFor();
});

test("Z3 is fetched only when needed, a failed download says so, and a good one is kept", async () => {
  const page = await site.open();
  let downloads = 0;
  await page.context().route(/z3[^/]*\.bin/, (route) => (++downloads === 1 ? route.abort() : route.continue()));
  await verdicts(page);
  expect(downloads).toBe(0);
  await typeCounter(page);
  await page.getByText("Z3, which did not load").first().waitFor();
  await typeModel(page, `${COUNTER} `);
  await eventually(() => verdicts(page)).toEqual(["violated"]);
  await page.reload();
  await eventually(() => verdicts(page)).toEqual(["violated"]);
  expect(downloads).toBe(2);
});

test("a device that refuses Z3 its memory is told so", async () => {
  const page = await site.open();
  const refuse = 'WebAssembly.Memory = function () { throw new RangeError("could not allocate memory"); };';
  await prependToScript(page, /browser-worker/, refuse);
  await verdicts(page);
  await typeCounter(page);
  await page.getByText("refused the memory").first().waitFor();
});

test("a delayed and a direct signal have an arrow each, and a node opens into its calls", async () => {
  const top = "node Top(n: int) returns (sum: int); let sum = Loop(if n > 0 then n else 0); check sum >= 0; tel";
  const text = example("adapter/counter-loop.lus") + top;
  const page = await site.open(makeLink({ text, view: { tab: "how" } }, site.url));
  const flow = page.getByRole("figure", { name: "Signal flow of Top" });
  await flow.locator(".node", { hasText: "Loop" }).click();
  await eventually(() => flow.locator(".edge.muted text").allTextContents()).toEqual(["go (pre)"]);
  await flow.getByRole("button", { name: "Leave Loop" }).click();
  await flow.locator(".node", { hasText: "Loop ⊞" }).waitFor();
});
