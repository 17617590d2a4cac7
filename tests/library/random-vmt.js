// The random systems of random-cubicle.js that have no order, written as VMT.
import { ARRAYS } from "./random-cubicle.js";

const SORTS = { Pc: "Int", Flag: "Bool", Mark: "Bool", Lock: "Bool", Mode: "Int", Turn: "node" };
const LITERALS = { A: "0", B: "1", C: "2", False: "false", True: "true" };

const all = (parts) => `(and true ${parts.join(" ")})`;
const place = (name, index) => (index ? `(${name} ${index})` : name);
const binders = (names) => `(${names.map((name) => `(${name} node)`).join(" ")})`;
const apart = (names) => (names.length > 1 ? [`(distinct ${names.join(" ")})`] : []);

function atomText({ name, equal, index, value, process, same }) {
  if (same) return `(= j ${same})`;
  return `(${equal ? "=" : "distinct"} ${place(name, index)} ${process ?? LITERALS[value]})`;
}

function updateText({ name, value, process, cases, source, isNegated }) {
  if (value === "?") return SORTS[name] === "Int" ? `(<= 0 ${name}2 2)` : `(= ${name}2 ${name}2)`;
  if (!ARRAYS.includes(name)) return `(= ${name}2 ${process ?? LITERALS[value]})`;
  const copied = isNegated ? `(not (${source} j))` : `(${source} j)`;
  const choose = (rest, each) => `(ite ${atomText(each.when)} ${LITERALS[each.value]} ${rest})`;
  return `(forall ((j node)) (= (${name}2 j) ${source ? copied : cases.reduceRight(choose, `(${name} j)`)}))`;
}

function actionText({ parameters, guard, others, updates }, number) {
  const excuses = [...parameters.map((parameter) => `(= j ${parameter})`), ...others.map(atomText)];
  const rest = others.length > 0 ? [`(forall ((j node)) (or ${excuses.join(" ")}))`] : [];
  const body = all([...apart(parameters), ...guard.map(atomText), ...rest, ...updates.map(updateText)]);
  return `(define-fun t${number} () Bool (! (exists ${binders(parameters)} ${body}) :action t${number}))`;
}

function declaration([name, sort]) {
  const [domain, parameters, index] = ARRAYS.includes(name) ? ["node", "(j node)", "j"] : ["", "", ""];
  return `(declare-fun ${name} (${domain}) ${sort}) (declare-fun ${name}2 (${domain}) ${sort})
(define-fun .${name} (${parameters}) ${sort} (! ${place(name, index)} :next ${name}2))`;
}

export function vmtText({ start, rules, unsafe }) {
  const isSet = ([name, value]) => atomText({ name, equal: true, index: ARRAYS.includes(name) && "j", value });
  const bad = `(exists ${binders(["x", "y"])} ${all([...apart(["x", "y"]), ...unsafe.map(atomText)])})`;
  return `(declare-sort node 0)
${Object.entries(SORTS).map(declaration).join("\n")}
(define-fun start () Bool (! (forall ((j node)) ${all(Object.entries(start).map(isSet))}) :init true))
(define-fun safe () Bool (! (not ${bad}) :invar-property 0))
${rules.map(actionText).join("\n")}`;
}
