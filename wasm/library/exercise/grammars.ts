// As much of each language as the grader must know: where its statements end, and what they are for.

export interface Grammar {
  /** Outside brackets, these begin a statement, */
  opens: string[];
  /** these are one by themselves, */
  alone: string[];
  /** and this says whether one ends after the token at `at`. `first` is where it began. */
  endsAt: (words: string[], at: number, first: number) => boolean;
  /** These begin a named part, such as a module, and these end it. */
  parts: string[];
  partEnds: string[];
  /** Those of `alone` that decide what the next statements mean. */
  sections: string[];
  /** A statement with one of these is a property, */
  properties: string[];
  /** defines a word for properties, */
  vocabulary: string[];
  /** or takes runs away with nothing to prove for it; the last kind only in the target. */
  constraints: string[];
  targetConstraints: string[];
  /** A property that holds if none of the variables ever changes. */
  frozen?: (variables: string[]) => string;
}

const words = (list: string): string[] => list.split(" ");

const PLAIN: Grammar = {
  opens: [],
  alone: [],
  endsAt: (all, at) => all[at] === ";",
  parts: [],
  partEnds: [],
  sections: [],
  properties: [],
  vocabulary: [],
  constraints: [],
  targetConstraints: [],
};

const FSP_DECLARATIONS = words("const range set progress fluent assert menu constraint ltl_property");

/** Whether `NAME =` or `||NAME(…) =` begins here. */
function isProcessAt(all: string[], at: number): boolean {
  const name = all[at] === "||" ? at + 1 : at;
  const after = all[name + 1] === "(" ? all.indexOf(")", name) + 1 : name + 1;
  return /^[A-Z]/.test(all[name] ?? "") && all[after] === "=";
}

/** A process ends with a full stop, which a label has too. A declaration ends where the next thing begins. */
function endsFsp(all: string[], at: number, first: number): boolean {
  if (FSP_DECLARATIONS.includes(all[first] ?? "")) return at > first && isProcessAt(all, at + 1);
  return all[at] === "." && !/^[a-z[{]/.test(all[at + 1] ?? "");
}

/** `module NAME` and `rewards "NAME"` have no sign at their end. */
function endsPrism(all: string[], at: number, first: number): boolean {
  const isHead = all[first] === "module" ? at > first : all[first] === "rewards" && !all[at + 1]?.startsWith('"');
  return isHead || all[at] === ";";
}

const SMV_SECTIONS = words("VAR IVAR FROZENVAR DEFINE CONSTANTS ASSIGN");
const SMV_PROPERTIES = words("INVARSPEC SPEC CTLSPEC LTLSPEC PSLSPEC COMPUTE");

const GRAMMARS: Record<string, Grammar> = {
  fsp: {
    ...PLAIN,
    opens: [...FSP_DECLARATIONS, ...words("property minimal deterministic")],
    endsAt: endsFsp,
    properties: words("property progress assert ltl_property"),
    vocabulary: ["fluent"],
  },
  smv: {
    ...PLAIN,
    opens: [...SMV_PROPERTIES, ...words("MODULE INIT TRANS INVAR FAIRNESS JUSTICE COMPASSION ISA")],
    alone: SMV_SECTIONS,
    parts: ["MODULE"],
    sections: SMV_SECTIONS,
    properties: SMV_PROPERTIES,
    constraints: ["INVAR", "TRANS"],
    frozen: (variables) => `INVARSPEC ${variables.map((name) => `next(${name}) = ${name}`).join(" & ")}`,
  },
  lustre: {
    ...PLAIN,
    opens: words("node function"),
    alone: words("var let tel (*@contract /*@contract *) */"),
    parts: words("node function contract"),
    partEnds: ["tel"],
    properties: words("guarantee ensure check --%PROPERTY --!PROPERTY"),
    constraints: words("assert imported"),
    targetConstraints: words("assume import"),
    frozen: (variables) => `true -> ${variables.map((name) => `(${name} = pre ${name})`).join(" and ")}`,
  },
  cubicle: {
    ...PLAIN,
    opens: words("type const var array init invariant unsafe transition predicate number_procs"),
    properties: ["unsafe"],
    constraints: words("invariant number_procs"),
  },
  vmt: {
    ...PLAIN,
    endsAt: (all, at) => all[at] === ")",
    properties: words(":invar-property :live-property"),
    constraints: words("assert :trans :invar :axiom"),
  },
  prism: {
    ...PLAIN,
    opens: words("module rewards"),
    alone: words("dtmc ctmc mdp probabilistic stochastic nondeterministic endmodule endrewards endinit"),
    endsAt: endsPrism,
    parts: words("module rewards"),
    partEnds: words("endmodule endrewards"),
    vocabulary: ["label"],
  },
};

export function grammarOf(language: string | undefined): Grammar {
  return GRAMMARS[language ?? ""] ?? PLAIN;
}
