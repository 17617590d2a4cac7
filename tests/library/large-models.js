// Models of any size, for the tests of the limits. Each has a property, and takes the number of repeats.
export const list = (count, each, separator = "\n") =>
  Array.from({ length: count }, (_, at) => each(at)).join(separator);
export const nest = (open, middle, close, count) => open.repeat(count) + middle + close.repeat(count);

/** Whole models around one expression, with further definitions. */
export const around = {
  fsp: (formula, more = "") => `P = (a -> b -> P). fluent F = <a, b> ${more}\nassert A = ${formula}`,
  smv: (formula, more = "") => `MODULE main VAR a : boolean; x : 0..3; INVARSPEC ${formula}\n${more}`,
  lustre: (formula, more = "") =>
    `${more}\nnode N(a: bool; x: int) returns (o: bool); let o = ${formula}; check o; tel`,
  cubicle: (formula, more = "") => `var X : int ${more}\ninit () { X = 0 } unsafe () { ${formula} }`,
  vmt: (formula, more = "") =>
    `(declare-fun x () Int) (define-fun s () Int (! x :next y)) ${more}\n(define-fun p () Bool (! ${formula} :invar-property 0))`,
  prism: (formula, more = "") => `dtmc ${more}\nmodule m x : [0..1]; [] ${formula} -> (x'=1); endmodule`,
};
const { fsp, smv, lustre, cubicle, vmt, prism } = around;

