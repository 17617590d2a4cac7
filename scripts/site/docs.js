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

/**
 * The scene of a lesson's exercise: tour/NAME.json, with the model that it names.
 * @param {string} name
 * @returns {import("../../wasm/library/scene.js").Scene & { solution: [string, string][] }}
 */
export function tourExercise(name) {
  const { options, view = {}, solution, ...exercise } = JSON.parse(readFileSync(`tour/${name}.json`, "utf8"));
  const text = readFileSync(`tour/${options.filename}`, "utf8");
  return { text, options, view, exercise: { ...exercise, start: text }, solution };
}

/**
 * A line `::example ID TITLE` or `::exercise NAME TITLE` becomes the snippet that an instructor would paste.
 * @param {string} markdown
 * @param {Library} library
 * @returns {string}
 */
function withEmbeds(markdown, { embedSnippet, makeLink }) {
  return markdown.replace(/^::(example|exercise) (\S+) (.+)$/gm, (_, kind, name, title) => {
    if (kind === "example") return embedSnippet(`${BASE}#example=${name}`, { title, height: 680, fits: true });
    const { text, options, view, exercise } = tourExercise(name);
    return embedSnippet(makeLink({ text, options, view, exercise }, BASE), { title, height: 680, fits: true });
  });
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
      const html = page(withEmbeds(readFileSync(`${folder}/${name}`, "utf8"), library));
      writeFileSync(`${site}/${folder}/${name.replace(/md$/, "html")}`, html);
    }
  }
  copyFileSync("web/icon.svg", `${site}/docs/icon.svg`);
}
