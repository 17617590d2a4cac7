import { embedSnippet } from "../library/embed.js";
import type { Command } from "./flags.js";
import { LINK_FLAGS, readLinkTo } from "./link.js";

export const command: Command = {
  usage: "embed FILE",
  summary: "print the HTML that shows the model in a course page",
  flags: {
    title: { value: "TEXT", help: "what the frame is called (default: the file's name)" },
    panes: { value: "WHICH", help: "both, editor or results" },
    "read-only": { help: "do not let readers edit the model" },
    "no-run": { help: "check only when the reader asks" },
    theme: { value: "NAME", help: "light or dark (default: the reader's)" },
    height: { value: "PIXELS", help: "the height of the frame (default: it asks its host for what it needs)" },
    key: { value: "NAME", help: "a lasting name for readers' edits, whatever you change later" },
    ...LINK_FLAGS,
  },
  async run(args) {
    const { link, filename } = await readLinkTo(args);
    const snippet = embedSnippet(link, {
      title: args.text("title") ?? filename,
      panes: args.choice("panes", ["both", "editor", "results"]),
      readOnly: args.has("read-only"),
      run: !args.has("no-run"),
      theme: args.choice("theme", ["light", "dark"]),
      height: args.number("height", "whole"),
      key: args.text("key"),
    });
    process.stdout.write(`${snippet}\n`);
    return 0;
  },
};
