import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { check, embedSnippet, grade, markdownLink, readLink } from "../../dist/lib/node.js";
import { readTask } from "../../scripts/site/docs.js";
import { example, piecewise, useFolder } from "./support.js";

const folder = useFolder();
const START = example("fsp/painters.lts");
const SOLVED = START.replace("('ladder, 'brush)", "('brush, 'ladder)");
const HOSTILE = '</script><img onerror="alert(1)">';
const exercise = folder.write(
  "exercise.json",
  JSON.stringify({ goal: [{ kind: "deadlock" }], start: START, locked: [5] }),
);

test.each(readdirSync("tests/frozen/exercises-1").filter((name) => name.endsWith(".json")))(
  "the first release's %s starts unsolved, and can be solved",
  async (name) => {
    const {
      text,
      options,
      exercise: task,
      solution,
    } = readTask(`tests/frozen/exercises-1/${name}`, "tests/frozen/exercises-1");
    const solved = solution.reduce((model, [before, after]) => model.replace(before, after), text);
    const [before, after] = [await check(text, options), await check(solved, options)];
    expect(before.results.map(({ verdict }) => verdict)).toContain("violated");
    expect(grade(text, before, task).passed).toBe(false);
    expect(grade(solved, after, task)).toMatchObject({ passed: true, faults: [] });
  },
);

test("--expect grades many files, and writes JUnit and CSV", () => {
  const files = [
    folder.write("good.lts", `// mine\n${SOLVED}`),
    folder.write('=bad<&">.lts', START),
    folder.write("cheat.lts", START.replace("take -> drop -> TOOL", "{take, drop} -> TOOL")),
    folder.write("broken.lts", `${SOLVED}(`),
    join(folder.path, "missing.lts"),
  ];
  const [junit, csv] = ["grades.xml", "grades.csv"].map((name) => join(folder.path, name));
  const { status, stdout } = piecewise(["check", "--expect", exercise, "--junit", junit, "--csv", csv, ...files]);
  expect(status).toBe(2);
  expect(stdout).toMatch(
    /pass .*good[^]*There is a deadlock[^]*locked line was changed[^]*Error in line[^]*not graded[^]*no such file[^]*1 of 4 passed/,
  );
  expect(readFileSync(junit, "utf8")).toMatch(/tests="5" failures="3" errors="1"[^]*=bad&#60;&#38;&#34;&#62;.lts/);
  expect(readFileSync(csv, "utf8").split("\r\n").slice(0, 2)).toEqual([
    "\uFEFFfile,passed,there is no deadlock,faults",
    `${files[0]},yes,yes,`,
  ]);
  expect(piecewise(["check", "--expect", exercise, files[0]]).status).toBe(0);
  expect(piecewise(["check", "--expect", exercise, files[1]]).status).toBe(1);
  expect(
    piecewise(["check", "--expect", folder.write("typo.json", '{"goal": [{"verdcit": "holds"}]}'), files[0]]).stderr,
  ).toContain("goal.0.verdcit");
});

test("embed prints the library's snippet, and the link of an exercise grades too", () => {
  const args = ["examples/fsp/painters.lts", "--base", "https://example.org/p", "--exercise", exercise];
  const link = piecewise(["link", ...args]).stdout.trim();
  expect(readLink(link).exercise).toMatchObject({ locked: [5], start: START });
  const snippet = piecewise(["embed", ...args, "--title", HOSTILE, "--read-only", "--theme", "dark"]).stdout;
  expect(snippet).toBe(`${embedSnippet(link, { title: HOSTILE, readOnly: true, theme: "dark" })}\n`);
  expect(snippet).toContain('src="https://example.org/p/embed.html?readonly=1&amp;theme=dark#v=1');
  expect(snippet.match(/<\/?\w+/g)).toEqual(["<iframe", "</iframe", "<p", "<a", "</a", "</p"]);
  expect(markdownLink("https://example.org/", `[${HOSTILE}]`)).toBe(
    String.raw`[\[\</script\>\<img onerror="alert(1)"\>\]](https://example.org/)`,
  );
  expect(
    piecewise(["check", "--expect", folder.write("link.txt", link), folder.write("solved.lts", SOLVED)]).status,
  ).toBe(0);
});

test("every piecewise command in the docs runs", () => {
  const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const commands = pages.flatMap((name) => readFileSync(`docs/${name}`, "utf8").match(/^piecewise .*/gm) ?? []);
  expect(commands.length).toBeGreaterThan(8);
  symlinkSync(resolve("examples"), join(folder.path, "examples"));
  for (const command of commands) {
    const script = `piecewise() { "${process.execPath}" "${resolve("dist/lib/cli.js")}" "$@"; }\n${command}\necho "status $?"`;
    expect(
      execFileSync("bash", ["-c", script], { cwd: folder.path, encoding: "utf8", stdio: "pipe" }),
      command,
    ).toMatch(/status [013]\n$/);
  }
});

test("every link between the site's pages leads somewhere", () => {
  const files = readdirSync("dist/site", { recursive: true });
  for (const page of files.filter((file) => file.endsWith(".html"))) {
    for (const [, target] of readFileSync(`dist/site/${page}`, "utf8").matchAll(
      /(?:href|src)="(?!https?:)([^"#?]+)/g,
    )) {
      expect(files, `${page} links to ${target}`).toContain(join(page, "..", target.replace(/\/$/, "/index.html")));
    }
  }
});
