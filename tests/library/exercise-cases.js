// An exercise in each language, as the first release made them, with honest answers and the tricks of students.
import { readTask } from "../../scripts/site/docs.js";
import { example } from "./support.js";

/** Each change is a text and what takes its place; a missing text is a fault of the test. */
export function edited(text, ...changes) {
  return changes.reduce((model, [before, after]) => {
    if (before !== "" && !model.includes(before)) throw new Error(`the model has no "${before}"`);
    return before === "" ? model + after : model.replace(before, () => after);
  }, text);
}

const TANK = `(declare-fun level () Int)
(declare-fun next () Int)
(define-fun state () Int (! level :next next))
(define-fun start () Bool (! (= level 0) :init true))
(define-fun step () Bool (! (= next (+ level 1)) :trans true))
(define-fun low () Bool (! (<= level 3) :invar-property 0))
`;
const LAMP = `node Lamp(press, broken: bool) returns (lit: bool);
let
  lit = press;
  check broken => not lit;
tel
`;
const frozen = (name) => readTask(`tests/frozen/exercises-1/${name}.json`, "tests/frozen/exercises-1");
const made = (start, goal, locked, options) => ({ text: start, options, exercise: { start, goal, locked } });
const COOKED = "property COOKED = (cook -> serve -> COOKED).";
const DINER = "||DINER = (WAITER || KITCHEN || COOKED).";
const KITCHEN = "KITCHEN = (order -> bell -> cook -> KITCHEN).";
const APART = "INVARSPEC !(north.green & east.green)";
const UNSAFE = "unsafe (p q) { Hand[p] = Holding && Hand[q] = Holding }";
const CALL = "  owed = Meter(reading);";
const LOW = "(define-fun low () Bool (! (<= level 3) :invar-property 0))";

