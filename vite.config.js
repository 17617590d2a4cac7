import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

import { CONTENT_SECURITY_POLICY } from "./scripts/site/policy.js";

const policy = {
  name: "content-security-policy",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY } },
  ],
};

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: "web",
  base: "./",
  // The page uses the built library, as anybody else's would.
  resolve: { alias: { piecewise: path("dist/lib/browser.js") } },
  plugins: [policy],
  worker: { format: "es" },
  build: {
    outDir: path("dist/site"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: [path("web/index.html"), path("web/embed.html")] },
  },
});
