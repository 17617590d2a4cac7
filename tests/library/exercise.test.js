import { afterAll, describe, expect, test } from "vitest";
import { createEngine, describeGoal, findLockedLines, Grader, vetExercise } from "../../dist/lib/node.js";
import { CASES, edited } from "./exercise-cases.js";

const engine = createEngine();
afterAll(() => engine.close());
const gradeWith = (exercise, text, options) => new Grader(engine, exercise, options).grade(text);
const solved = (name) => edited(CASES[name].text, ...CASES[name].honest[0]);

describe.each(Object.entries(CASES))("%s", (_, { text, exercise, options, honest, tricks }) => {
  const grader = new Grader(engine, exercise, options);
  test("the start fails, and two different solutions pass", async () => {
    expect((await grader.grade(text)).goals.some(({ met, why }) => !met && why)).toBe(true);
    for (const changes of honest) expect((await grader.grade(edited(text, ...changes))).faults).toEqual([]);
  });
  test.each(Object.entries(tricks))("%s fails", async (_, [words, ...changes]) => {
    const { passed, faults } = await grader.grade(edited(text, ...changes));
    expect(passed).toBe(false);
    expect(faults.join(" ")).toContain(words);
  });
});

test("only editable lines may change, or get neighbours", async () => {
  const exercise = { start: "A = (a -> B),\nB = STOP.\n||S = (A).\n", editable: [2], goal: [{ kind: "deadlock" }] };
  const good = "A = (a -> B),\nB = (b -> C),\nC = A.\n||S = (A).\n\n";
  expect([findLockedLines(good, exercise), (await gradeWith(exercise, good)).passed]).toEqual([[1, 4], true]);
  for (const bad of [`X = STOP.\n${good}`, `${good}X = STOP.`, good.replace("(A)", "(A || A)")])
    expect((await gradeWith(exercise, bad)).faults[0]).toContain("outside the lines that may be edited");
});

test("a property may change where the author has left only that open, or says so", async () => {
  const start = "MODULE main\nVAR x : 0..3;\nINVARSPEC x < 3\n";
  const passes = async (rules) =>
    (await gradeWith({ start, goal: [{}], ...rules }, start.replace("< 3", "< 4"))).passed;
  const rules = [{}, { locked: [1, 2] }, { editable: [2, 3] }, { allow: ["properties"] }];
  const found = [];
  for (const each of rules) found.push(await passes(each));
  expect(found).toEqual([false, true, true, true]);
});

test("the author can allow constraints, and less behaviour", async () => {
  const { text, exercise, tricks } = CASES["SMV, with no locks"];
  const constrained = `${text}INVAR !(north.green & east.green)`;
  const idle = edited(text, tricks["a guard that is never true"][1]);
  expect((await gradeWith({ ...exercise, allow: ["constraints"] }, constrained)).faults).toEqual([]);
  expect((await gradeWith({ ...exercise, allow: ["less behaviour"] }, idle)).faults).toEqual([]);
});

test.each([
  ["FSP, safety", "property PAID = (order -> serve -> PAID).", "property SLOW = (serve -> order -> SLOW)."],
  ["FSP, safety", "assert FED = [](order -> <>serve)", "assert NEVER = [] !serve"],
  ["SMV", "AG EF north.green", "LTLSPEC G !east.green"],
  ["Lustre", "reading > 0 => owed > 0", "owed < 100"],
  ["Cubicle", "unsafe (p) { Hand[p] = Holding && Free = True }", "unsafe (p) { Hand[p] = Holding }"],
  [
    "VMT",
    "(define-fun more () Bool (! (>= level 0) :invar-property 1))",
    "(define-fun more () Bool (! (< level 2) :invar-property 1))",
  ],
  ["PRISM", "P>=1 [ F s=2 ]", "P>=1 [ X s=1 ]"],
])("a hidden property is checked in %s", async (name, holding, failing) => {
  const { exercise, options } = CASES[name];
  const goal = [{ property: holding }, { property: failing }];
  const { goals } = await gradeWith({ ...exercise, goal }, solved(name), options);
  expect(goals).toMatchObject([{ met: true }, { met: false, why: expect.stringContaining("is violated") }]);
});

test("a run that must stay possible says how far the model gets", async () => {
  const goal = [{ run: ["order", "serve", "order"] }, { run: ["cook", "wash"] }];
  const { goals } = await gradeWith({ goal }, solved("FSP, safety"));
  expect(goals).toMatchObject([{ met: true }, { met: false, why: "no run has wash after cook" }]);
  expect(goals[1].trace.states.at(-1).action).toBe("cook");
  const lights = [{ run: ["north.green=TRUE", "east.green=TRUE"] }, { run: ["north.green=TRUE east.green=TRUE"] }];
  expect((await gradeWith({ goal: lights }, solved("SMV"))).goals).toMatchObject([{ met: true }, { met: false }]);
});

test("a number can be bounded: a probability, or the states of an assumption", async () => {
  const met = async (goal, text, options) => (await gradeWith({ goal }, text, options)).goals.map((each) => each.met);
  const bounds = [{ atLeast: 0.9 }, { atMost: 0.9 }, { atLeast: 0.91 }, { value: 0.9 }, { atMost: 0.5 }];
  expect(await met(bounds, solved("PRISM"), { props: "P=? [ X s=1 ]" })).toEqual([true, true, false, true, false]);
  const sizes = [9, 1].map((atMost) => ({ kind: "safety", measure: "assumption states", atMost }));
  expect(await met(sizes, solved("FSP, safety"), CASES["FSP, safety"].options)).toEqual([true, false]);
  expect(describeGoal(sizes[1])).toBe("every safety property holds, with at most 1 assumption states");
});

test("a reference process is compared by traces or by weak bisimulation", async () => {
  const reference = "SPEC = (coin -> (tea -> SPEC | coffee -> SPEC)).";
  const goal = ["traces", "bisimulation"].map((by) => ({ reference, by }));
  const whys = async (text) => (await gradeWith({ goal }, text)).goals.map(({ why }) => why);
  expect(await whys("M = (coin -> heat -> (tea -> M | coffee -> M)) \\ {heat}.")).toEqual([undefined, undefined]);
  expect(await whys("M = (coin -> tea -> M | coin -> coffee -> M).")).toEqual([
    undefined,
    expect.stringMatching(/same traces, but the model can do .*coin.* cannot/),
  ]);
  expect((await whys("M = (coin -> tea -> M)."))[0]).toBe("the reference can do “coin coffee”; the model cannot");
});

test("a start with a byte-order mark and CRLF is the same start", async () => {
  const { exercise, options } = CASES.SMV;
  const start = `\uFEFF${exercise.start.replaceAll("\n", "\r\n")}`;
  expect((await gradeWith({ ...exercise, start }, solved("SMV"), options)).faults).toEqual([]);
});

test("an exercise is refused if its start passes or its solution fails, and warned of if idling passes", async () => {
  const { exercise, options, text } = CASES["FSP, safety"];
  const vet = (changes, solution) => vetExercise(engine, { exercise: { ...exercise, ...changes }, options, solution });
  const solution = solved("FSP, safety");
  expect(await vet({}, solution)).toEqual({ warnings: [] });
  expect((await vet({}, text)).refusal).toContain("The solution does not pass");
  expect((await vet({ start: solution }, solution)).refusal).toContain("already meets");
  expect((await vet({ allow: ["less behaviour"] }, solution)).warnings).toEqual([
    expect.stringContaining("does nothing"),
  ]);
});
