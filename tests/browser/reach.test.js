import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { writeServiceWorker } from "../../scripts/site/offline.js";
import { useFolder } from "../library/support.js";
import { eventually, expectAccessible, openTab, saved, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const folder = useFolder();
const HOSTILE = "</script><img onerror=alert(1) src=x>";

test.each(["light", "dark"])(
  "no view has an axe violation in the %s theme",
  async (colorScheme) => {
    const page = await site.open("#example=fsp/painters", { colorScheme });
    await verdicts(page);
    for (const tab of ["Graph", "States", "Trace", "Simulate", "Compare", "Alphabet"]) {
      await openTab(page, tab);
      await page.locator(".panel :is(table, svg .node)").first().waitFor();
      await expectAccessible(page, tab);
    }
    for (const dialog of ["New", "Examples", "Drafts", "Share"]) {
      await page.getByRole("button", { name: dialog, exact: true }).click();
      if (dialog === "Share") await page.getByLabel("Make it an exercise").check();
      await expectAccessible(page, dialog);
      await page.keyboard.press("Escape");
    }
    const scenes = [
      "#example=assumption/channel-2&round=1",
      "#example=until/six-states",
      "#example=geodesic/ten-components",
      "#example=adapter/counter-loop&round=3",
      "#example=slicing/printer&round=2",
      makeLink({ text: "P = (a -> Q)\nR = STOP." }, site.url),
    ];
    for (const address of [...scenes, "embed.html#example=fsp/last-seat", "docs/embedding.html", "tour/"]) {
      await page.goto("about:blank");
      await page.goto(new URL(address, site.url).href);
      if (address.includes("#")) await verdicts(page);
      await expectAccessible(page, address);
    }
  },
  240_000,
);

test("Tab leaves the editor, the tabs follow the arrow keys, and results are announced", async () => {
  const page = await site.open("#example=fsp/painters");
  await verdicts(page);
  await page.getByRole("textbox", { name: "Model" }).focus();
  await page.keyboard.press("Tab");
  expect(await page.evaluate(() => document.activeElement.closest(".editor"))).toBeNull();
  await page.getByRole("tab", { name: "Trace" }).press("ArrowRight");
  await page.getByRole("tabpanel", { name: "Simulate" }).waitFor();
  expect(await page.locator(".results [role=status]").textContent()).toContain("There is a deadlock after 2 steps");
});

test("a hostile name stays text in every view and export", async () => {
  const text = `dtmc module m s : [0..1]; [] s=0 -> (s'=1); endmodule rewards "${HOSTILE}" true : 1; [] true : 1; endrewards`;
  const options = { filename: HOSTILE, props: `"${HOSTILE}": P=? [ F s=1 ]`, paths: 2 };
  const page = await site.open(
    makeLink({ text, options, exercise: { task: HOSTILE, hint: HOSTILE, goal: [{ name: HOSTILE }] } }, site.url),
  );
  for (const tab of ["States", "Simulate", "How", "Compare", "Graph"]) {
    await openTab(page, tab);
    await eventually(() => page.locator(".panel").textContent()).toContain(HOSTILE);
    expect(await page.locator("img[onerror]").count()).toBe(0);
  }
  expect(String(await saved(page, "State graph", "SVG"))).toContain("&lt;/script&gt;&lt;img");
  expect(String(await saved(page, "State graph", "DOT"))).toContain(`label="(${HOSTILE} +1): 1"`);
  await openTab(page, "States");
  expect(String(await saved(page, "the states", "CSV"))).toContain(`,"""${HOSTILE}""",`);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Embed" }).click();
  expect(await page.getByRole("textbox", { name: "Embed snippet" }).inputValue()).not.toContain("<img");
});

test("under a sub-path the site asks no other host, works offline, and never mixes two releases", async () => {
  const copy = join(folder.path, "course", "piecewise");
  cpSync("dist/site", copy, { recursive: true });
  const server = createServer(sirv(folder.path, { dev: true }));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${server.address().port}/course/piecewise/`;
  const page = await site.open("about:blank", { serviceWorkers: "allow" });
  const strangers = [];
  page.context().on("request", (request) => request.url().startsWith(base) || strangers.push(request.url()));
  await page.goto(base);
  await page.evaluate(() => navigator.serviceWorker.ready);

  const index = join(copy, "index.html");
  const oldIndex = readFileSync(index, "utf8");
  writeFileSync(index, oldIndex.replace("<title>Piecewise", "<title>Next"));
  await writeServiceWorker(copy);
  appendFileSync(index, "<!-- Hosts add such comments. -->");
  const newIndex = readFileSync(index, "utf8");
  const update = () =>
    page.evaluate(async () => {
      const { installing, waiting } = await (await navigator.serviceWorker.ready).update();
      if (installing) await new Promise((resolve) => installing.addEventListener("statechange", resolve));
      return (installing ?? waiting).state;
    });
  // In the middle of an upload, the page is still the old one.
  writeFileSync(index, oldIndex);
  expect(await update()).toBe("redundant");
  writeFileSync(index, newIndex);
  await page.reload();
  await verdicts(page);
  await eventually(update).toBe("installed");
  await page.getByText("A new release of Piecewise is ready").waitFor();
  expect(await page.title()).toBe("Piecewise");

  server.close().closeAllConnections();
  await eventually(async () => {
    await page.goto("about:blank");
    await page.waitForTimeout(500);
    await page.goto(`${base}#example=until/six-states`);
    return page.title();
  }).toBe("Next");
  expect(await verdicts(page)).toEqual(["value", "value", "violated"]);
  await page.locator(".drawing .node").first().waitFor();
  await page.getByRole("link", { name: "Docs" }).click();
  await page.getByRole("heading", { name: "Piecewise manual" }).waitFor();
  expect(strangers).toEqual([]);
});

test("every link between the docs and the tour leads to a page, and to its heading", () => {
  const pages = readdirSync("dist/site", { recursive: true }).filter((file) => /^(docs|tour).*\.html$/.test(file));
  const links = pages.flatMap((file) =>
    [...readFileSync(`dist/site/${file}`, "utf8").matchAll(/href="([\w./-]+\.html)(?:#([\w-]+))?"/g)].map(
      ([, path, anchor]) => ({ path: join("dist/site", file, "..", path), anchor }),
    ),
  );
  expect(links.some(({ anchor }) => anchor)).toBe(true);
  for (const { path, anchor } of links) expect(readFileSync(path, "utf8")).toContain(anchor ? `id="${anchor}"` : "<");
});
