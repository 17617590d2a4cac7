// Seeded random Cubicle systems, and a plain search of their instances that knows nothing of the engine.
import { seeded } from "./random-lustre.js";

const TRUTHS = ["False", "True"];
const VALUES = { Pc: ["A", "B", "C"], Flag: TRUTHS, Mark: TRUTHS, Lock: TRUTHS, Mode: ["A", "B", "C"] };
export const ARRAYS = ["Pc", "Flag", "Mark"];

function randomAtom(random, indices) {
  const name = random.pick(
    indices.length === 0 ? ["Lock", "Mode"] : ["Pc", "Pc", "Flag", "Mark", "Lock", "Mode", "Turn"],
  );
  const equal = random.below(4) > 0;
  if (name === "Turn") return { name, equal, process: random.pick(indices) };
  return {
    name,
    equal,
    index: ARRAYS.includes(name) ? random.pick(indices) : undefined,
    value: random.pick(VALUES[name]),
  };
}

function randomUpdate(random, name, parameters) {
  if (name === "Turn") return { name, process: random.pick(parameters) };
  const value = () => random.pick(VALUES[name]);
  if (!ARRAYS.includes(name)) return { name, value: random.below(8) === 0 ? "?" : value() };
  const cases = [{ when: { same: "i" }, value: value() }];
  if (random.below(3) === 0) cases.push({ when: randomAtom(random, ["j"]), value: value() });
  return { name, cases };
}

/** Updates that copy, negate or swap whole arrays, and so read what the same rule writes. */
function wholeArrayUpdates(random) {
  const from = (name, source) => ({ name, source, isNegated: random.below(3) > 0 });
  const [one, other] = random.pick([
    ["Flag", "Mark"],
    ["Mark", "Flag"],
  ]);
  return random.pick([[from(one, one)], [from(one, one)], [from(one, other)], [from(one, other), from(other, one)]]);
}

function randomRule(random, ordered) {
  const parameters = random.below(4) === 0 ? ["i", "k"] : ["i"];
  const guard = [{ name: "Pc", equal: true, index: "i", value: random.pick(["A", "A", "B", "C"]) }];
  for (let more = random.below(3); more > 0; more--) guard.push(randomAtom(random, parameters));
  if (ordered && parameters.length === 2) guard.push({ less: ["i", "k"] });
  const others = random.below(4) === 0 ? [randomAtom(random, ["j"]), ...(ordered ? [{ less: ["i", "j"] }] : [])] : [];
  const names = ["Pc", "Flag", "Lock", "Mode", "Turn"].filter(
    (name) => random.below(name === "Pc" ? 8 : 3) >= (name === "Pc" ? 1 : 2),
  );
  const whole = random.below(3) === 0 ? wholeArrayUpdates(random) : [];
  const rest = names.filter((name) => !whole.some((update) => update.name === name));
  return {
    parameters,
    guard,
    others,
    updates: [...whole, ...rest.map((name) => randomUpdate(random, name, parameters))],
  };
}

export function randomSystem(seed) {
  const random = seeded(seed);
  const ordered = random.below(4) === 0;
  const rules = Array.from({ length: 4 + random.below(4) }, () => randomRule(random, ordered));
  const at = (index, value) => ({ name: "Pc", equal: true, index, value });
  const flag = (index) => ({ name: random.pick(["Flag", "Mark"]), equal: true, index, value: random.pick(TRUTHS) });
  const places = [at("x", random.pick(["B", "C"])), at("y", random.pick(["B", "C"])), randomAtom(random, ["x", "y"])];
  const start = { Pc: "A", Flag: random.pick(TRUTHS), Mark: random.pick(TRUTHS), Lock: "False", Mode: "A" };
  const flags = ["x", "y"].map(flag).map((atom) => ({ ...atom, equal: atom.value !== start[atom.name] }));
  return { ordered, start, rules, unsafe: random.below(3) === 0 ? flags : places };
}

function atomText({ name, equal, index, value, process, same, less }) {
  if (same) return `j = ${same}`;
  if (less) return less.join(" < ");
  return `${name}${index ? `[${index}]` : ""} ${equal ? "=" : "<>"} ${value ?? process}`;
}

