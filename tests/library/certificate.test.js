import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";
import { example, piecewise, useFolder } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());
const folder = useFolder();

const models = (pattern) =>
  readdirSync("examples", { recursive: true }).filter((file) => pattern.test(file) && !file.startsWith("templates"));
const optionsOf = (filename) => JSON.parse(example(filename.replace(/\.\w+$/, ".json"))).options;
const check = (filename, options) =>
  engine.check(example(filename), { filename, ...optionsOf(filename), ...options, certificate: true });

/** The answers of the system's z3, which is not the one that the engine uses. */
function answers(text) {
  const { stdout } = spawnSync("z3", ["-in", "-T:100"], { input: text, encoding: "utf8" });
  return stdout.trim().split("\n");
}

/** Makes a lemma say nothing, wherever it is defined. */
function withoutLemma(text, number) {
  const definition = new RegExp(`^(\\(define-fun \\|lemma ${number}\\b.*?\\| \\(\\) Bool) .*(\\n  .*)*`, "gm");
  return text.replace(definition, "$1 true)");
}

test.each(models(/\.(smv|cub|vmt)$/))("z3 accepts the certificate of each proved invariant of %s", async (filename) => {
  const { results } = await check(filename);
  expect(results.length).toBeGreaterThan(0);
  for (const { verdict, certified, certificate = [] } of results) {
    expect(certificate.length > 0).toBe(verdict === "holds" && certified);
    for (const { text } of certificate) {
      const obligations = text.match(/^; Obligation \d+\. \w/gm);
      expect(answers(text)).toEqual(obligations.map(() => "unsat"));
    }
  }
});

test.each([
  [
    "a.smv",
    "MODULE main VAR a : {low, high}; b : {low, high}; n : 0..7; ASSIGN init(a) := low; init(b) := low; init(n) := 0; next(n) := (n + 2) mod 8; next(a) := n = 5 ? high : a; next(b) := a; INVARSPEC b = low",
  ],
  ["printer.cub", example("slicing/printer.cub")],
  ["tank.vmt", example("slicing/tank.vmt")],
])("z3 refuses the certificate of %s once a lemma is removed", async (filename, model) => {
  const [{ text }] = (await engine.check(model, { filename, certificate: true })).results[0].certificate;
  expect(answers(text)).not.toContain("sat");
  const numbers = new Set(text.match(/(?<=^\(define-fun \|lemma )\d+/gm));
  const replies = [...numbers].flatMap((number) => answers(withoutLemma(text, number)));
  expect(new Set(replies)).toEqual(new Set(["sat", "unsat"]));
});

test("a claim about steps has a certificate", async () => {
  const text =
    "MODULE main IVAR up : boolean; VAR n : 0..3; ASSIGN next(n) := up & n < 3 ? n + 1 : n; INVARSPEC next(n) >= n";
  const [result] = (await engine.check(text, { language: "smv", certificate: true })).results;
  expect(new Set(answers(result.certificate[0].text))).toEqual(new Set(["unsat"]));
  expect(answers(result.certificate[0].text.replace(/^\(assert step@0\)$/gm, ""))).toContain("sat");
});

test.each(models(/^assumption.*\.lts$/))(
  "the premises of the assumption for %s are targets that hold",
  async (filename) => {
    const [{ verdict, certificate = [] }] = (await check(filename, { method: "lstar" })).results;
    expect(certificate).toHaveLength(verdict === "holds" ? 1 : 0);
    for (const { text } of certificate) {
      for (const target of ["PREMISE_1", "PREMISE_2"]) {
        const report = await engine.check(text, { language: "fsp", target });
        expect(report.results.map((result) => result.verdict)).toEqual(["holds", "holds", "holds"]);
      }
    }
  },
);

test("premise 1 fails without its assumption", async () => {
  const model =
    "P = (a -> h -> b -> P | c -> P)\\{h}. Q = (a -> b -> Q)+{c}. property S = (a -> S)+{c}. ||T = (P || Q || S).";
  const options = { language: "fsp", method: "lstar", m1: ["P"], certificate: true };
  const [{ text }] = (await engine.check(model, options)).results[0].certificate;
  const safety = async (premises) => (await engine.check(premises, { target: "PREMISE_1" })).results[1].verdict;
  expect(await safety(text)).toBe("holds");
  expect(await safety(text.replace("M1 || ASSUMPTION", "M1"))).toBe("violated");
});

test("the command line writes certificates, and overwrites only its own", () => {
  const target = join(folder.path, "proofs");
  const run = () => piecewise(["check", "examples/slicing/printer.cub", "--certificate", target]);
  expect(run().status).toBe(0);
  const [name] = readdirSync(target).filter((file) => file.endsWith(".smt2"));
  expect(answers(readFileSync(join(target, name), "utf8"))).toContain("unsat");
  expect(run().status).toBe(0);
  folder.write(`proofs/${name}`, "my notes");
  expect(run().status).toBe(2);
  expect(readFileSync(join(target, name), "utf8")).toBe("my notes");
});
