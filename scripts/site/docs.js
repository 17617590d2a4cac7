// The docs and the tour as pages of the site.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { marked } from "marked";
import { contentSecurityPolicy } from "./policy.js";

/** Stands for the site's own address while snippets are made, since that is not known yet. */
const BASE = "https://site.invalid/";

/** @typedef {typeof import("../../wasm/node.js")} Library */

/**
 * The id that GitHub gives a heading, so that one link works in both places.
 * @param {string} heading As HTML.
 * @returns {string}
 */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/<[^>]*>|&[^;]*;|[^\w -]/g, "")
    .replaceAll(" ", "-");
}

/**
 * @param {string} markdown
 * @returns {string}
 */
function page(markdown) {
  const title = /^# (.*)/.exec(markdown)?.[1] ?? "Docs";
  const body = marked
    .parse(markdown, { async: false })
    .replace(/href="([\w./-]+)\.md(#[^"]*)?"/g, 'href="$1.html$2"')
    .replace(/<h2>(.*)<\/h2>/g, (_, heading) => `<h2 id="${anchorOf(heading)}">${heading}</h2>`)
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">')
    .replaceAll(BASE, "../");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Piecewise</title>
<link rel="icon" href="../docs/icon.svg">
<link rel="stylesheet" href="../docs/docs.css">
<script src="../docs/docs.js"></script>
</head>
<body>
<header>
<a href="../">Piecewise</a> <a href="../tour/">Tour</a> <a href="../docs/">Docs</a> <a href="../THIRD-PARTY.txt">Notices</a>
</header>
<main>
${body}</main>
</body>
</html>
`;
}

/** @typedef {[string, string][]} Changes Each is a text, and what takes its place. */

/**
 * A frame of a lesson: a JSON file with the model that it names. With a goal it is an exercise; then `solution` solves
 * it, and `idle` makes it do nothing.
 * @param {string} path
 * @param {string} models Their folder.
 * @returns {import("../../wasm/library/scene.js").Scene & { solution?: Changes, idle?: Changes }}
 */
export function readTask(path, models = "tour/models") {
  const { options, view = {}, solution, idle, ...exercise } = JSON.parse(readFileSync(path, "utf8"));
  const text = readFileSync(`${models}/${options.filename}`, "utf8");
  return { text, options, view, exercise: exercise.goal && { ...exercise, start: text }, solution, idle };
}

/**
 * The text after a worked case points at its frame, so a wide window has the two side by side.
 * @param {string} markdown
 * @returns {string}
 */
function withCases(markdown) {
  return markdown.replace(
    /^(::show .*)\n\n((?:(?!::|## ).*\n)+)/gm,
    '<div class="case">\n<div class="frame">\n\n$1\n\n</div>\n<div class="commentary">\n\n$2\n</div>\n</div>\n\n',
  );
}

/**
 * A line `::show NAME TITLE` or `::exercise NAME` becomes the snippet that an instructor would paste.
 * @param {string} markdown
 * @param {Library} library
 * @returns {string}
 */
function withEmbeds(markdown, { embedSnippet, makeLink }) {
  return markdown.replace(/^::(?:show|exercise) (\S+) ?(.*)$/gm, (_, name, given) => {
    const { text, options, view, exercise } = readTask(`tour/tasks/${name}.json`);
    const title = exercise?.title ?? given;
    const snippet = embedSnippet(makeLink({ text, options, view, exercise }, BASE), { title, height: 600, fits: true });
    return exercise ? snippet.replace("<iframe", `<iframe data-task="${name}"`) : snippet;
  });
}

/**
 * Each link to a lesson names that lesson's exercises, so that the Tour's first page can tell which are done.
 * @param {string} html
 * @returns {string}
 */
function withTasks(html) {
  return html.replace(/<li><a href="(\w+)\.html"/g, (link, lesson) => {
    const names = readFileSync(`tour/${lesson}.md`, "utf8").match(/(?<=^::exercise )\S+/gm) ?? [];
    return `${link} data-tasks="${names.join(" ")}"`;
  });
}

/**
 * Links to a lesson's parts, since each frame takes dozens of Tab presses to pass.
 * @param {string} html
 * @returns {string}
 */
function withContents(html) {
  if (!html.includes("<iframe")) return html;
  const links = [...html.matchAll(/<h2 id="([^"]*)">(.*)<\/h2>/g)].map(
    ([, id, title]) => `<a href="#${id}">${title}</a>`,
  );
  return html.replace("</h1>", () => `</h1>\n<nav aria-label="In this lesson">${links.join(" ")}</nav>`);
}

/**
 * @param {string} site
 * @param {Library} library
 */
export function writeDocs(site, library) {
  for (const folder of ["docs", "tour"]) {
    mkdirSync(`${site}/${folder}`, { recursive: true });
    for (const name of readdirSync(folder)) {
      if (name.endsWith(".png")) copyFileSync(`${folder}/${name}`, `${site}/${folder}/${name}`);
      if (!name.endsWith(".md")) continue;
      const markdown = readFileSync(`${folder}/${name}`, "utf8");
      const html = page(withEmbeds(folder === "tour" ? withCases(markdown) : markdown, library));
      writeFileSync(
        `${site}/${folder}/${name.replace(/md$/, "html")}`,
        folder === "tour" ? withContents(withTasks(html)) : html,
      );
    }
  }
  copyFileSync("web/icon.svg", `${site}/docs/icon.svg`);
}
