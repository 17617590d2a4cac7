// A student who often moves at random still ends where the method does, on random models.
import { afterAll, expect, test } from "vitest";
import { createEngine, InputError, Play } from "../../dist/lib/node.js";
import { seeded } from "./reference/random.js";

const engine = createEngine();
afterAll(() => engine.close());

/** The last position, and every sentence that was said of a right move. */
async function blunderThrough(play, random) {
  const [moves, said] = [[], []];
  let position = await play.after(moves);
  while (!position.isOver) {
    const isBest = random.chance(50);
    moves.push(isBest ? position.turn.best : random.pick(position.turn.choices).move);
    position = await play.after(moves);
    if (isBest) expect(position.feedback.isRight, moves.join("; ")).toBe(true);
    if (position.feedback.isRight) said.push(position.feedback.sentence);
    else moves.pop();
    expect(moves.length).toBeLessThan(400);
  }
  return { ending: position.turn.prompt, said };
}

function randomProcess(random, name, actions, percent) {
  const states = random.some(2, 3, (at) => (at === 0 ? name : `${name}${at}`));
  const lines = states.map((state) => {
    const offered = actions.filter(() => random.chance(percent));
    const choices = offered.map((action) => `${action} -> ${random.pick(states)}`);
    return `${state} = ${choices.length > 0 ? `(${choices.join(" | ")})` : "STOP"}`;
  });
  return `${lines.join(", ")} + {${actions.join(", ")}}.`;
}

/** x is forbidden until c, so first conjectures forbid too much. */
function randomProperty({ pick }) {
  const next = () => pick(["P", "Q", "Q"]);
  return `property P = (b -> ${next()} | c -> Q), Q = (b -> ${next()} | c -> ${next()} | x -> ${next()}).`;
}

test("checking the premises gives the verdict of a whole search", async () => {
  const seen = { holds: 0, violated: 0, spurious: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const random = seeded(seed);
    const text = `${randomProcess(random, "A", ["a", "b", "x"], 70)} ${randomProcess(random, "B", ["a", "b", "c", "y"], 60)}
      ${randomProperty(random)} ||S = (A || B || P).`;
    const play = new Play(engine, { text, options: { m1: ["A"] }, game: "premises" });
    const refusal = await play.after([]).catch((error) => error);
    if (refusal instanceof InputError && refusal.message.includes("by itself")) continue;
    const { verdict } = (await engine.check(text, { method: "monolithic" })).results.find(({ name }) => name === "P");
    const { ending, said } = await blunderThrough(play, random);
    expect(ending, text).toContain(verdict === "holds" ? "Both premises hold" : "violated");
    seen[verdict]++;
    if (said.join().includes("spurious")) seen.spurious++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(2);
});

/** The lesson's three steps, on lists of neighbours. */
function groupsOf(neighbours) {
  const eccentricity = (from) => {
    const distances = new Map([[from, 0]]);
    for (const [at, distance] of distances)
      neighbours[at].filter((next) => !distances.has(next)).forEach((next) => distances.set(next, distance + 1));
    return Math.max(...distances.values());
  };
  const groups = [];
  for (
    let left = [...neighbours.keys()];
    left.length > 0;
    left = left.filter((each) => !groups.at(-1).includes(each))
  ) {
    const start = left.find((each) => eccentricity(each) === Math.max(...left.map(eccentricity)));
    const near = left.filter((each) => neighbours[start].includes(each));
    const isBeyond = (each) =>
      eccentricity(each) === eccentricity(start) && near.some((between) => neighbours[between].includes(each));
    groups.push(left.filter((each) => each === start || near.includes(each) || isBeyond(each)));
  }
  return groups;
}

test("the groups that are accepted are those of the lesson's steps", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seeded(seed);
    const count = 4 + random.below(6);
    const reads = Array.from({ length: count }, () => random.some(1, 2, () => random.below(count)));
    const neighbours = reads.map((own, at) =>
      [...reads.keys()].filter((other) => other !== at && (own.includes(other) || reads[other].includes(at))),
    );
    const parts = reads.map((own, at) => `c${at} : part(${own.map((other) => `c${other}.on`).join(" & ")});`);
    const text = `MODULE part(given) VAR on : boolean; ASSIGN next(on) := given;
      MODULE main VAR ${parts.join(" ")} INVARSPEC c0.on`;
    const { said } = await blunderThrough(new Play(engine, { text, options: {}, game: "groups" }), random);
    const formed = said.filter((each) => each.startsWith("The group is")).map((each) => each.match(/\d/g).sort());
    expect(formed.join(";"), text).toBe(groupsOf(neighbours).join(";"));
  }
});
