import puppeteer from "puppeteer-core";
import { expect, test } from "vitest";
import { embedSnippet, makeLink } from "../../dist/lib/node.js";
import { findOnPath } from "../../scripts/shell.js";
import { ONE_OF_EACH } from "../library/languages.js";
import { example } from "../library/support.js";
import { LISTENER, sandboxed, useHost } from "./host.js";
import { editorText, eventually, typeModel, usePlayground, verdicts } from "./support.js";
import { openWebKit } from "./webkit.js";

const site = usePlayground();
const host = useHost();
const PAINTERS = example("fsp/painters.lts");
const snippetOf = (scene, settings) => embedSnippet(makeLink(scene, site.url), settings);
const heard = (page, type) =>
  page.evaluate((wanted) => window.heard.filter((message) => (message.type ?? message.subject) === wanted), type);

async function openFrame(body, hostname = "localhost") {
  const page = await site.open(host.page(LISTENER + body).replace("localhost", hostname));
  await eventually(() => heard(page, "ready")).not.toEqual([]);
  return { page, frame: page.frames()[1] };
}

async function expectEveryLanguage(page) {
  const frames = ONE_OF_EACH.map(({ text, options }) =>
    snippetOf({ text, options, view: { tab: "trace" } }, { height: 90 }),
  );
  // Six frames that compile at once can use up the time of a check that nobody asked for. A reader then presses Check.
  const pressCheck = `<script>addEventListener("message", ({ source, data }) => {
    if (/out of time/.test(data.report?.results[0]?.reason)) source.postMessage({ piecewise: 1, type: "run" }, "*");
  });</script>`;
  await page.goto(host.page(LISTENER + pressCheck + frames.map(sandboxed).join("")));
  const found = async () => {
    const messages = await heard(page, "results");
    const reports = frames.map((_, at) => messages.findLast(({ frame }) => frame === at)?.report);
    return reports.map((report) => [report?.language, report?.results[0]?.reason ?? report?.results[0]?.verdict]);
  };
  // WebKit compiles the engine anew for each frame.
  await eventually(found, 200_000).toEqual(ONE_OF_EACH.map(({ language, verdict }) => [language, verdict]));
  expect(await page.evaluate(() => [crossOriginIsolated, scrollY, document.activeElement.tagName])).toEqual([
    false,
    0,
    "BODY",
  ]);
}

test("each language reaches its verdict in a sandboxed frame, in Chromium", async () => {
  await expectEveryLanguage(await site.open("about:blank"));
});

test("each language reaches its verdict in a sandboxed frame, in Firefox", async () => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findOnPath("firefox-esr"),
    defaultViewport: { width: 1200, height: 1100 },
    timeout: 90_000,
  });
  try {
    await expectEveryLanguage(await firefox.newPage());
  } finally {
    await firefox.close();
  }
}, 240_000);

test("each language reaches its verdict in a sandboxed frame, in WebKit", async () => {
  await expectEveryLanguage(await openWebKit());
}, 240_000);

test("twenty embeds load no engine until one is seen", async () => {
  const page = await site.open("about:blank");
  const loaders = [];
  page.context().on("request", (request) => request.url().endsWith(".wasm") && loaders.push(request.frame()));
  const eager = snippetOf({ text: PAINTERS }, { height: 900 }).replace('loading="lazy"', "");
  await page.goto(host.page(`${LISTENER}<div style="height: 2000px"></div>${eager.repeat(20)}`));
  await eventually(async () => (await heard(page, "ready")).length).toBe(20);
  expect([loaders.length, await page.evaluate(() => scrollY)]).toEqual([0, 0]);
  await page
    .locator("iframe")
    .nth(7)
    .evaluate((frame) => frame.scrollIntoView());
  await eventually(async () => (await heard(page, "results")).map(({ frame }) => frame)).toEqual([7]);
  expect(loaders).toHaveLength(1);
});

