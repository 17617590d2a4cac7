// An exercise from its author, through a student, to the teacher's marks.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import sirv from "sirv";
import { expect, onTestFinished, test } from "vitest";
import { makeLink, readLink } from "../../dist/lib/node.js";
import { piecewise, useFolder } from "../library/support.js";
import { button, editorText, eventually, expectAccessible, typeModel, usePlayground, verdicts } from "./support.js";

const site = usePlayground();
const folder = useFolder();
const START = "DOOR = (open -> close -> DOOR | slam -> STOP).\n";
const SOLVED = "DOOR = (open -> close -> DOOR).\n";
const EXERCISE = {
  title: "A <door>",
  task: "Mend it.",
  goal: [{ kind: "deadlock" }, { run: ["open", "close"] }],
  start: START,
};

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return download.path();
}

test("the form refuses an exercise that its solution fails or its start meets, and warns of idling", async () => {
  const page = await site.open(makeLink({ text: START }, site.url));
  await verdicts(page);
  await button(page, "Share").click();
  await page.getByLabel("Make it an exercise").check();
  await page.getByLabel("Solution").fill("DOOR = (slam -> DOOR).");
  await page.getByText("The solution does not pass. The model must still do its work").waitFor();
  expect(await page.getByRole("textbox", { name: "Link" }).count()).toBe(0);
  await page.getByText("Further goals and rules").click();
  await page.getByLabel("Students may take behaviour away").check();
  await page.getByText("A model that does nothing may pass").waitFor();
  await page.getByLabel("Solution").fill(SOLVED);
  await page.getByLabel("Runs that must stay possible").fill("open, close");
  await page.getByText("The start fails and the solution passes").waitFor();
  await expectAccessible(page, "the form");
  const { exercise } = readLink(await page.getByRole("textbox", { name: "Link" }).inputValue());
  expect([exercise.goal.at(-1), JSON.stringify(exercise).includes("DOOR).")]).toEqual([
    { run: ["open", "close"] },
    false,
  ]);
  await page.getByLabel("Goal 1").selectOption({ label: "there is a deadlock" });
  await page.getByLabel("Goal 3").selectOption("");
  await page.getByText("The start already meets every goal").waitFor();
});

test("a student sees why a goal is not met, and hands in a file or a link that --expect grades", async () => {
  const task = "Keep **both** <img src=x onerror=alert(1)> [here](javascript:alert(1)) ![a](https://example.org/a.png)";
  const exercise = { ...EXERCISE, task, goal: [...EXERCISE.goal, { property: "progress OPENS = {open}" }] };
  const page = await site.open(makeLink({ text: START, exercise, view: { tab: "states" } }, `${site.url}embed.html`));
  await page.locator(".task strong").waitFor();
  expect(await page.locator('.task img, .task a:not([href^="https:"])').count()).toBe(0);
  await page.locator(".goal", { hasText: "There is a deadlock after 1 step" }).getByRole("button").click();
  await page.getByRole("tabpanel", { name: "Trace" }).waitFor();
  await page.locator(".goal", { hasText: "A further property" }).getByRole("button").click();
  await page.getByRole("dialog").getByText("slam").waitFor();
  await page.keyboard.press("Escape");
  await expectAccessible(page, "an exercise");
  await typeModel(page, `${START}IDLE = (open -> close -> IDLE).`);
  await eventually(() => verdicts(page)).toEqual(["holds", "holds", "holds"]);
  await page.getByText("Not solved yet").waitFor();
  await typeModel(page, SOLVED);
  await page.getByText("Solved", { exact: true }).waitFor();
  await button(page, "Hand in").click();
  const answers = [
    await downloaded(page, "Save the answer as a file"),
    await page.getByLabel("Link of the answer").inputValue(),
  ];
  const { stdout } = piecewise([
    "check",
    "--expect",
    folder.write("exercise.json", JSON.stringify(exercise)),
    ...answers,
  ]);
  expect(stdout).toContain("2 of 2 passed");
});

