// Naive explicit checkers. A graph is a list of nodes, each with a list `next` of nodes.
// A formula is {op, args} or {op: "atom", holds(node)}.

/** The nodes that paths of at least one step inside `within` reach. */
export function after(starts, within) {
  const found = new Set();
  const visit = (node) => node.next.filter((other) => within.has(other)).forEach((other) => found.add(other));
  starts.forEach(visit);
  found.forEach(visit);
  return found;
}

/** The strongly connected sets inside `within` that have a cycle. */
export function cycles(within) {
  const before = new Map([...within].map((node) => [node, { node, next: [] }]));
  for (const node of within) node.next.forEach((other) => before.get(other)?.next.push(before.get(node)));
  const mirrored = new Set(before.values());
  const left = new Set(within);
  const sets = [];
  for (const node of left) {
    const ahead = after([node], left);
    if (!ahead.has(node)) continue;
    const behind = [...after([before.get(node)], mirrored)].map((each) => each.node);
    sets.push(behind.filter((other) => ahead.has(other)));
    sets.at(-1).forEach((other) => left.delete(other));
  }
  return sets;
}

/** The nodes on fair cycles. Each pair is [trigger, response]; justice has a trigger that always holds. */
function fairCycles(within, pairs) {
  return cycles(within).flatMap((set) => {
    const broken = pairs.find(([trigger, response]) => set.some(trigger) && !set.some(response));
    return broken ? fairCycles(new Set(set.filter((node) => !broken[0](node))), pairs) : set;
  });
}

function leadingTo(goals, within) {
  const found = new Set(goals);
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const node of within) if (node.next.some((other) => found.has(other))) found.add(node);
  }
  return found;
}

const staying = (within, pairs) => leadingTo(fairCycles(within, pairs), within);

const CONNECTIVES = {
  "!": (a) => !a,
  "&": (a, b) => a && b,
  "|": (a, b) => a || b,
  "->": (a, b) => !a || b,
  "<->": (a, b) => a === b,
};

/** Nodes with the same `state` differ only in their inputs. Compassion does not bind CTL. */
export function holdsCtl(formula, { nodes, initial, justice }) {
  const where = (test) => new Set(nodes.filter(test));
  const ofState = (set) => {
    const states = new Set([...set].map((node) => node.state));
    return where((node) => states.has(node.state));
  };
  const not = (set) => where((node) => !set.has(node));
  const all = new Set(nodes);
  const always = (set) => ofState(staying(set, justice));
  const fair = always(all);
  const fairly = (set) => where((node) => set.has(node) && fair.has(node));
  const next = (set) => ofState(where((node) => node.next.some((other) => set.has(other) && fair.has(other))));
  const until = (left, right) => ofState(leadingTo(fairly(right), left));
  const allUntil = (left, right) => {
    const neither = where((node) => !left.has(node) && !right.has(node));
    return not(new Set([...until(not(right), neither), ...always(not(right))]));
  };
  const operators = {
    EX: next,
    AX: (set) => not(next(not(set))),
    EF: (set) => until(all, set),
    AG: (set) => not(until(all, not(set))),
    EG: always,
    AF: (set) => allUntil(all, set),
    EU: until,
    AU: allUntil,
  };
  const states = ({ op, args, holds }) => {
    if (op === "atom") return where(holds);
    const sets = args.map(states);
    return operators[op]?.(...sets) ?? where((node) => CONNECTIVES[op](...sets.map((set) => set.has(node))));
  };
  const good = states(formula);
  return initial.every((node) => good.has(node) || !fair.has(node));
}

