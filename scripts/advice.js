// What to tell someone whose system is not Debian, and lacks a tool that the build needs.

/**
 * Each package manager's command, and its names where they differ from Debian's. Null where it has no such package.
 * @type {Record<string, { install: string, names: Record<string, string | null> }>}
 */
export const MANAGERS = {
  brew: {
    install: "brew install",
    names: {
      "ninja-build": "ninja",
      "nlohmann-json3-dev": "nlohmann-json",
      "libfmt-dev": "fmt",
      "libboost-dev": "boost",
    },
  },
  pacman: {
    install: "sudo pacman -S",
    names: {
      "ninja-build": "ninja",
      "nlohmann-json3-dev": "nlohmann-json",
      "libfmt-dev": "fmt",
      "libboost-dev": "boost",
    },
  },
  dnf: {
    install: "sudo dnf install",
    names: {
      emscripten: null,
      "nlohmann-json3-dev": "json-devel",
      "libfmt-dev": "fmt-devel",
      "libboost-dev": "boost-devel",
    },
  },
};

/** @type {Record<string, string>} */
const TITLES = {
  emscripten: "Emscripten (em++ on the PATH, as emsdk sets it up)",
  cmake: "CMake",
  "ninja-build": "Ninja",
  "nlohmann-json3-dev": "the headers of nlohmann/json",
  "libfmt-dev": "the headers of {fmt}",
  "libboost-dev": "the headers of Boost",
};

export const TARBALL_ADVICE =
  "To use Piecewise you need no compiler. Take the tarball of a release, and run:\n\n" +
  "  npm install --global ./piecewise-VERSION.tgz\n  piecewise serve\n";

/**
 * @param {string[]} missing Debian's names.
 * @param {string | undefined} manager One of `MANAGERS`.
 * @returns {string}
 */
export function adviceFor(missing, manager) {
  const { install, names = {} } = MANAGERS[manager ?? ""] ?? {};
  const forBuild = missing.filter((name) => name in TITLES);
  const forTests = missing.filter((name) => !(name in TITLES));
  const packages = forBuild.flatMap((name) => (name in names ? (names[name] ?? []) : name));
  return [
    forBuild.length > 0 && `The build needs ${forBuild.map((name) => TITLES[name]).join(", ")}.`,
    install && packages.length > 0 && `  ${install} ${packages.join(" ")}`,
    forTests.length > 0 && `The tests and linters are made for Debian 12, and need its ${forTests.join(", ")}.`,
    TARBALL_ADVICE,
  ]
    .filter(Boolean)
    .join("\n\n");
}
