// Random modular SMV models, each with its meaning written out in JavaScript. A point is {now, next, input, running}.

const TYPES = [
  { text: "boolean", values: [false, true] },
  { text: "boolean", values: [false, true] },
  { text: "0..2", values: [0, 1, 2] },
  { text: "-1..0", values: [-1, 0] },
  { text: "{red, green, 7}", values: ["red", "green", 7] },
];

const literal = (value) => (typeof value === "boolean" ? String(value).toUpperCase() : String(value));
const pathOf = (variable, time) => (time === "next" ? `next(top.m${variable.index}.v)` : `top.m${variable.index}.v`);

/** `sources` are [variable, time] pairs, or "input". */
export function condition(random, sources, depth = 1) {
  if (depth > 0 && random.chance(50)) {
    const [left, right] = [0, 1].map(() => condition(random, sources, depth - 1));
    const [sign, combine] = random.pick([
      ["&", (a, b) => a && b],
      ["|", (a, b) => a || b],
      ["xor", (a, b) => a !== b],
    ]);
    return { text: `(${left.text} ${sign} ${right.text})`, holds: (at) => combine(left.holds(at), right.holds(at)) };
  }
  const source = random.pick(sources);
  if (source === "input") return { text: "top.m0.key", holds: (at) => at.input };
  const [variable, time] = source;
  const value = random.pick(variable.type.values);
  const isEqual = random.chance(50);
  return {
    text: `(${pathOf(variable, time)} ${isEqual ? "=" : "!="} ${literal(value)})`,
    holds: (at) => (at[time][variable.index] === value) === isEqual,
  };
}

function choices(random, type, sources, depth = 2) {
  if (depth > 0 && sources.length > 0 && random.chance(75)) {
    const test = condition(random, sources);
    const [then, otherwise] = [0, 1].map(() => choices(random, type, sources, depth - 1));
    return {
      text: `case ${test.text} : ${then.text}; TRUE : ${otherwise.text}; esac`,
      values: (at) => (test.holds(at) ? then : otherwise).values(at),
    };
  }
  const alike = sources.filter(([variable]) => variable.type === type);
  if (alike.length > 0 && random.chance(45)) {
    const [variable, time] = random.pick(alike);
    return { text: pathOf(variable, time), values: (at) => [at[time][variable.index]] };
  }
  const values = random.some(1, random.chance(25) ? 3 : 1, () => random.pick(type.values));
  return { text: `{${values.map(literal).join(", ")}}`, values: () => values };
}

function addRules(random, model, variable) {
  const { index, type } = variable;
  const near = model.variables.filter((other) => Math.abs(other.index - index) <= 1);
  const now = near.map((other) => [other, "now"]);
  const earlier = (time) => near.filter((other) => other.index < index).map((other) => [other, time]);
  const inStep = [...now, ...now, ...(model.hasInput && index < 2 ? ["input"] : [])];
  const add = (list, text, holds) => {
    variable.lines.push(text);
    list.push(holds);
  };
  const assign = (list, target, sources, time, isIdle = () => false) => {
    const { text, values } = choices(random, type, sources);
    const allowed = (at) => (isIdle(at) ? [at.now[index]] : values(at));
    add(list, `ASSIGN ${target} := ${text};`, (at) => allowed(at).includes(at[time][index]));
  };
  const constrain = (list, keyword, sources) => {
    const [first, second] = [0, 1].map(() => condition(random, sources));
    add(list, `${keyword} ${first.text} | ${second.text}`, (at) => first.holds(at) || second.holds(at));
  };
  if (index > 0 && random.chance(15)) {
    assign(model.invar, "v", earlier("now"), "now");
  } else {
    const isIdle = (at) => model.hasProcesses && at.running !== index;
    if (random.chance(90)) assign(model.init, "init(v)", random.chance(20) ? earlier("now") : [], "now");
    if (random.chance(92)) assign(model.trans, "next(v)", [...inStep, ...earlier("next")], "next", isIdle);
  }
  if (random.chance(8)) constrain(model.init, "INIT", now);
  if (random.chance(8)) constrain(model.invar, "INVAR", now);
  if (random.chance(15)) constrain(model.trans, "TRANS", [...inStep, [variable, "next"]]);
  const [trigger, response] = [0, 1].map(() => condition(random, inStep));
  if (random.chance(15)) add(model.justice, `JUSTICE ${response.text}`, [() => true, response.holds]);
  if (random.chance(10))
    add(model.compassion, `COMPASSION (${trigger.text}, ${response.text})`, [trigger.holds, response.holds]);
  if (model.hasProcesses && random.chance(50))
    add(model.justice, "FAIRNESS running", [() => true, (at) => at.running === index]);
}

export function randomModel(random, least, most) {
  const variables = random.some(least, most, (index) => ({ index, type: random.pick(TYPES), lines: [] }));
  const model = { variables, hasInput: random.chance(30), hasProcesses: random.chance(20) };
  Object.assign(model, { init: [], trans: [], invar: [], justice: [], compassion: [] });
  if (model.hasInput) variables[0].lines.push("IVAR key : boolean;");
  variables.forEach((variable) => addRules(random, model, variable));
  const modules = variables.map(
    ({ index, type, lines }) => `MODULE t${index}(top)\nVAR v : ${type.text};\n${lines.join("\n")}`,
  );
  const instances = variables.map(({ index }) => `m${index} : ${model.hasProcesses ? "process " : ""}t${index}(self);`);
  model.text = `${modules.join("\n")}\nMODULE main\nDEFINE top := self;\nVAR ${instances.join(" ")}\n`;
  return model;
}

/** A node for each reachable state with each input, and its distance from the start. */
export function explore(model) {
  const product = (lists) =>
    lists.reduce((all, list) => all.flatMap((start) => list.map((item) => [...start, item])), [[]]);
  const all = (rules, at) => rules.every((holds) => holds(at));
  const states = product(model.variables.map(({ type }) => type.values)).filter((now) => all(model.invar, { now }));
  const movers = model.hasProcesses ? [-1, ...model.variables.keys()] : [-1];
  const inputs = product([model.hasInput ? [false, true] : [false], movers]);
  const reached = new Map();
  const reach = (state, depth) => {
    if (!reached.has(state))
      reached.set(
        state,
        inputs.map(([input, running]) => ({ state, now: state, input, running, depth })),
      );
    return reached.get(state);
  };
  const initial = states.filter((now) => all(model.init, { now })).flatMap((state) => reach(state, 0));
  for (const nodes of reached.values()) {
    for (const node of nodes) {
      const { now, input, running } = node;
      const targets = states.filter((next) => all(model.trans, { now, input, running, next }));
      node.next = targets.flatMap((state) => reach(state, node.depth + 1));
    }
  }
  const { justice, compassion } = model;
  return {
    nodes: [...reached.values()].flat(),
    initial,
    justice,
    pairs: [...justice, ...compassion],
    states: reached.size,
  };
}
