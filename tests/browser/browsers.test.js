// Browsers that are old, slow, short of memory or behind a bad connection.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { makeLink } from "../../dist/lib/node.js";
import { ONE_OF_EACH } from "../library/languages.js";
import { ENDLESS } from "../library/support.js";
import { eventually, prependToScript, typeModel, usePlayground, verdicts } from "./support.js";
import { openWebKit } from "./webkit.js";

const site = usePlayground();
const LUSTRE = ONE_OF_EACH.find(({ language }) => language === "lustre").text;
const linkTo = (text) => makeLink({ text, view: { tab: "trace" } }, site.url);

test("in WebKit, a model that needs Z3 is proved, and then checked as it is typed", async () => {
  const page = await openWebKit();
  const found = () => page.evaluate(() => document.querySelector("[data-verdict]")?.dataset.verdict);
  await page.goto(linkTo(LUSTRE));
  await eventually(found).toBe("holds");
  await eventually(() => page.evaluate(() => document.querySelector(".results").ariaBusy)).toBe("false");
  await page.evaluate(
    (text) => {
      document.querySelector(".cm-content").focus();
      document.execCommand("selectAll");
      document.execCommand("insertText", false, text);
    },
    LUSTRE.replace("n >= 0", "n < 2").replace("--%PROPERTY", "check").replaceAll("\n", " "),
  );
  await eventually(found).toBe("violated");
}, 240_000);

test("a first check that is slow, as when a browser compiles, does not end checking as you type", async () => {
  const page = await site.open("about:blank");
  const slowAtFirst = `{ const now = performance.now.bind(performance); let calls = 0;
    performance.now = () => now() + (++calls > 3 ? 5000 : 0); }`;
  await prependToScript(page, /browser-worker/, slowAtFirst);
  await page.goto(linkTo("P = (a -> P)."));
  await page.getByText(/checked\sin\s5\.\d\ss/).waitFor();
  await typeModel(page, "P = (a -> STOP).");
  await eventually(async () => (await verdicts(page))[0]).toBe("violated");
});

test("Z3 runs on a host that refuses more than 512 MiB", async () => {
  const page = await site.open("about:blank");
  const stingy = `WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct(Memory, [size]) {
    if (Math.max(size.initial, size.maximum ?? 0) > 8192) throw new RangeError("could not allocate memory");
    return new Memory(size);
  } });`;
  await prependToScript(page, /browser-worker/, stingy);
  await page.goto(linkTo(LUSTRE));
  expect(await verdicts(page)).toEqual(["holds"]);
});

test("a download of Z3 that stalls is given up, and Check tries again", async () => {
  const page = await site.open("about:blank");
  let downloads = 0;
  await page.context().route(/z3[^/]*\.bin/, (route) => ++downloads > 1 && route.continue());
  await page.clock.install();
  await page.goto(linkTo(LUSTRE));
  await eventually(() => downloads).toBe(1);
  await page.clock.fastForward(21_000);
  await page.getByText("the download stalled").first().waitFor();
  await page.getByRole("button", { name: "Check", exact: true }).click();
  await eventually(() => verdicts(page)).toEqual(["holds"]);
});

test("a runaway model is cut short unless its check was asked for", async () => {
  const page = await site.open("about:blank");
  const requests = [];
  await page.exposeFunction("noteRequest", (options) => requests.push(options));
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.json?.startsWith('{"op":"check"')) window.noteRequest(JSON.parse(message.json).options);
      post.call(this, message);
    };
  });
  await page.clock.install();
  await page.goto(linkTo(ENDLESS));
  await page.getByText(/Explored [\d,]+ states/).waitFor();
  await page.clock.fastForward(16_000);
  await page.getByText("This check started by itself, so it was cut short").waitFor();
  await page.getByRole("button", { name: "Check", exact: true }).click();
  await eventually(() => requests).toEqual([{ reuse: true, timeout: 15, memory: 512 }, { reuse: false }]);
});

test.each([
  ["delete window.WebAssembly", "needs WebAssembly"],
  ["WebAssembly.validate = () => false", "too old"],
  ["delete Array.prototype.toSorted", "too old"],
])("a browser with `%s` gets a plain message", async (lack, words) => {
  const page = await site.open("about:blank");
  await page.addInitScript(lack);
  for (const address of ["", "embed.html#example=fsp/painters"]) {
    await page.goto(site.url + address);
    expect(await page.locator("body").innerText()).toMatch(
      new RegExp(`^[^\\n]*${words}.*Safari 16.4, or a later one.$`),
    );
  }
});

test("a page that is opened from disk says what to do", async () => {
  const page = await site.open(pathToFileURL(resolve("dist/site/index.html")).href);
  expect(await page.getByRole("alert").innerText()).toContain("cannot run from a file on disk");
});

test("the policy lets no other script run", async () => {
  const page = await site.open();
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", ({ blockedURI }) => resolve(blockedURI));
        document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
      }),
  );
  expect([blocked, await page.evaluate(() => window.ran)]).toEqual(["inline", undefined]);
});