/** A course platform: it unpacks a package, and launches a page of it under scorm-again's run-time. */
async function platformOf(zip) {
  const files = unzipSync(readFileSync(zip));
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder.path, "course", path)), { recursive: true });
    writeFileSync(join(folder.path, "course", path), bytes);
  }
  folder.write("runtime.js", readFileSync("node_modules/scorm-again/dist/scorm12.js"));
  const server = createServer(sirv(folder.path, { dev: true }));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const launch = async (name, cmi = {}) => {
    folder.write(
      "player.html",
      `<!doctype html><script src="runtime.js"></script><script>
      window.API = new Scorm12API({ logLevel: 5 });
      API.loadFromJSON(${JSON.stringify({ cmi })});
      window.refused = [];
      const set = API.LMSSetValue.bind(API);
      API.LMSSetValue = (name, value) => set(name, value) === "true" ? "true" : (refused.push(name), "false");
      </script><iframe src="course/${name}" width="1200" height="700"></iframe>`,
    );
    const page = await site.open(`http://127.0.0.1:${server.address().port}/player.html`);
    const outer = page.frameLocator("iframe");
    const record = () => page.evaluate(() => ({ ...window.API.renderCMIToJSONObject().cmi, refused: window.refused }));
    return { page, outer, frame: outer.frameLocator("iframe"), record };
  };
  return { manifest: strFromU8(files["imsmanifest.xml"]), files, launch };
}

test("a SCORM package records the score and the text, and resumes", async () => {
  // Far more than the 4,096 characters that a platform keeps, also when it is packed.
  const noise = (lines) => Array.from({ length: lines }, () => `// ${Math.random().toString(36)} é\n`).join("");
  const long = START + noise(700);
  const paths = [EXERCISE, { ...EXERCISE, start: long }].map((each, at) =>
    folder.write(`${at}.json`, JSON.stringify(each)),
  );
  const zip = join(folder.path, "course.zip");
  for (const status of [0, 0]) expect(piecewise(["scorm", ...paths, "--out", zip]).status).toBe(status);
  expect(piecewise(["scorm", paths[0], "--out", paths[1]]).stderr).toContain("did not make it");
  const { manifest, files, launch } = await platformOf(zip);
  for (const [, path] of manifest.matchAll(/href="([^"]+)"/g)) expect(Object.keys(files)).toContain(path);

  const first = await launch("exercise-2.html");
  await first.frame.getByText("Not solved yet").waitFor();
  await eventually(first.record).toMatchObject({ core: { lesson_status: "incomplete", score: { raw: "0" } } });
  const answer = long.replace(START, SOLVED);
  await typeModel(first.frame, answer);
  await first.outer.getByText("Your best score, 100 of 100, is recorded. Your text is kept.").waitFor();
  const { core, suspend_data, interactions, refused } = await first.record();
  expect([core.lesson_status, core.exit, refused]).toEqual(["passed", "suspend", []]);
  expect(suspend_data.length).toBeLessThanOrEqual(4096);
  expect(
    JSON.parse(
      Object.values(interactions)
        .map((each) => each.student_response)
        .join(""),
    ),
  ).toBe(answer);

  const second = await launch("exercise-2.html", {
    suspend_data,
    core: { score: core.score, lesson_status: "passed" },
  });
  await second.frame.getByText("Solved", { exact: true }).waitFor();
  await typeModel(second.frame, START + noise(700));
  await second.outer.getByText("Your best score, 100 of 100, is recorded. Your text is too long").waitFor();
  expect(await second.record()).toMatchObject({ suspend_data, core: { lesson_status: "passed" }, refused: [] });
});

test("the Share dialog packs several exercises with the site", async () => {
  const link = makeLink({ text: START, exercise: EXERCISE }, site.url);
  const page = await site.open(link);
  await button(page, "Share").click();
  await button(page, "SCORM").click();
  await page.getByLabel("Links of further exercises").fill(link);
  const { manifest, launch } = await platformOf(await downloaded(page, "Save the package"));
  const titles = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("item title")].map(
        (title) => title.textContent,
      ),
    manifest,
  );
  expect(titles).toEqual(["A <door>", "A <door>"]);
  const { frame } = await launch("exercise-2.html");
  await frame.getByText("Not solved yet").waitFor();
  expect(await editorText(frame)).toBe(START);
});
