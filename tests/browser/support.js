import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findOnPath } from "../../scripts/shell.js";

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
    context.setDefaultTimeout(60_000);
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
export function eventually(read) {
  return expect.poll(read, { timeout: 60_000 });
}
