// The figures that are measured in Chromium, in milliseconds.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { findOnPath } from "../../scripts/shell.js";
import { median } from "./jobs.js";
import { dinersInFsp } from "./models.js";

const DEBOUNCE_MS = Number(/PAUSE_MS = (\d+)/.exec(readFileSync("web/state/checking.ts", "utf8"))[1]);
const SETTLED = '.results[aria-busy="false"]';

async function open(browser, url, onRequest = () => undefined) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  page.on("request", onRequest);
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await page.locator("[data-verdict]:visible").first().waitFor();
  await page.locator(SETTLED).waitFor();
  await page.getByRole("textbox", { name: "Model", exact: true }).click();
  return page;
}

/** Runs in the page: the time from the next key until the results have been busy, are settled again, and are painted. */
function watchNextKey(settled) {
  window.verdictDelay = new Promise((resolve) => {
    let pressed;
    let wasBusy = false;
    addEventListener("keydown", () => (pressed = performance.now()), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      wasBusy ||= !document.querySelector(settled);
      if (!wasBusy || !document.querySelector(settled)) return;
      observer.disconnect();
      // A message that is posted during a frame arrives just after its paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - pressed);
      requestAnimationFrame(() => port2.postMessage(null));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  });
}

/** The median of five keys. Nothing if the example turns out to need Z3. */
async function keystroke(browser, url, example) {
  let needsZ3 = false;
  const page = await open(browser, `${url}#example=${example}`, (request) => (needsZ3 ||= /\/z3/.test(request.url())));
  if (needsZ3) return page.close();
  await page.keyboard.press("Control+End");
  const delays = [];
  for (let run = 0; run < 5; run++) {
    await page.waitForFunction(() => !document.querySelector(".panel").textContent.includes("Working…"));
    await page.evaluate(watchNextKey, SETTLED);
    await page.keyboard.press("Space");
    delays.push((await page.evaluate(() => window.verdictDelay)) - DEBOUNCE_MS);
  }
  await page.close();
  return median(delays);
}

/** Chromium reports no task under 50 ms, so 0 means that none took as long. */
async function longestTask(browser, url) {
  const page = await open(browser, `${url}#example=fsp/airlock`);
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(dinersInFsp(9)); // The check starts by itself, after the pause.
  await page.evaluate(() => {
    window.tasks = [0];
    const observer = new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map((each) => each.duration)),
    );
    observer.observe({ type: "longtask" });
  });
  await page
    .getByText(/1,008,099 states/)
    .first()
    .waitFor();
  await page.locator(SETTLED).waitFor();
  return page.evaluate(() => Math.max(...window.tasks));
}

const EXAMPLES = readdirSync("examples", { recursive: true })
  .filter((file) => file.endsWith(".json") && !file.endsWith("group.json"))
  .map((file) => file.replace(/\.json$/, ""));

/** The delay of each example that needs no Z3, the worst first. It prints them by name. */
async function measureExamples(browser, url) {
  const delays = [];
  for (const example of EXAMPLES) {
    const ms = await keystroke(browser, url, example);
    if (ms !== undefined) delays.push({ example, ms });
  }
  delays.sort((left, right) => right.ms - left.ms);
  for (const { example, ms } of delays) console.error(`${ms.toFixed(0).padStart(5)} ms  ${example}`);
  return delays.map(({ ms }) => ms);
}

let measured;
const allDelays = (browser, url) => (measured ??= measureExamples(browser, url));

export const PAGE_ROWS = [
  { name: "page/keystroke/median", run: async (browser, url) => median(await allDelays(browser, url)) },
  { name: "page/keystroke/worst", run: async (browser, url) => (await allDelays(browser, url))[0] },
  { name: "page/longest-task", run: longestTask },
];

export async function measurePage(rows) {
  const server = spawn(process.execPath, ["dist/lib/cli.js", "serve", "--port", "0"]);
  let browser;
  try {
    const url = /http\S+/.exec(String(await once(server.stdout, "data")))[0];
    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? findOnPath("chromium"),
      args: ["--disable-gpu"],
    });
    const figures = [];
    for (const row of rows) figures.push(await row.run(browser, url));
    return figures;
  } finally {
    await browser?.close();
    server.kill();
  }
}
