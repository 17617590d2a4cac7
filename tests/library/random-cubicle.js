// Seeded random Cubicle systems, and a plain search of their instances that knows nothing of the engine.
import { seeded } from "./random-lustre.js";

const VALUES = { Pc: ["A", "B", "C"], Flag: ["False", "True"], Lock: ["False", "True"], Mode: ["A", "B", "C"] };
const ARRAYS = ["Pc", "Flag"];

function randomAtom(random, indices) {
  const name = random.pick(indices.length === 0 ? ["Lock", "Mode"] : ["Pc", "Pc", "Flag", "Lock", "Mode", "Turn"]);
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

function randomRule(random, ordered) {
  const parameters = random.below(4) === 0 ? ["i", "k"] : ["i"];
  const guard = [{ name: "Pc", equal: true, index: "i", value: random.pick(["A", "A", "B", "C"]) }];
  for (let more = random.below(3); more > 0; more--) guard.push(randomAtom(random, parameters));
  if (ordered && parameters.length === 2) guard.push({ less: ["i", "k"] });
  const others = random.below(4) === 0 ? [randomAtom(random, ["j"]), ...(ordered ? [{ less: ["i", "j"] }] : [])] : [];
  const names = ["Pc", "Flag", "Lock", "Mode", "Turn"].filter(
    (name) => random.below(name === "Pc" ? 8 : 3) >= (name === "Pc" ? 1 : 2),
  );
  return { parameters, guard, others, updates: names.map((name) => randomUpdate(random, name, parameters)) };
}

export function randomSystem(seed) {
  const random = seeded(seed);
  const ordered = random.below(4) === 0;
  const rules = Array.from({ length: 4 + random.below(4) }, () => randomRule(random, ordered));
  const at = (index, value) => ({ name: "Pc", equal: true, index, value });
  return {
    rules,
    unsafe: [at("x", random.pick(["B", "C"])), at("y", random.pick(["B", "C"])), randomAtom(random, ["x", "y"])],
  };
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
  const updateText = ({ name, value, process, cases }) =>
    cases
      ? `${name}[j] := case ${cases.map((each) => `| ${atomText(each.when)} : ${each.value}`).join(" ")} | _ : ${name}[j]`
      : `${name} := ${value ?? process}`;
  return `transition t${number} (${parameters.join(" ")}) requires { ${conditions.join(" && ")} } { ${updates.map(updateText).join("; ")} }`;
}

export function systemText({ rules, unsafe }) {
  return `type t = A | B | C
array Pc[proc] : t array Flag[proc] : bool var Lock : bool var Mode : t var Turn : proc
init (z) { Pc[z] = A && Flag[z] = False && Lock = False && Mode = A }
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
  const options = ({ name, value, process, cases }) => {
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

/** The steps of a shortest violation with so many processes, or Infinity; and the number of states if there is none. */
export function search({ rules, unsafe }, size) {
  const processes = [...Array(size).keys()];
  const start = { Pc: processes.map(() => "A"), Flag: processes.map(() => "False"), Lock: "False", Mode: "A" };
  let layer = [...processes, -1].map((Turn) => ({ ...start, Turn }));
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
