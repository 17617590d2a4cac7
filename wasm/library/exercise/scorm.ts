// A SCORM 1.2 package: the site, and a page for each exercise, whose script (web/embed/scorm/) talks to the platform.
import { strToU8, zipSync, type Zippable } from "fflate";
import { escapeMarkup } from "../embed.js";
import { makeLink } from "../link.js";
import type { Scene } from "../scene.js";

/** The standard's limit. */
const LONGEST_TITLE = 200;

function xmlText(text: string): string {
  return escapeMarkup([...text.replace(/\p{Cc}/gu, " ")].slice(0, LONGEST_TITLE).join(""));
}

function pageOf(scene: Scene, title: string): string {
  const { hash } = new URL(makeLink(scene, "https://site.invalid/"));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
body { display: flex; flex-direction: column; height: 100vh; margin: 0; font: 14px/1.5 system-ui, sans-serif; }
iframe { flex: 1; border: 0; }
p { margin: 4px 12px; }
</style>
</head>
<body>
<iframe title="${title}" data-src="site/embed.html?keep=0${escapeMarkup(hash)}" allowfullscreen></iframe>
<p role="status"></p>
<script src="site/scorm.js"></script>
</body>
</html>
`;
}

function manifestOf(title: string, titles: string[], paths: string[]): string {
  const items = titles.map(
    (each, at) =>
      `      <item identifier="item-${at + 1}" identifierref="exercise-${at + 1}"><title>${each}</title></item>`,
  );
  const pages = titles.map((_, at) => {
    const name = `exercise-${at + 1}`;
    return `    <resource identifier="${name}" type="webcontent" adlcp:scormtype="sco" href="${name}.html">
      <file href="${name}.html"/>
      <dependency identifierref="site"/>
    </resource>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="piecewise" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${title}</title>
${items.join("\n")}
    </organization>
  </organizations>
  <resources>
${pages.join("\n")}
    <resource identifier="site" type="webcontent" adlcp:scormtype="asset">
${paths.map((path) => `      <file href="site/${escapeMarkup(path)}"/>`).join("\n")}
    </resource>
  </resources>
</manifest>
`;
}

/** A zip file. `site` has the files of the site by their paths, and each scene is an exercise with a score of its own. */
export function scormPackage(title: string, scenes: Scene[], site: Record<string, Uint8Array>): Uint8Array {
  const titles = scenes.map(({ exercise }, at) => xmlText(exercise?.title || `Exercise ${at + 1}`));
  // A platform's files are behind its login, where a service worker would only keep old ones.
  const paths = Object.keys(site).filter((path) => path !== "service-worker.js");
  const files: Zippable = { "imsmanifest.xml": strToU8(manifestOf(xmlText(title), titles, paths)) };
  scenes.forEach((scene, at) => (files[`exercise-${at + 1}.html`] = strToU8(pageOf(scene, titles[at] ?? ""))));
  for (const path of paths)
    files[`site/${path}`] = [site[path] ?? new Uint8Array(), { level: /\.(bin|png)$/.test(path) ? 0 : 6 }];
  return zipSync(files);
}
