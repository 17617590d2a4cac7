// A construct that other tools have and we lack is named as such, and not as a slip of the pen.
import { afterAll, expect, test } from "vitest";
import { createEngine } from "../../dist/lib/node.js";

const engine = createEngine();
afterAll(() => engine.close());

const CHAIN = "dtmc module m x : [0..1]; [] x=0 -> (x'=1); endmodule";
const node = (body, input = "int") => `node N(a: ${input}) returns (b: int); let ${body} tel`;

async function errors(language, text, property) {
  const { diagnostics } = await engine.check(text, { language, properties: property && [property] });
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** `marked` is the text at which the error must point. */
const REFUSED = [
  { language: "smv", text: "MODULE main VAR x : boolean; MIRROR x INVARSPEC x", marked: "MIRROR" },
  { language: "smv", text: "MODULE main VAR x : boolean; INVARSPEC x PRED !x", marked: "PRED" },
  { language: "smv", text: "#if N > 3\nMODULE main VAR x : boolean;\n#endif", marked: "#if" },
  { language: "smv", text: "@TIME_DOMAIN continuous MODULE main VAR x : boolean;", marked: "@" },
  { language: "smv", text: "MODULE main VAR x : clock;", marked: "clock" },
  { language: "smv", text: 'MODULE main VAR x : boolean; #include "more.smv"', marked: "#include" },
  { language: "lustre", text: node("automaton M initial state S: let b = a; tel returns b;"), marked: "automaton" },
  { language: "lustre", text: node("b = 0;", "set<int>"), marked: "set" },
  { language: "lustre", text: node("b = Id@<int>(a);"), marked: "@" },
  { language: "vmt", text: "(declare-datatype Box ((box (content Int))))", marked: "(box" },
  { language: "lustre", text: node("b = red<<f, 3>>(0, a);", "int^3"), marked: "red" },
  { language: "lustre", text: node("b = a[0];", "map<int, int>"), marked: "map" },
  { language: "fsp", text: "P = (a -> P). ltl_property S = [](a)", marked: "ltl_property" },
  { language: "prism", text: CHAIN, property: "multi(P=? [ F x=1 ], P>0.5 [ F x=0 ])", marked: "multi" },
  { language: "prism", text: CHAIN, property: "P=? [ F x=1 || F x=0 ]", marked: "||" },
  { language: "prism", text: CHAIN.replace("x=0", "x=0 && true"), marked: "&&" },
  { language: "prism", text: CHAIN.replace("x=0", "x==0"), marked: "==" },
];

test.each(REFUSED)("$language refuses $marked by name", async ({ language, text, property, marked }) => {
  expect(await errors(language, text, property)).toMatchObject([
    { message: expect.stringContaining("not supported"), line: 1, column: (property ?? text).indexOf(marked) + 1 },
  ]);
});

test.each([
  ["smv", "MODULE main VAR PRED : boolean; DEFINE MIRROR := !PRED; INVARSPEC PRED | MIRROR"],
  [
    "lustre",
    "type history = int; node N(map: history) returns (automaton: bool); let automaton = map < 1; check true; tel",
  ],
  ["prism", CHAIN.replaceAll("x", "multi"), "P=? [ F multi=1 ]"],
])("in %s their words can still be names", async (language, text, property) => {
  expect(await errors(language, text, property)).toEqual([]);
});