test("the host sets a model, runs it and gets results; bad and foreign messages do nothing", async () => {
  const { page, frame } = await openFrame(
    sandboxed(snippetOf({ text: PAINTERS }, { run: false, readOnly: true, theme: "dark", height: 500 })),
  );
  const post = (message) => page.evaluate((data) => frames[0].postMessage(data, "*"), message);
  await frame.evaluate(() => postMessage({ piecewise: 1, type: "set", text: "FOREIGN = STOP." }, "*"));
  await post({ piecewise: 1, type: "set", text: 5 });
  await post({ piecewise: 2, type: "run" });
  await eventually(() => heard(page, "error")).toHaveLength(2);
  await frame.getByRole("textbox", { name: "Model" }).press("x");
  expect([await editorText(frame), await heard(page, "results")]).toEqual([PAINTERS, []]);
  await post({ piecewise: 1, type: "set", text: "P = (a -> P)." });
  await post({ piecewise: 1, type: "run" });
  await eventually(() => heard(page, "results")).toMatchObject([
    { text: "P = (a -> P).", report: { model: { states: 1 } } },
  ]);
  await frame.locator(".drawing .node").first().waitFor();
  expect(await heard(page, "lti.frameResize")).toMatchObject([{ height: 500 }]);
  await frame.getByRole("button", { name: "Open in the playground" }).click();
  const opened = await site.open(await frame.getByRole("textbox", { name: "Link" }).inputValue());
  await eventually(() => editorText(opened)).toBe("P = (a -> P).");
});

test("an exercise is made, failed, solved, kept over a reload and reset", async () => {
  const author = await site.open("#example=fsp/painters");
  await verdicts(author);
  await author.getByRole("button", { name: "Share" }).click();
  await author.getByLabel("Make it an exercise").check();
  await author.getByLabel("Hint").fill("Same order!");
  await author.getByLabel("Locked lines").fill("1-5");
  await author.getByRole("button", { name: "Embed" }).focus();
  await author.keyboard.press("Enter");
  await author.frameLocator(".preview").locator(".code-locked").first().waitFor();
  const snippet = await author.getByRole("textbox", { name: "Embed snippet" }).inputValue();
  await author.close();
  // On the same site, since a private profile denies storage to the frames of another.
  const { page, frame } = await openFrame(snippet, "127.0.0.1");
  await frame.getByText("Not solved yet").waitFor();
  await frame.locator(".code-locked").last().click();
  await page.keyboard.type("x");
  expect(await editorText(frame)).toBe(PAINTERS);
  await frame.getByText("Hint").click();
  await frame.getByText("Same order!").waitFor();
  const solved = PAINTERS.replace("('ladder, 'brush)", "('brush, 'ladder)");
  await typeModel(frame, solved);
  await frame.getByText("Solved", { exact: true }).waitFor();
  await page.reload();
  const again = page.frameLocator("iframe");
  await again.getByText("Solved", { exact: true }).waitFor();
  await again.getByRole("button", { name: "Reset" }).click();
  await again.getByText("Not solved yet").waitFor();
});

test("the element shows its own text, and reports results", async () => {
  const script = `<script src="${site.url}piecewise-model.js"></script>
    <script>addEventListener("piecewise-results", ({ detail }) => (window.last = detail));</script>`;
  const page = await site.open(
    host.page(`${script}<piecewise-model language="fsp">\n    P = (a ->\n      STOP).\n  </piecewise-model>`),
  );
  await eventually(() => page.evaluate(() => window.last?.text)).toBe("P = (a ->\n  STOP).\n");
  await page.locator("piecewise-model").evaluate((element) => element.setModel("Q = (b -> Q)."));
  await eventually(() => page.evaluate(() => window.last.report.model.target)).toBe("Q");
});

test("?url= opens a model without credentials, and says why when it cannot", async () => {
  const cookies = [];
  const serve = (path, body, headers = { "access-control-allow-origin": "*" }) =>
    host.route(path, (request, response) => {
      cookies.push(request.headers.cookie);
      response.writeHead(200, headers).end(body);
    });
  const page = await site.open("about:blank");
  const open = (url) => page.goto(`${site.url}?url=${encodeURIComponent(url)}`);
  const good = serve("/good.lts", "P = STOP.");
  await page.context().addCookies([{ name: "login", value: "1", url: good }]);
  await open(good);
  await eventually(() => editorText(page)).toBe("P = STOP.");
  expect(cookies).toEqual([undefined]);
  const refused = [
    [serve("/closed.lts", "P = STOP.", {}), "CORS"],
    [serve("/huge.lts", " ".repeat(5 * 2 ** 20)), "larger than 4 MiB"],
    [`${site.url}none.lts`, "404"],
    ["data:text/plain,P=STOP.", "http or https"],
  ];
  for (const [url, cause] of refused) {
    await open(url);
    expect(await page.getByRole("alert").innerText()).toContain(cause);
  }
});
