import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import frozenEdits from "../frozen/embed-edits-1.json";
import frozen from "../frozen/version-1.json";
import { editorText, eventually, prependToScript, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const MINE = "MINE = (work -> MINE).";
const fragment = new URL(frozen.link).hash;
const drafts = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("piecewise.draft."))
      .map(([, value]) => JSON.parse(value).scene.text)
      .sort(),
  );

async function withDraft() {
  const page = await site.open();
  await verdicts(page);
  await typeModel(page, MINE);
  return page;
}

test("a draft survives a reload, an example and a link", async () => {
  const page = await withDraft();
  await page.reload();
  await eventually(() => editorText(page)).toBe(MINE);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: "Painters in a deadlock" }).click();
  await eventually(() => editorText(page)).toContain("PAINTER");
  await page.goto(site.url + fragment);
  await eventually(() => editorText(page)).toBe(frozen.scene.text);
  await page.getByRole("button", { name: "Drafts" }).click();
  await page.locator(".drafts .card").click();
  await eventually(() => editorText(page)).toBe(MINE);
});

test("two tabs do not overwrite each other's drafts", async () => {
  const first = await withDraft();
  await eventually(() => drafts(first)).toEqual([MINE]);
  const second = await first.context().newPage();
  await second.goto(site.url);
  await eventually(() => editorText(second)).toBe(MINE);
  await typeModel(second, "B = STOP.");
  await eventually(() => drafts(second)).toEqual(["B = STOP."]);
  await typeModel(first, "A = STOP.");
  await eventually(() => drafts(first)).toEqual(["A = STOP.", "B = STOP."]);
});

test("links and drafts of version 1 open whole", async () => {
  const origins = [
    { origin: new URL(site.url).origin, localStorage: [{ name: frozen.draft.key, value: frozen.draft.value }] },
  ];
  for (const page of [await site.open(fragment), await site.open("", { storageState: { cookies: [], origins } })]) {
    expect(await verdicts(page)).toEqual(["holds", "violated", "unknown"]);
    expect(await editorText(page)).toBe(frozen.scene.text);
    expect(await page.locator('.chart [aria-current="true"]').innerText()).toContain("a.2");
  }
  await (await site.open(frozen.exampleLink)).getByText("Step 1 of 2").waitFor();
});

test("a cut-off link is named as such, and the page still works", async () => {
  const page = await site.open(fragment.slice(0, 60));
  expect(await page.getByRole("alert").innerText()).toContain("This link is cut off");
  expect(await verdicts(page)).toHaveLength(3);
});

test.each(["#v=2&z=AA&n=2", "?url=none.lts"])("%s stays in the address bar when it fails to open", async (address) => {
  const page = await withDraft();
  await page.goto(site.url + address);
  for (const next of [() => page.reload(), () => typeModel(page, "NEXT = STOP.")]) {
    await page.getByRole("alert").waitFor();
    await verdicts(page);
    await page.waitForTimeout(1000);
    expect(page.url()).toBe(site.url + address);
    await next();
  }
  await eventually(() => page.url()).toContain("#v=1");
  await page.goBack();
  expect(page.url()).toBe(site.url + address);
});

test("the page asks for lasting storage, and all drafts go to a file and come back", async () => {
  const page = await site.open("about:blank");
  await page.addInitScript(() => (navigator.storage.persist = async () => ((window.asked = true), false)));
  await page.goto(site.url);
  await verdicts(page);
  await typeModel(page, MINE);
  await eventually(() => page.evaluate(() => window.asked)).toBe(true);
  await page.locator("input[type=file]").setInputFiles("tests/frozen/drafts-file-1.json");
  await page.getByText("2 new drafts added").waitFor();
  await page.getByRole("button", { name: "Drafts" }).click();
  await page.getByText("Safari deletes drafts after seven days").waitFor();
  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByText("Save all as a file").click()]);
  const file = { name: "all.json", mimeType: "application/json", buffer: readFileSync(await saved.path()) };

  const elsewhere = await withDraft();
  await elsewhere.getByRole("button", { name: "Drafts" }).click();
  await elsewhere.locator("dialog input[type=file]").setInputFiles(file);
  await elsewhere.getByText("2 new drafts added").waitFor();
  expect(await drafts(elsewhere)).toEqual([frozen.scene.text, "KEYED = STOP.", MINE]);
  await elsewhere.goto(`${site.url}embed.html?key=lab1#example=fsp/painters`);
  await eventually(() => editorText(elsewhere)).toBe("KEYED = STOP.");
});

test("files open by picker and by drop, and are saved under their name", async () => {
  const page = await site.open();
  await verdicts(page);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Mine.LTS", mimeType: "text/plain", buffer: Buffer.from(`\uFEFF${MINE}`, "utf16le") });
  await eventually(() => editorText(page)).toBe(MINE);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["P = STOP."], "dropped.lts"));
    return transfer;
  });
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  await eventually(() => editorText(page)).toBe("P = STOP.");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save", exact: true }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("dropped.lts");
});

test("a crashed worker is replaced, and the text is still there", async () => {
  const page = await site.open("about:blank");
  const crash = `addEventListener("message", (event) => {
    if (!event.data.json?.includes("CRASH")) return;
    event.stopImmediatePropagation();
    onmessage = null;
    throw new Error("the test broke this worker");
  });`;
  await prependToScript(page, /browser-worker/, crash);
  await page.goto(site.url);
  await verdicts(page);
  await typeModel(page, "CRASH = (work -> CRASH).");
  await page.getByText("the test broke this worker").first().waitFor();
  expect(await verdicts(page)).toEqual(["unknown"]);
  expect(await editorText(page)).toBe("CRASH = (work -> CRASH).");
  await eventually(() => drafts(page)).toEqual(["CRASH = (work -> CRASH)."]);
  await typeModel(page, MINE);
  await eventually(() => verdicts(page)).toEqual(["holds", "holds", "holds"]);
  expect(site.errors.splice(0).filter((message) => !message.includes("the test broke"))).toEqual([]);
});

test("a reader's edits of an embed, as version 1 stored them, come back", async () => {
  const origins = [{ origin: new URL(site.url).origin, localStorage: frozenEdits.map(({ stored }) => stored) }];
  for (const { fragment: hash, text, props } of frozenEdits) {
    const page = await site.open(`embed.html${hash}`, { storageState: { cookies: [], origins } });
    await eventually(() => editorText(page)).toBe(text);
    if (props) await eventually(() => editorText(page, "Properties")).toBe(props);
  }
});
