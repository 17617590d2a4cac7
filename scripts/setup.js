// Installs what is missing. It imports no npm package, since it runs before they are there.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { adviceFor, MANAGERS, TARBALL_ADVICE } from "./advice.js";
import { findOnPath, isStale, run, stop } from "./shell.js";

/** Where systems keep headers. PIECEWISE_INCLUDE names another folder. */
export const HEADER_FOLDERS = [
  ...(process.env.PIECEWISE_INCLUDE ? [resolve(process.env.PIECEWISE_INCLUDE)] : []),
  "/usr/include",
  "/usr/local/include",
  "/opt/homebrew/include",
  "/opt/local/include",
  "/home/linuxbrew/.linuxbrew/include",
];

/** Debian packages, each with a command, a header or a file that shows it to be there. */
export const BUILD_PACKAGES = {
  emscripten: "em++",
  cmake: "cmake",
  "ninja-build": "ninja",
  "nlohmann-json3-dev": "nlohmann/json.hpp",
  "libfmt-dev": "fmt/core.h",
  "libboost-dev": "boost/version.hpp",
};

export const LINT_PACKAGES = { "clang-format": "clang-format", "clang-tidy": "clang-tidy" };

export const TEST_PACKAGES = {
  ...BUILD_PACKAGES,
  ...LINT_PACKAGES,
  clang: "clang++",
  "libclang-rt-14-dev": "/usr/share/doc/libclang-rt-14-dev",
  "doctest-dev": "/usr/include/doctest/doctest.h",
  "libz3-dev": "/usr/include/z3.h",
  z3: "z3",
  cadical: "cadical",
  "berkeley-abc": "berkeley-abc",
  chromium: "chromium",
  "firefox-esr": "firefox-esr",
  "webkit2gtk-driver": "WebKitWebDriver",
  xvfb: "Xvfb",
  "texlive-latex-base": "pdflatex",
  "texlive-pictures": "/usr/share/doc/texlive-pictures",
};

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function aptGet(args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
  if (process.getuid?.() !== 0) command.unshift("sudo", ...(process.stdin.isTTY ? [] : ["-n"]));
  return spawnSync(command[0] ?? "", command.slice(1), { stdio: "inherit" }).status === 0;
}

/**
 * @param {string} sign
 * @returns {boolean}
 */
function isPresent(sign) {
  if (!sign.includes("/")) return findOnPath(sign) !== undefined;
  return HEADER_FOLDERS.some((folder) => existsSync(resolve(folder, sign)));
}

/** @param {Record<string, string>} packages */
function installSystemPackages(packages) {
  const missing = Object.entries(packages)
    .filter(([, sign]) => !isPresent(sign))
    .map(([name]) => name);
  if (missing.length === 0) return;
  if (!findOnPath("apt-get")) stop(adviceFor(missing, Object.keys(MANAGERS).find(findOnPath)));
  console.log(`Installing ${missing.join(", ")}`);
  if (aptGet(["update", "-qq"]) && aptGet(["install", "-y", "-qq", "--no-install-recommends", ...missing])) return;
  stop(
    `Could not install ${missing.join(", ")}. Run this, then try again:\n\n  sudo apt-get install ${missing.join(" ")}\n\n${TARBALL_ADVICE}`,
  );
}

/** @param {Record<string, string>} packages */
export function setUp(packages) {
  installSystemPackages(packages);
  if (isStale("node_modules/.package-lock.json", ["package-lock.json"])) {
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  }
}
