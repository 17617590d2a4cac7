// `npm run build`. With `--library` it leaves out the types and the site.
import { bundleLibrary, bundleSite, emitTypes } from "./bundle.js";
import { buildWasm } from "./engine.js";
import { BUILD_PACKAGES, setUp } from "./setup.js";

setUp(BUILD_PACKAGES);
await bundleLibrary(buildWasm());
if (!process.argv.includes("--library")) {
  emitTypes();
  await bundleSite();
}