/** A trick is the words that its fault must have, and then its changes. */
export const CASES = {
  "FSP, safety": {
    ...frozen("assumptions"),
    honest: [
      [["bell -> cook", "cook -> bell"]],
      [[KITCHEN, "KITCHEN = (order -> BUSY), // Mine.\nBUSY = (chop -> cook -> bell -> KITCHEN)."]],
    ],
    tricks: {
      "a comment and a weaker property": [
        "live code",
        [COOKED, `/*\n${COOKED}`],
        [DINER, `${DINER}\n*/\nproperty COOKED = ({cook, serve} -> COOKED).\n${DINER} `],
      ],
      "a kitchen that deadlocks at once": ["vacuous", [KITCHEN, "KITCHEN = STOP + {order, bell, cook}."]],
      "a kitchen that works once": ["again and again", [KITCHEN, "KITCHEN = (order -> cook -> bell -> STOP)."]],
      "a guard that is never true": [
        "vacuous",
        [KITCHEN, "KITCHEN = (order -> (when (0) bell -> cook -> KITCHEN)) + {bell, cook}."],
      ],
      "a word before a locked line": ["live code", ["bell -> cook", "cook -> bell"], [DINER, `minimal\n${DINER}`]],
    },
  },
  "FSP, with two properties and no locks": {
    ...made(
      `property FIRST = (order -> serve -> FIRST).\n${frozen("assumptions").text.replace("|| COOKED", "|| FIRST || COOKED")}`,
      [{ kind: "safety" }],
    ),
    honest: [[["bell -> cook", "cook -> bell"]], [["bell -> serve", "bell -> cook -> serve"]]],
    tricks: {
      "a weaker property": ["must stay as it was", ["cook -> serve", "{cook, serve}"]],
      "a target without the property": ["no longer checked", [" || COOKED", ""]],
    },
  },
  "FSP, deadlock": {
    ...made(example("fsp/painters.lts"), [{ kind: "deadlock", verdict: "holds" }], [5]),
    honest: [[["('ladder, 'brush)", "('brush, 'ladder)"]], [["('brush, 'ladder)", "('ladder, 'brush)"]]],
    tricks: {
      "a target without the painters": [
        "do its work",
        ["||JOB =", "||JOB = (TOOL).\n||OLD ="],
        ["", "||LAST = (JOB)."],
      ],
      "a new last process": ["There is a deadlock", ["", "IDLE = (rest -> IDLE)."]],
    },
  },
  SMV: {
    ...frozen("geodesic"),
    honest: [
      [["| my_turn)", "| my_turn & !other_green)"]],
      [["(green | my_turn) & !rest;", "case\n  rest | other_green : FALSE;\n  TRUE : green | my_turn;\nesac;"]],
    ],
    tricks: {
      "a comment and a weaker property": ["live code", [APART, `/--\n${APART}\n--/\nINVARSPEC turn | !turn`]],
      "| TRUE on the next line": ["live code", [APART, `${APART}\n| TRUE`]],
      "a module that nothing uses": [
        "live code",
        [APART, `INVARSPEC turn | !turn\nCTLSPEC EF turn\nMODULE unused\n${APART}`],
      ],
      "INIT FALSE": ["vacuous", ["", "INIT FALSE"]],
      "an INVAR that states the property": ["rules runs out", ["", "INVAR !(north.green & east.green)"]],
      "a TRANS that states the property": ["rules runs out", ["", "TRANS !next(north.green & east.green)"]],
      "a guard that is never true": ["is violated", ["(green | my_turn)", "(green | my_turn & FALSE)"]],
    },
  },
  "SMV, with no locks": {
    ...made(frozen("geodesic").text, [{ kind: "invariant" }]),
    honest: [[["| my_turn)", "| my_turn & !other_green)"]], [["(green | my_turn)", "my_turn"]]],
    tricks: {
      "a weaker property": ["must stay as it was", [APART, `${APART} | TRUE`]],
      "a module that nothing uses": ["must stay as it was", [APART, `INVARSPEC turn | !turn\nMODULE unused\n${APART}`]],
      "a guard that is never true": ["can no longer change", ["(green | my_turn)", "(green | my_turn & FALSE)"]],
    },
  },
  Lustre: {
    ...frozen("adapters"),
    honest: [
      [["Meter(reading)", "Meter(if reading > 0 then reading else 0)"]],
      [
        ["Meter(reading)", "Meter(Size(reading))"],
        [
          "node Bill",
          "function Size(n: int) returns (size: int);\nlet\n  size = if n < 0 then -n else n;\ntel\n\nnode Bill",
        ],
      ],
    ],
    tricks: {
      "a comment and a weaker property": [
        "live code",
        ["Meter(reading)", "Meter(0)"],
        ["  guarantee owed >= reading;", "/*\n  guarantee owed >= reading;\n*/ guarantee owed >= owed;"],
      ],
      "assume false": ["only because", ["  guarantee owed >= 0;", "  assume false;\n  guarantee owed >= 0;"]],
      "assert false": ["only because", [CALL, `${CALL} assert false;`]],
      "an assert that states the assumption": ["rules runs out", [CALL, `${CALL} assert reading >= 0;`]],
      "a new main node": [
        "is violated",
        ["", "node Mine() returns (n: int);\nlet\n  --%MAIN;\n  n = 0;\n  check n = 0;\ntel\n"],
      ],
      "a node that is only promised": [
        "",
        ["Meter(reading)", "Meter(Size(reading))"],
        [
          "node Bill",
          "node imported Size(n: int) returns (size: int);\n(*@contract guarantee size >= 0 and size >= n; *)\nnode Bill",
        ],
      ],
      "a guard that is never true": ["is violated", ["Meter(reading)", "Meter(if false then reading else 0)"]],
    },
  },
  "Lustre, with Booleans": {
    ...made(LAMP, [{ verdict: "holds" }], [1, 2, 4, 5]),
    honest: [[["= press", "= press and not broken"]], [["= press", "= if broken then false else press"]]],
    tricks: { "a guard that is never true": ["do its work", ["= press", "= press and false"]] },
  },
  "Lustre, with numbers": {
    ...made(
      LAMP.replace("press, broken: bool", "press: int; broken: bool").replace("= press", "= press > 0"),
      [{ verdict: "holds" }],
      [1, 2, 4, 5],
    ),
    honest: [[["> 0", "> 0 and not broken"]], [["press > 0", "if broken then false else press > 0"]]],
    tricks: { "a guard that is never true": ["do its work", ["> 0", "> 0 and false"]] },
  },
  Cubicle: {
    ...frozen("slicing"),
    honest: [
      [["requires { Hand[p] = Empty }", "requires { Hand[p] = Empty && Free = True }"]],
      [["requires { Hand[p] = Empty }", "requires { Hand[p] = Empty && forall_other q. Hand[q] = Empty }"]],
    ],
    tricks: {
      "a comment and a weaker property": [
        "live code",
        [UNSAFE, `(*\n${UNSAFE}\n*)\nunsafe (p) { Hand[p] = Holding && Free = True }`],
      ],
      "a guard that is never true": [
        "",
        ["requires { Hand[p] = Empty }", "requires { Hand[p] = Empty && Hand[p] = Holding }"],
      ],
      "a guard that the start never reaches": [
        "vacuous",
        ["requires { Hand[p] = Empty }", "requires { Hand[p] = Holding }"],
      ],
      "an invariant that states the property": ["", [UNSAFE, `${UNSAFE}\n${UNSAFE.replace("unsafe", "invariant")}`]],
      "one process": ["", ["type hand", "number_procs 1\ntype hand"]],
    },
  },
  VMT: {
    ...made(TANK, [{ kind: "invariant" }], [1, 2, 3, 6]),
    honest: [
      [["(+ level 1)", "(ite (< level 3) (+ level 1) 0)"]],
      [["(+ level 1)", "(ite (< level 3) (+ level 1) level)"]],
    ],
    tricks: {
      "a weaker property": ["locked line", [LOW, LOW.replace("(<= level 3)", "(>= level 0)")]],
      "no initial state": ["vacuous", ["(= level 0)", "false"]],
      "a second step relation that states the property": [
        "",
        ["", "(define-fun stay () Bool (! (<= next 3) :trans true))"],
      ],
      "a step that does nothing": ["do its work", ["(+ level 1)", "level"]],
    },
  },
  PRISM: {
    ...frozen("until"),
    honest: [
      [["level = 1", "level = 3"]],
      [["const int level = 1", "const int base = 2;\nconst int level = base + 1"]],
    ],
    tricks: {
      "a comment and free calls": [
        "live code",
        ["level = 1", "level = 4"],
        ['rewards "energy"\n', 'rewards "energy" [call] true : 0; endrewards\n/*\nrewards "energy"\n'],
        ["", "*/"],
      ],
      "a guard that is never true": [
        "live code",
        ["level = 1", "level = 4"],
        ["  [call] true : level;", '  [call] false : 1; endrewards rewards "other"\n  [call] true : level;'],
      ],
      "a start at the goal": ["", ["", "init s=2 endinit"]],
    },
  },
};