/** Each gives the value now from the operands now and from `other`: the value one step on, or one step back. */
const LINEAR = {
  X: { value: (other) => other, ofOperand: true },
  F: { value: (other, a) => a || other, duty: (now, a) => !now || a },
  G: { value: (other, a) => a && other, duty: (now, a) => now || !a },
  U: { value: (other, a, b) => b || (a && other), duty: (now, _, b) => !now || b },
  V: { value: (other, a, b) => b && (a || other), duty: (now, _, b) => now || !b },
  W: { value: (other, a, b) => b || (a && other), duty: (now, a, b) => now || !(a || b) },
  Y: { value: (other) => other, ofOperand: true, first: false },
  Z: { value: (other) => other, ofOperand: true, first: true },
  O: { value: (other, a) => a || other, first: false },
  H: { value: (other, a) => a && other, first: true },
  S: { value: (other, a, b) => b || (a && other), first: false },
  T: { value: (other, a, b) => b && (a || other), first: true },
};

const temporalParts = (formula) => [
  ...(formula.args ?? []).flatMap(temporalParts),
  ...(LINEAR[formula.op] ? [formula] : []),
];

/** The product with every guess of `other` for every temporal operator. */
export function tableau(formula, nodes) {
  const parts = temporalParts(formula);
  const other = (guess, part) => ((guess.bits >> parts.indexOf(part)) & 1) === 1;
  const operands = (guess, part) => part.args.map((arg) => value(guess, arg));
  const value = (guess, part) => {
    if (part.op === "atom") return part.holds(guess.node);
    const values = operands(guess, part);
    return LINEAR[part.op] ? LINEAR[part.op].value(other(guess, part), ...values) : CONNECTIVES[part.op](...values);
  };
  const mask = (test) => parts.reduce((bits, part, index) => bits | (test(part) ? 1 << index : 0), 0);
  const past = mask((part) => "first" in LINEAR[part.op]);
  const guessesAt = (node) => Array.from({ length: 1 << parts.length }, (_, bits) => ({ node, bits }));
  const byNode = new Map(nodes.map((node) => [node, guessesAt(node)]));
  const guesses = [...byNode.values()].flat();
  for (const guess of guesses)
    guess.shows = mask((part) => value(guess, LINEAR[part.op].ofOperand ? part.args[0] : part));
  for (const guess of guesses) {
    const fits = (later) => ((guess.bits ^ later.shows) & ~past) === 0 && ((later.bits ^ guess.shows) & past) === 0;
    guess.next = guess.node.next.flatMap((node) => byNode.get(node).filter(fits));
  }
  const duties = parts
    .filter((part) => LINEAR[part.op].duty)
    .map((part) => (guess) => LINEAR[part.op].duty(value(guess, part), ...operands(guess, part)));
  const refutes = (guess) => (guess.bits & past) === mask((part) => LINEAR[part.op].first) && !value(guess, formula);
  return { guesses, duties, startsAt: (starts) => starts.flatMap((node) => byNode.get(node).filter(refutes)) };
}

export function holdsLtl(formula, { nodes, initial, pairs }) {
  const { guesses, duties, startsAt } = tableau(formula, nodes);
  const lifted = pairs.map((pair) => pair.map((test) => (guess) => test(guess.node)));
  const reached = after(startsAt(initial), new Set(guesses));
  return fairCycles(reached, [...lifted, ...duties.map((duty) => [() => true, duty])]).length === 0;
}

/** A random formula with at most `size` operators. */
export function randomFormula(random, size, operators, atom) {
  if (size === 0) return atom();
  const op = random.pick([...operators, ...operators, ...Object.keys(CONNECTIVES)]);
  const isBinary = /^([&|UVWST]|<?->|[AE]U)$/.test(op);
  const left = isBinary ? random.below(size) : size - 1;
  const sizes = isBinary ? [left, size - 1 - left] : [left];
  return { op, args: sizes.map((each) => randomFormula(random, each, operators, atom)) };
}

/** `signs` has the operators that the language spells otherwise. */
export function formulaText({ op, args, text }, signs = {}) {
  if (op === "atom") return text;
  const [left, right] = args.map((arg) => `(${formulaText(arg, signs)})`);
  if (op === "AU" || op === "EU") return `${op[0]} [ ${left} U ${right} ]`;
  return right ? `${left} ${signs[op] ?? op} ${right}` : `${signs[op] ?? op} ${left}`;
}