function ruleText({ parameters, guard, others, updates }, number) {
  const conditions = [
    ...guard.map(atomText),
    ...(others.length > 0 ? [`forall_other j. (${others.map(atomText).join(" || ")})`] : []),
  ];
  const updateText = ({ name, value, process, cases, source, isNegated }) => {
    if (isNegated) return `${name}[j] := case | ${source}[j] = True : False | _ : True`;
    if (source) return `${name}[j] := case | _ : ${source}[j]`;
    if (!cases) return `${name} := ${value ?? process}`;
    return `${name}[j] := case ${cases.map((each) => `| ${atomText(each.when)} : ${each.value}`).join(" ")} | _ : ${name}[j]`;
  };
  return `transition t${number} (${parameters.join(" ")}) requires { ${conditions.join(" && ")} } { ${updates.map(updateText).join("; ")} }`;
}

export function systemText({ start, rules, unsafe }) {
  return `type t = A | B | C
var Lock : bool var Mode : t var Turn : proc array Pc[proc] : t array Flag[proc] : bool array Mark[proc] : bool
init (z) { Pc[z] = A && Flag[z] = ${start.Flag} && Mark[z] = ${start.Mark} && Lock = False && Mode = A }
unsafe (x y) { ${unsafe.map(atomText).join(" && ")} }
${rules.map(ruleText).join("\n")}`;
}

function holds({ name, equal, index, value, process, same, less }, state, given) {
  if (same) return given.j === given[same];
  if (less) return given[less[0]] < given[less[1]];
  return ((index ? state[name][given[index]] : state[name]) === (value ?? given[process])) === equal;
}

function assignments([first, second], processes) {
  if (!second) return processes.map((one) => ({ [first]: one }));
  return processes.flatMap((one) =>
    processes.filter((other) => other !== one).map((other) => ({ [first]: one, [second]: other })),
  );
}

function fire(rule, state, given, processes) {
  const rest = processes.filter((j) => !Object.values(given).includes(j));
  if (!rule.guard.every((atom) => holds(atom, state, given))) return [];
  if (rule.others.length > 0 && !rest.every((j) => rule.others.some((atom) => holds(atom, state, { ...given, j }))))
    return [];
  const options = ({ name, value, process, cases, source, isNegated }) => {
    if (source) return [state[source].map((truth) => TRUTHS[Number((truth === "True") !== isNegated)])];
    if (!cases) return value === "?" ? VALUES[name] : [value ?? given[process]];
    return [
      processes.map((j) => cases.find(({ when }) => holds(when, state, { ...given, j }))?.value ?? state[name][j]),
    ];
  };
  return rule.updates.reduce(
    (states, update) => states.flatMap((next) => options(update).map((value) => ({ ...next, [update.name]: value }))),
    [state],
  );
}

/**
 * The steps of a shortest violation with so many processes, or Infinity; and the number of states if there is none.
 * In Cubicle, Turn may start as no process at all.
 */
export function search({ start, rules, unsafe }, size, hasOutsider = true) {
  const processes = [...Array(size).keys()];
  const arrays = Object.fromEntries(ARRAYS.map((name) => [name, processes.map(() => start[name])]));
  let layer = [...processes, ...(hasOutsider ? [-1] : [])].map((Turn) => ({ ...start, ...arrays, Turn }));
  const key = (state) => Object.values(state).join();
  const seen = new Set(layer.map(key));
  for (let steps = 0; layer.length > 0; steps++) {
    const isBad = (state) =>
      assignments(["x", "y"], processes).some((given) => unsafe.every((atom) => holds(atom, state, given)));
    if (layer.some(isBad)) return { steps };
    layer = layer
      .flatMap((state) =>
        rules.flatMap((rule) =>
          assignments(rule.parameters, processes).flatMap((given) => fire(rule, state, given, processes)),
        ),
      )
      .filter((state) => seen.size < seen.add(key(state)).size);
  }
  return { steps: Infinity, states: seen.size };
}
