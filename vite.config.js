import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const boot = {
  name: "boot",
  transformIndexHtml: {
    order: "post",
    handler: (html) => html.replace("<title>", '<script src="./boot.js"></script>\n<title>'),
  },
};

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: "web",
  base: "./",
  // The page uses the built library, as anybody else's would.
  resolve: { alias: { piecewise: path("dist/lib/browser.js") } },
  plugins: [boot],
  worker: { format: "es" },
  build: {
    outDir: path("dist/site"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: [path("web/index.html"), path("web/embed.html")],
      // So that a part of the library loads only with the part of the page that uses it.
      treeshake: { moduleSideEffects: (id) => !id.includes("/dist/lib/") },
    },
  },
});
