import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findOnPath } from "../../scripts/shell.js";

/** PIECEWISE_PATIENCE=10 makes a failing test give up sooner. */
const PATIENCE_MS = 1000 * Number(process.env.PIECEWISE_PATIENCE ?? 60);

/** Starts `piecewise serve` on a free port. */
export async function startServer(cli = "dist/lib/cli.js") {
  const server = spawn(process.execPath, [cli, "serve", "--port", "0"]);
  const [output] = await once(server.stdout, "data");
  return { url: /http\S+/.exec(String(output))[0], stop: () => server.kill() };
}

export function launchChromium() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? findOnPath("chromium"), args: ["--disable-gpu"] });
}

/** A page may still be loading a script when its test ends, and closing would make that route's handler throw. */
async function closeContext(context) {
  await context.unrouteAll({ behavior: "ignoreErrors" });
  await context.close();
}

/** Gives a test file the playground in Chromium. Each `open` is a fresh profile; an uncaught error fails the test. */
export function usePlayground() {
  const site = { errors: [] };
  beforeAll(async () => {
    Object.assign(site, await startServer());
    site.browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(site.browser.contexts().map(closeContext));
    expect(site.errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    site.stop?.();
  });
  site.open = async (address = "", settings = {}) => {
    const context = await site.browser.newContext({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: "block",
      ...settings,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    page.on("pageerror", (error) => site.errors.push(error.message));
    await page.goto(new URL(address, site.url).href);
    return page;
  };
  return site;
}

/** Makes `code` run first in each script, of a page or a worker, whose address matches. */
export function prependToScript(page, address, code) {
  return page.context().route(address, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: code + (await response.text()) });
  });
}

/** Waits for the check of the present text, and returns its verdicts. */
export async function verdicts(page) {
  await page.locator('.results[aria-busy="false"]').waitFor();
  return page.locator("[data-verdict]").evaluateAll((items) => items.map((item) => item.dataset.verdict));
}

export function editorText(page, name = "Model") {
  return page
    .getByRole("textbox", { name, exact: true })
    .evaluate((editor) => [...editor.children].map((line) => line.textContent).join("\n"));
}

export async function typeModel(page, text, name = "Model") {
  const editor = page.getByRole("textbox", { name, exact: true });
  await editor.press("Control+a");
  await editor.page().keyboard.insertText(text);
}

export function openTab(page, name) {
  return page.getByRole("tab", { name }).click();
}

/** `expect.poll`, with patience for a busy machine. */
export function eventually(read, timeout = PATIENCE_MS) {
  return expect.poll(read, { timeout });
}

export function button(page, name) {
  return page.getByRole("button", { name, exact: true });
}

/** The file that a figure's menu saves in a format. */
export async function saved(page, title, format) {
  await button(page, `Save ${title}`).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, `Save as ${format}`).click()]);
  return readFileSync(await download.path());
}

export async function expectAccessible(page, what) {
  await eventually(() => page.getByText(/^(Working|Running .*)…$/).count()).toBe(0);
  await page.evaluate(axe.source);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const { violations } = await page.evaluate((tags) => window.axe.run({ runOnly: tags, iframes: false }), runOnly);
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    what,
  ).toEqual([]);
}
