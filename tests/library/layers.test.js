import { expect, test } from "vitest";
import { layerFaults, usesOf } from "../../scripts/layers.js";

const faultsOf = (files) => layerFaults(Object.entries(files).flatMap(([file, text]) => usesOf(file, text)));

test.each([
  ["engine/certify/rules/a.cpp", '#include "check/rules/b.hpp"'],
  ["engine/methods/slicing/a.cpp", '#include "certify/rules/b.hpp"'],
  ["engine/logic/terms/a.cpp", '#include "model/lts/b.hpp"'],
  ["engine/model/lts/a.cpp", "#include <nlohmann/json.hpp>"],
  ["web/views/a.tsx", 'import { b } from "../panes/b.js";'],
  ["web/embed/a.tsx", 'import { b } from "../app/b.js";'],
  ["web/state/a.ts", 'import { b } from "../../wasm/library/b.js";'],
  ["web/ui/a.ts", 'import type { Report } from "piecewise";'],
])("%s may not have %s", (file, text) => {
  expect(faultsOf({ [file]: text })).toHaveLength(1);
});

test("folders of one layer may use each other, but not in a circle", () => {
  const down = { "engine/check/finite/a.cpp": '#include "check/finite/bdd/b.hpp"' };
  expect(faultsOf(down)).toEqual([]);
  expect(faultsOf({ ...down, "engine/check/finite/bdd/b.hpp": '#include "check/finite/a.hpp"' })).toHaveLength(2);
});
