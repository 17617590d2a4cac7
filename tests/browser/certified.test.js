import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { usePlayground, verdicts } from "./support.js";

const site = usePlayground();

test("a certified result says what was checked and trusted, and gives its certificate", async () => {
  const page = await site.open("#example=slicing/printer&result=0");
  await verdicts(page);
  await page.getByRole("button", { name: "certified", exact: true }).first().click();
  const dialog = page.getByRole("dialog");
  expect(await dialog.innerText()).toMatch(/What was checked\s+\S.{20,}\s+What was trusted\s+The reader/);
  expect(await dialog.getByRole("link").getAttribute("href")).toBe("./docs/certified.html");
  const [file] = await Promise.all([page.waitForEvent("download"), dialog.getByText("Download the").click()]);
  expect(file.suggestedFilename()).toMatch(/^1-safety.*\.smt2$/);
  expect(readFileSync(await file.path(), "utf8")).toContain("(check-sat)");
});
