import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: "web",
  base: "./",
  // The page uses the built library, as anybody else's would.
  resolve: { alias: { piecewise: path("dist/lib/browser.js") } },
  worker: { format: "es" },
  build: { outDir: path("dist/site"), emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
});
