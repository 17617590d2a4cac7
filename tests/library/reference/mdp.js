// MDPs by brute force: every scheduler without memory, and each one's chain by squaring its matrix.

const range = (length) => Array.from({ length }, (_, index) => index);
const dot = (left, right) => left.reduce((sum, value, at) => sum + value * right[at], 0);
const applied = (matrix, vector) => matrix.map((row) => dot(row, vector));

/** Half of the choices earn nothing, and many lead to one state, so there are free cycles and traps. */
export function randomMdp({ below, chance, some }) {
  const size = 3 + below(3);
  const choice = () => {
    const targets = some(1, chance(50) ? 1 : 3, () => ({ to: below(size), weight: 1 + below(4) }));
    const total = targets.reduce((sum, { weight }) => sum + weight, 0);
    const row = range(size).map(
      (state) => targets.reduce((sum, { to, weight }) => sum + (to === state ? weight : 0), 0) / total,
    );
    return { targets, total, row, reward: chance(50) ? 0 : 1 + below(3) };
  };
  return range(size).map(() => ({
    choices: some(1, 3, choice),
    reward: chance(75) ? 0 : 1,
    a: chance(75),
    b: chance(30),
  }));
}

export function mdpText(states) {
  const each = (line) =>
    states.flatMap(({ choices }, s) => choices.map((choice, c) => `[c${c}] s=${s} ${line(choice)};`));
  const label = (name) =>
    `label "${name}" = false ${states.map((state, s) => (state[name] ? `| s=${s}` : "")).join(" ")};`;
  return [
    `mdp module m s : [0..${states.length - 1}];`,
    ...each(
      ({ targets, total }) => `-> ${targets.map(({ to, weight }) => `${weight}/${total} : (s'=${to})`).join(" + ")}`,
    ),
    'endmodule rewards "r"',
    ...each(({ reward }) => `: ${reward}`),
    ...states.map(({ reward }, s) => `s=${s} : ${reward};`),
    `endrewards ${label("a")} ${label("b")}`,
  ].join("\n");
}

export function allSchedulers(states) {
  return states.reduce(
    (partial, { choices }) => partial.flatMap((picks) => choices.map((_, pick) => [...picks, pick])),
    [[]],
  );
}

/** Where the chain is in the long run, and what it has gained by then. It rests half of the time, to have no period. */
function limitOf(states, picks, stops = () => false) {
  const unit = (at) => states.map((_, other) => Number(other === at));
  const rows = states.map((state, at) => (stops(state) ? unit(at) : state.choices[picks[at]].row));
  const gain = states.map((state, at) => (stops(state) ? 0 : state.reward + state.choices[picks[at]].reward));
  let matrix = rows.map((row, at) => row.map((weight, to) => (weight + unit(at)[to]) / 2));
  let total = gain.map((amount) => amount / 2);
  for (let doubling = 0; doubling < 20; doubling++) {
    const later = applied(matrix, total);
    total = total.map((amount, at) => amount + later[at]);
    const columns = states.map((_, to) => matrix.map((row) => row[to]));
    matrix = matrix.map((row) => applied(columns, row));
  }
  return { matrix, total, gain };
}

const shareOf = (states, row, test) =>
  dot(
    row,
    states.map((state, at) => Number(test(state, at))),
  );

function reach(states, picks, isGoal, stops = isGoal) {
  return shareOf(states, limitOf(states, picks, stops).matrix[0], isGoal);
}

/** The probability that the states which come again and again pass the test. */
function recurrence(states, picks, test) {
  const { matrix } = limitOf(states, picks);
  return shareOf(states, matrix[0], (_, at) => test(states.filter((_, other) => matrix[at][other] > 1e-9)));
}

const isB = ({ b }) => b;
const isRabin = (seen) => seen.every(({ a }) => a) && seen.some(isB);

/** What a scheduler gets. For each of these, the best one needs no memory, unless an aim is given: then only for that. */
export const MEMORYLESS = [
  { query: 'P# [ "a" U "b" ]', value: (states, picks) => reach(states, picks, isB, ({ a, b }) => b || !a) },
  { query: 'P# [ G "a" ]', value: (states, picks) => 1 - reach(states, picks, ({ a }) => !a) },
  { query: 'P# [ G F "b" ]', value: (states, picks) => recurrence(states, picks, (seen) => seen.some(isB)) },
  { query: 'P# [ (F G "a") & (G F "b") ]', aim: "max", value: (states, picks) => recurrence(states, picks, isRabin) },
  {
    query: 'P# [ (G F "b") => (G F !"a") ]',
    aim: "min",
    value: (states, picks) => 1 - recurrence(states, picks, isRabin),
  },
  { query: 'S# [ "b" ]', value: (states, picks) => shareOf(states, limitOf(states, picks).matrix[0], isB) },
  {
    query: 'R# [ F "b" ]',
    value: (states, picks) => (reach(states, picks, isB) > 1 - 1e-8 ? limitOf(states, picks, isB).total[0] : Infinity),
  },
  {
    query: "R# [ C ]",
    value(states, picks) {
      const { matrix, total, gain } = limitOf(states, picks);
      return dot(matrix[0], gain) > 1e-9 ? Infinity : total[0];
    },
  },
  {
    query: "R# [ S ]",
    value(states, picks) {
      const { matrix, gain } = limitOf(states, picks);
      return dot(matrix[0], gain);
    },
  },
];

/** The best expected `worth` of a path of `length` steps, with a free choice after every history. */
export function bestOverHistories(states, best, length, worth, path = [{ ...states[0], earned: 0 }]) {
  if (path.length > length) return worth(path);
  const last = path.at(-1);
  const valueOf = ({ row, reward }) => {
    const earned = last.earned + last.reward + reward;
    const onwards = (to) => bestOverHistories(states, best, length, worth, [...path, { ...states[to], earned }]);
    return row.reduce((sum, weight, to) => (weight > 0 ? sum + weight * onwards(to) : sum), 0);
  };
  return best(...last.choices.map(valueOf));
}