/** Every construct that can hold itself. */
export const DEEP = {
  fsp: {
    brackets: (n) => `const K = ${nest("(", "1", ")", n)} P = (a[K] -> P).`,
    differences: (n) => `const K = 1${" - 1".repeat(n)} P = (a[K] -> P).`,
    choices: (n) => `P = ${nest("(a -> ", "P", ")", n)}.`,
    conditions: (n) => `P = ${"if 0 then STOP else ".repeat(n)}(a -> P).`,
    "parts of a label": (n) => `P = (a${".a".repeat(n)} -> P).`,
    sets: (n) => `P = (${nest("{", "a", "}", n / 2)} -> P).`,
    "long labels in sets": (n) => `P = (${nest(`{${"a.".repeat(19)}`, "a", "}", n / 24)} -> P).`,
    composites: (n) => `P = (a -> P). ||C = ${nest("(P || ", "P", ")", n)}.`,
    "named composites": (n) => `P = (a -> P). ||C0 = (P). ${list(n / 2, (at) => `||C${at + 1} = (C${at}).`)}`,
    sequences: (n) => `P0 = (a -> END). ${list(n / 2, (at) => `P${at + 1} = P${at}; END.`)}`,
    foralls: (n) => `P = (a -> P). ||C = ${"forall [0..0] ".repeat(n / 2)} P.`,
    relabellings: (n) => `P = (a -> P)/{${nest("forall [0..0] {", "b/a", "}", n / 2)}}.`,
    negations: (n) => fsp(`${"!".repeat(n)}F`),
    quantifiers: (n) => fsp(`${"forall [i:0..0] ".repeat(n / 2)}F`),
  },
  smv: {
    brackets: (n) => smv(nest("(", "a", ")", n)),
    implications: (n) => smv(`a${" -> a".repeat(n)}`),
    cases: (n) => smv(nest("case a : ", "a", "; TRUE : a; esac", n)),
    "arrays in DEFINEs": (n) => smv(`d${n} = d${n}`, `DEFINE d0 := x; ${list(n, (at) => `d${at + 1} := [d${at}];`)}`),
    "array types": (n) => smv("a", `VAR r : ${"array 0..0 of ".repeat(n)} boolean;`),
    instances: (n) => smv("a", `VAR m : m0; ${list(n, (at) => `MODULE m${at} VAR m : m${at + 1};`)} MODULE m${n}`),
    "instances in arrays": (n) => {
      const module = (at) => `MODULE m${at} VAR m : ${"array 0..0 of ".repeat(23)} m${at + 1};`;
      return smv("a", `VAR m : m0; ${list(n / 24, module)} MODULE m${n / 24}`);
    },
    inclusions: (n) => smv("a", `ISA m0 ${list(n, (at) => `MODULE m${at} ISA m${at + 1}`)} MODULE m${n}`),
    "temporal operators": (n) => smv("a", `CTLSPEC ${"EF ".repeat(n)} a`),
  },
  lustre: {
    brackets: (n) => lustre(nest("(", "a", ")", n)),
    arrows: (n) => lustre(`a${" -> a".repeat(n)}`),
    calls: (n) => lustre(nest("F(", "a", ")", n), "node F(a: bool) returns (b: bool); let b = a; tel"),
    types: (n) => lustre("a", `const c: T0; ${list(n, (at) => `type T${at} = T${at + 1};`)} type T${n} = int;`),
    constants: (n) => lustre("C0", `${list(n, (at) => `const C${at} = C${at + 1};`)} const C${n} = true;`),
    "calls in if blocks": (n) => {
      const body = (at) => nest("if a then ", `b = F${at + 1}(a);`, " else b = a; fi", 22);
      const node = (at) => `node F${at}(a: bool) returns (b: bool); let ${at < n / 24 ? body(at) : "b = a;"} tel`;
      return lustre("F0(a)", list(n / 24 + 1, node));
    },
  },
  cubicle: {
    brackets: (n) => cubicle(nest("(", "X = 0", ")", n)),
    sums: (n) => cubicle(`X${" + X".repeat(n)} = 0`),
    "branches of a case": (n) =>
      cubicle("X = 1", `transition t () { X := case ${list(n, (at) => `| X = ${at} : ${at + 1}`)} }`),
    predicates: (n) =>
      cubicle(`q${n}()`, `predicate q0() { X = 0 } ${list(n, (at) => `predicate q${at + 1}() { q${at}() }`)}`),
  },
  vmt: {
    negations: (n) => vmt(nest("(not ", "(= x 0)", ")", n)),
    "values of lets": (n) => vmt(nest("(let ((v ", "true", ")) v)", n)),
    "lets over a quantified sort": (n) => {
      const lets = `(let ((v 0)) ${list(n, (at) => `(let ((v (ite (= x ${at}) ${at + 1} v)))`)} v ${")".repeat(n + 1)}`;
      const step = `(declare-sort N 0) (declare-fun on (N) Bool) (define-fun t () Bool (! (= y ${lets}) :trans true))`;
      return vmt("(forall ((n N)) (=> (on n) (< x 1)))", step);
    },
    sorts: (n) => {
      const sorts = list(n, (at) => `(define-sort S${at + 1} () (Array Int S${at}))`);
      return vmt("true", `(define-sort S0 () Int) ${sorts} (declare-fun m () S${n})`);
    },
  },
  prism: {
    brackets: (n) => prism(nest("(", "x = 0", ")", n)),
    choices: (n) => prism(`${"x = 1 ? false : ".repeat(n)} true`),
    formulas: (n) => prism(`f${n}`, `formula f0 = x = 0; ${list(n, (at) => `formula f${at + 1} = f${at};`)}`),
    systems: (n) => prism("true", `system ${nest("(", "m", ")", n)} endsystem`),
  },
};

/** Runs of one construct, which have no limit of their own. */
export const LONG = {
  fsp: {
    prefixes: (n) => `P = (${"a -> ".repeat(n)} P).`,
    aliases: (n) => `P = Q0, ${list(n, (at) => `Q${at} = Q${at + 1},`)} Q${n} = (a -> P).`,
  },
  smv: {
    conjuncts: (n) => smv(`a${" & a".repeat(n)}`),
    DEFINEs: (n) => smv("d0", `DEFINE ${list(n, (at) => `d${at} := !d${at + 1};`)} d${n} := a;`),
  },
  lustre: { conjuncts: (n) => lustre(`a${" and a".repeat(n)}`) },
  cubicle: { conjuncts: (n) => cubicle(`X = 0${" && X = 0".repeat(n)}`) },
  vmt: { lets: (n) => vmt(`(let ((v (= x 0))) ${nest("(let ((v (not v))) ", "v", ")", n)})`) },
  prism: { conjuncts: (n) => prism(`x = 0${" & x = 0".repeat(n)}`) },
};
