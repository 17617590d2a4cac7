// `npm run format`.
import { cppFiles } from "./lint.js";
import { LINT_PACKAGES, setUp } from "./setup.js";
import { npmTool, run } from "./shell.js";

setUp(LINT_PACKAGES);
run("clang-format", ["-i", ...cppFiles()]);
run(npmTool("prettier"), [
  "--write",
  "--cache",
  "--cache-location",
  "build/prettier-cache",
  "--log-level",
  "warn",
  ".",
]);
