// An embed is embed.html with its settings in the query, and a link's fragment.

export interface EmbedSettings {
  panes?: "both" | "editor" | "results";
  readOnly?: boolean;
  /** Whether to check on load. True by default. */
  run?: boolean;
  theme?: "light" | "dark";
  /** In CSS pixels. */
  height?: number;
  /** It asks its host for the height of what it shows, and `height` is only the one that it starts with. */
  fits?: boolean;
  title?: string;
  /** Readers' edits are kept under this name. Without one, they are kept under the model and the task. */
  key?: string;
  /** Whether edits are kept in the browser. True by default; a host that keeps them itself turns it off. */
  keeps?: boolean;
}

export const DEFAULT_EMBED_HEIGHT = 620;

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The address of the embed that shows what a playground link does. */
export function embedUrl(
  link: string,
  { panes, readOnly, run, theme, height, fits, key, keeps }: EmbedSettings = {},
): string {
  const playground = new URL(link);
  const url = new URL("embed.html", playground);
  if (panes && panes !== "both") url.searchParams.set("panes", panes);
  if (readOnly) url.searchParams.set("readonly", "1");
  if (run === false) url.searchParams.set("run", "0");
  if (theme) url.searchParams.set("theme", theme);
  if (height && !fits) url.searchParams.set("height", String(height));
  if (key) url.searchParams.set("key", key);
  if (keeps === false) url.searchParams.set("keep", "0");
  url.hash = playground.hash;
  return url.href;
}

/** Settings that are absent or unknown get their defaults. */
export function readEmbedSettings(query: URLSearchParams): EmbedSettings {
  const oneOf = <Word extends string>(name: string, words: Word[]): Word | undefined =>
    words.find((word) => word === query.get(name));
  return {
    panes: oneOf("panes", ["editor", "results"]) ?? "both",
    readOnly: query.has("readonly") && !oneOf("readonly", ["0", "false"]),
    run: !oneOf("run", ["0", "false"]),
    theme: oneOf("theme", ["light", "dark"]),
    height: Number(query.get("height")) > 0 ? Number(query.get("height")) : DEFAULT_EMBED_HEIGHT,
    fits: Number(query.get("height")) > 0 ? undefined : true,
    keeps: oneOf("keep", ["0", "false"]) && false,
    key: query.get("key") || undefined,
  };
}

/** One iframe and a plain link. It has no script, since course platforms strip those. */
export function embedSnippet(link: string, settings: EmbedSettings = {}): string {
  const escape = (text: string): string => escapeMarkup(text).replaceAll("&#38;", "&amp;");
  const title = escape(settings.title || "A model in Piecewise");
  const size = `width="100%" height="${Number(settings.height) || DEFAULT_EMBED_HEIGHT}" style="border: 0"`;
  return [
    `<iframe title="${title}" src="${escape(embedUrl(link, settings))}" ${size} loading="lazy" allowfullscreen data-external="1"></iframe>`,
    `<p><a href="${escape(link)}">Open “${title}” in the playground</a></p>`,
  ].join("\n");
}

export function markdownLink(link: string, title: string): string {
  return `[${title.replace(/[\\`*_[\]<>&!]/g, "\\$&").replace(/\s+/g, " ")}](${link.replaceAll("(", "%28").replaceAll(")", "%29")})`;
}
