// Every exercise of the Tour, and what its lessons say about their worked cases.
import { readdirSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { createEngine, Grader, makeLink, Play, SHOW_ME } from "../../dist/lib/node.js";
import { readTask } from "../../scripts/site/docs.js";
import { edited } from "./exercise-cases.js";
import { example, piecewise, useFolder } from "./support.js";

const engine = createEngine();
afterAll(() => engine.close());
const folder = useFolder();
const task = (name) => readTask(`tour/tasks/${name}.json`);
const NAMES = readdirSync("tour/tasks").map((file) => file.slice(0, -5));
const playOf = ({ text, options, view }) => new Play(engine, { text, options, ...view });

/** The moves of the method itself. Each must be judged right. */
async function bestMoves(play) {
  const moves = [];
  for (let position = await play.after(moves); !position.isOver;) {
    moves.push(position.turn.best);
    position = await play.after(moves);
    expect(position.feedback, moves.join("; ")).toMatchObject({ isRight: true });
    expect(moves.length).toBeLessThan(150);
  }
  return moves;
}

test.each(NAMES.filter((name) => task(name).solution))(
  "%s accepts its solution, and no model that does nothing",
  async (name) => {
    const { text, options, exercise, solution, idle } = task(name);
    const grader = new Grader(engine, exercise, options);
    expect((await grader.grade(edited(text, ...solution))).faults).toEqual([]);
    for (const model of [text, edited(text, ...idle)]) {
      const { passed, faults } = await grader.grade(model);
      expect([passed, faults.join()]).toEqual([false, expect.not.stringContaining("Error")]);
    }
  },
);

test.each(NAMES.filter((name) => task(name).view.game))(
  "%s is won by making the moves, not by having them shown",
  async (name) => {
    const { text, options, exercise, view } = task(name);
    const moves = await bestMoves(playOf(task(name)));
    const link = (made) => makeLink({ text, view: { ...view, moves: made } }, "https://example.org/");
    const file = folder.write("exercise.json", JSON.stringify({ ...exercise, options }));
    const answers = [moves, moves.slice(0, -1), moves.with(0, SHOW_ME)].map(link);
    const { grades } = JSON.parse(piecewise(["check", "--expect", file, "--json", ...answers]).stdout);
    expect(grades).toMatchObject([
      { passed: true },
      { faults: [expect.stringContaining("not finished")] },
      { faults: [expect.stringContaining("shown")] },
    ]);
  },
);

test.each([
  ["pool", ["no"], "λ is safe"],
  ["pool", ["yes", "yes"], "M1 reaches ERROR by “whistle dive”"],
  ["pool", ["yes", "no", "yes", "row fill"], "has the same cells as λ"],
  ["pool", ["yes", "no", "yes", "row whistle"], "needs no state"],
  ["bakery", ["A = ({bake, tray, sold} -> A)."], "Premise 1 fails: it allows"],
  ["bakery", ["A = ({bake, tray, sold} -> A)."], "Yours has 1 state, and a right one needs at least"],
  ["bakery", ["A = (bake -> STOP) + {tray, sold}."], "Premise 2 fails: it forbids “bake tray”"],
  ["bakery", ["A = (sell -> A)."], "sell is no action of the interface"],
  ["bakery", ["A = (bake -> tray -> A)."], "You do not name sold"],
  ["bakery", ["A = (bake ->"], "That does not work in line 1 of your answer"],
  ["bakery", ["A = (bake -> B),\nB = (tray -> -> A)."], "in line 2 of your answer"],
  ["bakery", ["A = (bake -> tray -> sold -> A)."], "It has 3 states, 1 more than the minimum"],
  ["airfield", ["then call"], "The conjecture forbids “call”"],
  ["airfield", ["holds", "then shut"], "M2 cannot do “shut”"],
  ["airfield", ["holds", "holds"], "M2 can do “open call”, and the conjecture forbids"],
  ["airfield", ["holds", "then open", "then call", "real"], "“open call” is safe"],
  ["airfield", ["holds", "then open", "then call", "spurious", "holds"], "ERROR by “open call shut land”"],
  ["town", ["take hub"], "hub has eccentricity 4, its distance to farm. But plant has eccentricity 5"],
  ["town", ["take farm"], "plant has the same, and is declared first"],
  ["town", ["take plant", "take mast"], "But mast has eccentricity 3"],
  ["town", ["take plant", "take pole"], "pole is 3 edges from plant"],
  ["town", ["take plant", "take hub", "complete"], "shop is a neighbour's neighbour of plant"],
  ["peak", ["guarantee m >= a;\nguarantee m >= nothing;"], "in line 2 of your answer"],
  ["dams", ["take well"], "well is 4 edges from"],
  ["dams", ["check"], "The property names yard"],
  ["dams", ["take yard", "take lane", "check", "real"], "With the rules of wall in force"],
  ["peak", ["guarantee m >= a;"], "true but too weak"],
  ["peak", ["guarantee m > a;"], "Larger does not keep your contract"],
  ["peak", ["assume a > 0; guarantee m >= a and m > 0;"], "does not meet your assumption"],
  ["peak", ["guarantee m >= a"], "with a semicolon"],
  ["peak", ["m >= a;"], "with assume or guarantee"],
  ["peak", ["assume false;"], ""],
  ["peak", [""], "true but too weak"],
  ["bridge", ["variable Bell"], "does not name Bell"],
  ["bridge", ["component hush"], "every rule of hush"],
  ["bridge", ["check"], "could not even state it"],
  ["bridge-invariant", ["unsafe (p) { Green = True }"], "an initial state"],
  ["bridge-invariant", ["unsafe (p) { At[p] = Crossing }"], "The rule cross leads"],
  ["bridge-invariant", ["\nunsafe (p) { Nothing = True }"], "in line 2 of your answer"],
  ["parcel", ["cut"], "only where φ2 holds: in s=2"],
  ["parcel", ["?", "step 0"], ""],
])("in %s, the last of %j is wrong, and changes nothing", async (name, moves, evidence) => {
  const play = playOf(task(name));
  const [before, after] = [await play.after(moves.slice(0, -1)), await play.after(moves)];
  expect(after.feedback).toMatchObject({ isRight: false, sentence: expect.stringContaining(evidence) });
  expect(after.turn).toEqual(before.turn);
});

test.each([
  ["table", "assumption/channel-1.lts", {}, /Both premises hold/],
  ["table", "assumption/channel-2.lts", { m1: ["SENDER"] }, /Both premises hold/],
  ["premises", "assumption/channel-1.lts", {}, /Both premises hold/],
  ["premises", "assumption/channel-2.lts", { m1: ["SENDER"] }, /Both premises hold/],
  ["groups", "geodesic/ten-components.smv", {}, /Every component has its group/],
  ["assumption", "assumption/channel-2.lts", { m1: ["SENDER"] }, /2 states, which is the minimum/],
  ["nearby", "geodesic/ten-components.smv", {}, /it holds in the whole system. That took 4 of 10/],
  ["nearby", "geodesic/ten-components.smv", {}, /violated/, 1],
  ["slice", "slicing/printer.cub", {}, /holds for any number/],
  ["slice", "slicing/interlocking.cub", {}, /violated/, 1],
  ["invariant", "slicing/printer.cub", {}, /holds for any number/],
  ["paths", "until/six-states.pm", { props: example("until/six-states.props") }, /Your 3 paths/, 2],
])("%s on %s ends as the method does", async (game, path, options, ending, result = 0) => {
  const play = new Play(engine, { text: example(path), options, game, result });
  expect((await play.after(await bestMoves(play))).turn.prompt).toMatch(ending);
});

test("a contract that is true only at this call does not solve the exercise on contracts", async () => {
  const { text, options, exercise } = task("till");
  const answer = edited(
    text,
    ["y <= 9;\n", "y <= 9;\n guarantee y >= 0;"],
    ["pre total + x;\n", "pre total + x;\n guarantee total >= 0;"],
  );
  expect((await new Grader(engine, exercise, options).grade(answer)).faults).toEqual([
    expect.stringContaining('checked alone, Sum breaks "total >= 0" in the initial state; it must assume more'),
  ]);
});

test("contracts that are too weak are refused with the run that they allow", async () => {
  const { text, options, exercise } = task("till");
  const [goal] = (await new Grader(engine, exercise, options).grade(text)).goals;
  expect(goal.why).toContain("the contracts still allow a run");
  expect(Number(goal.trace.states.at(-1).values.cash)).toBeLessThan(0);
});

test.each([
  [
    "crossing",
    "TRAIN",
    ["(near -> enter -> leave -> TRAIN)", "STOP"],
    ["lower -> raise", "lower -> enter -> leave -> raise"],
  ],
  ["workshop", "ANN", ["(ann.takeFile -> ann.takeSaw -> ann.done -> ANN)", "STOP"], task("workshop").solution[0]],
])("in %s, the others cannot do the work of %s", async (name, process, ...changes) => {
  const { text, options, exercise } = task(name);
  const { faults } = await new Grader(engine, exercise, options).grade(edited(text, ...changes));
  expect(faults).toEqual([expect.stringContaining(`${process} must still do its work`)]);
});

test("a first M1 that is smaller than the method's is told what it lacks", async () => {
  const { feedback } = await playOf(task("dams")).after(["take yard", "take lane", "check"]);
  expect(feedback).toMatchObject({ isRight: true, sentence: expect.stringContaining("would have started with") });
});

test("a burner that ignores go is refused with a run that ends", async () => {
  const { text, options, exercise } = task("furnace");
  const { goals } = await new Grader(engine, exercise, options).grade(edited(text, [":= go;", ":= shut;"]));
  expect(goals[1]).toMatchObject({ met: false, why: expect.stringContaining("violated after") });
});

test("a contract that is shown declares the child's local variables", async () => {
  const text = `node Twice(x: int) returns (y: int); var a, b: int; let a = x; b = a + x; y = b; tel
    node Top(x: int) returns (z: int); (*@contract guarantee z = 2 * x; *) let z = Twice(x); tel`;
  const play = new Play(engine, { text, options: {}, game: "contract" });
  expect(await bestMoves(play)).toEqual(["var a: int = x;\nvar b: int = a + x;\nguarantee y = (b);"]);
});

test("after a spurious run, M1 may take the component that rules it out", async () => {
  const moves = ["take yard", "check", "spurious", "take lane", "check", "spurious", "take wall"];
  expect((await playOf(task("dams")).after(moves)).feedback.isRight).toBe(true);
});

test("a word that M1 cannot follow is safe, and the answer says where it stops", async () => {
  const [play, sentences] = [playOf(task("pool")), []];
  const moves = await bestMoves(play);
  for (const at of moves.keys()) sentences.push((await play.after(moves.slice(0, at + 1))).feedback.sentence);
  expect(sentences).toContainEqual(expect.stringContaining("M1 cannot do whistle after “fill whistle”"));
});

test("a path that breaks a budget is refused, and one counts once", async () => {
  const play = playOf(task("parcel"));
  const take = async (moves, label) => [
    ...moves,
    (await play.after(moves)).turn.choices.find((each) => each.label.startsWith(label)).move,
  ];
  const follow = async (labels) => {
    let moves = [];
    for (const label of labels) moves = await take(moves, label);
    return (await play.after(moves)).feedback.sentence;
  };
  expect(await follow(["To s=2", "End", "To s=2", "To s=2", "To s=3"])).toBe(
    "That makes 9 for fuel in phase 2, and it must be at most 6.",
  );
  expect(await follow(["To s=1", "To s=4"])).toContain("this path cannot go on");
  const home = ["To s=2", "End", "To s=3", "End"];
  expect(await follow([...home, ...home])).toContain("A path counts once");
});

test("the worked cases go as their lessons say", async () => {
  const resultOf = async (name, at = 0) => (await engine.check(task(name).text, task(name).options)).results[at];
  expect((await resultOf("diner", 1)).trace.states.map(({ action }) => action)).toEqual([
    undefined,
    "order",
    "bell",
    "serve",
  ]);
  expect((await resultOf("garage")).evidence.rounds).toMatchObject([
    { premise: 2, counterexample: ["repair", "keys"] },
    { sentence: expect.stringContaining("“keys”") },
  ]);
  expect((await resultOf("relays")).evidence.rounds).toMatchObject([
    { m1: ["b", "c", "d", "e"], outcome: "spurious", steps: 2 },
    { m1: ["a", "b", "c", "d", "e"], outcome: "holds" },
  ]);
  expect(await resultOf("size", 1)).toMatchObject({ name: "gap >= a - b", evidence: { spurious: {} } });
  expect(
    (await resultOf("pen")).evidence.rounds.map(({ components, variables }) => [components, variables].join(";")),
  ).toEqual(["take;Holds", "take;Free,Holds", "take;Free,Holds"]);
  expect((await resultOf("call")).evidence.paths.map(({ probability }) => probability.toFixed(2))).toEqual([
    "0.40",
    "0.20",
    "0.08",
    "0.04",
  ]);
});
