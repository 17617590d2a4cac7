// Seeded random hierarchies of Lustre nodes, and a plain interpreter for them that knows nothing of the engine.

export function seeded(seed) {
  let state = seed * 2654435761 + 1;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

function randomFormula(random, now, earlier, depth) {
  const kind = random.below(depth === 0 ? 4 : 9);
  if (kind < 3 && now.length > 0) return { name: random.pick(now) };
  if (kind < 4) return { first: random.below(4) > 0, pre: random.pick(earlier) };
  const part = () => randomFormula(random, now, earlier, depth - 1);
  return kind === 4 ? { not: part() } : { sign: random.pick(["and", "or", "or", "=>"]), left: part(), right: part() };
}

/**
 * Every node has the inputs a and b and the outputs x and y. Calls may feed each other, with or without a delay, and may
 * have a clock and a restart.
 */
function randomNode(random, index) {
  const calls = Array.from({ length: index === 0 ? 0 : 1 + random.below(2) }, () => ({ node: random.below(index) }));
  const results = calls.flatMap((_, call) => [`x${call}`, `y${call}`]);
  const all = ["a", "b", "x", "y", ...results];
  calls.forEach((call, at) => {
    const now = ["a", "b", ...(random.below(4) === 0 ? results : results.slice(0, 2 * at))];
    call.inputs = [0, 1].map(() => randomFormula(random, now, all, random.below(2)));
    if (random.below(4) === 0) call.clock = randomFormula(random, ["a", "b"], all, 0);
    if (random.below(4) === 0) call.reset = randomFormula(random, ["a", "b"], all, 0);
  });
  const outputs = ["a", "b"].map((input) => randomFormula(random, [input, ...results], all, random.below(2)));
  const visible = ["a", "b", "x", "y"];
  const clauses = (count, now) =>
    Array.from({ length: count }, () => randomFormula(random, now, visible, random.below(3) >> 1));
  const guarantees = clauses(random.below(3), ["x", "y", "x", "y", "a"]);
  return {
    calls,
    outputs,
    assumptions: clauses(random.below(4), ["a", "b"]),
    guarantees: [{ name: "x" }, ...guarantees].slice(random.below(2)),
  };
}

export function randomProgram(seed) {
  const random = seeded(seed);
  return Array.from({ length: 2 + random.below(2) }, (_, index) => randomNode(random, index));
}

function formulaText(formula) {
  if (formula.name) return formula.name;
  if (formula.pre) return `(${formula.first} -> pre ${formula.pre})`;
  if (formula.not) return `(not ${formulaText(formula.not)})`;
  return `(${formulaText(formula.left)} ${formula.sign} ${formulaText(formula.right)})`;
}

function callText({ node, inputs, clock, reset }) {
  const callee = reset ? `(restart N${node} every ${formulaText(reset)})` : `N${node}`;
  const call = `${callee}(${inputs.map(formulaText).join(", ")})`;
  return clock ? `condact(${formulaText(clock)}, ${call}, false, false)` : call;
}

export function programText(program) {
  const nodeText = (node, index) => [
    `node N${index}(a, b: bool) returns (x, y: bool);`,
    "(*@contract",
    ...node.assumptions.map((formula) => `assume ${formulaText(formula)};`),
    ...node.guarantees.map((formula) => `guarantee ${formulaText(formula)};`),
    "*)",
    ...node.calls.map((_, at) => `var x${at}, y${at}: bool;`),
    "let",
    ...node.calls.map((call, at) => `x${at}, y${at} = ${callText(call)};`),
    `x = ${formulaText(node.outputs[0])}; y = ${formulaText(node.outputs[1])};`,
    index === program.length - 1 ? "--%MAIN;\ntel" : "tel",
  ];
  return program.flatMap(nodeText).join("\n");
}

/** One instant of a node and all below it, evaluated on demand. Values that are not known yet are undefined. */
function instant(program, node, inputs, before) {
  const known = new Map();
  const value = (formula) => {
    if (formula.name) return stream(formula.name);
    if (formula.pre) return before ? before.streams[formula.pre] : formula.first;
    if (formula.not) return negate(value(formula.not));
    const sides = [formula.sign === "=>" ? negate(value(formula.left)) : value(formula.left), value(formula.right)];
    const decisive = formula.sign !== "and";
    return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
  };
  const negate = (truth) => (truth === undefined ? undefined : !truth);
  const calls = node.calls.map((call, at) => {
    const [inputs, last] = [call.inputs.map((input) => () => value(input)), before?.children[at]];
    const going = instant(program, program[call.node], inputs, last);
    const restarted = call.reset && instant(program, program[call.node], inputs, undefined);
    const resting = {
      stream: (name) => before?.streams[name + at] ?? false,
      assumed: () => going.assumed().map(() => true),
      claims: () => going.claims().map(() => true),
      state: () => last,
    };
    return () => {
      const [ticks, restarts] = [!call.clock || value(call.clock), !!call.reset && value(call.reset)];
      if (ticks === undefined || restarts === undefined) return { stream: () => undefined };
      return !ticks ? resting : restarts ? restarted : going;
    };
  });
  const children = () => calls.map((call) => call());
  const compute = (name) => {
    if (name.length > 1) return calls[name[1]]().stream(name[0]);
    return "ab".includes(name) ? inputs["ab".indexOf(name)]() : value(node.outputs["xy".indexOf(name)]);
  };
  function stream(name) {
    if (known.has(name)) return known.get(name);
    known.set(name, undefined);
    const found = compute(name);
    if (found === undefined) known.delete(name);
    else known.set(name, found);
    return found;
  }
  const names = ["a", "b", "x", "y", ...node.calls.flatMap((_, at) => [`x${at}`, `y${at}`])];
  return {
    stream,
    assumed: () => node.assumptions.map(value),
    claims: () => [
      ...node.guarantees.map(value),
      ...children().flatMap((child) => [...child.assumed(), ...child.claims()]),
    ],
    state: () => ({
      streams: Object.fromEntries(names.map((name) => [name, stream(name)])),
      children: children().map((child) => child.state()),
    }),
  };
}

/** For each claim, in the report's order, the first instant at which it can fail; undefined if it never can. */
export function firstFailures(program) {
  const top = program.at(-1);
  let failures;
  const seen = new Set();
  for (let depth = 0, layer = [undefined]; layer.length > 0; depth++) {
    const next = [];
    for (const before of layer) {
      for (const bits of [0, 1, 2, 3]) {
        const now = instant(program, top, [() => bits % 2 === 1, () => bits > 1], before);
        failures ??= now.claims().map(() => undefined);
        if (now.assumed().includes(false)) continue;
        now.claims().forEach((holds, at) => (failures[at] ??= holds ? undefined : depth));
        const state = now.state();
        if (seen.size < seen.add(JSON.stringify(state)).size) next.push(state);
      }
    }
    layer = next;
  }
  return failures;
}
