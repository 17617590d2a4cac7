// Write a child's contract, and see whether the parent can be proved from contracts alone.
import { grammarOf } from "../exercise/grammars.js";
import { statementsOf, type Statement } from "../exercise/statements.js";
import { InputError, type Report } from "../report.js";
import type { Figure, Place, Trace } from "../shapes.js";
import { over, right, traceFigure, wrong, type Board, type Feedback, type Game } from "./game.js";

/** The program around the child's contract, and a contract that is strong enough. */
interface Gap {
  child: string;
  before: string;
  after: string;
  contract: string;
}

function offsetOf(text: string, line: number, column: number): number {
  const lines = text.split("\n");
  return (
    lines.slice(0, line - 1).join("\n").length +
    (line > 1 ? 1 : 0) +
    [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length
  );
}

/** The types of a node's local variables, by their names. */
function localsIn(own: Statement[], source: (statement: Statement) => string): Map<string, string> {
  const body = own.findIndex(({ words }) => words[0] === "let");
  const start = own.findLastIndex(({ words }, at) => at < body && words[0] === "var");
  const locals = new Map<string, string>();
  for (const declaration of start < 0 ? [] : own.slice(start + 1, body)) {
    const [, names = "", type = ""] = /^([^:]*):([^]*);/.exec(source(declaration)) ?? [];
    for (const name of names.split(",")) locals.set(name.trim(), type.trim());
  }
  return locals;
}

/** A contract cannot see local variables, so it declares its own. */
function equationsAsContract(own: Statement[], source: (statement: Statement) => string): string[] {
  const locals = localsIn(own, source);
  return own
    .filter(({ words }) => words[1] === "=")
    .map((equation) => {
      const name = equation.words[0] ?? "";
      const value = /=([^]*);/.exec(source(equation))?.[1]?.trim();
      return locals.has(name) ? `var ${name}: ${locals.get(name)} = ${value};` : `guarantee ${name} = (${value});`;
    });
}

/** The child is the first node. Without a contract of its own, its equations serve as the strongest one. */
function gapOf(text: string, statements: Statement[]): Gap {
  const startOf = (place?: Place): number => offsetOf(text, place?.line ?? 1, place?.column ?? 1);
  const endOf = (each?: Statement): number =>
    offsetOf(text, each?.tokens.at(-1)?.endLine ?? 1, each?.tokens.at(-1)?.endColumn ?? 1);
  const source = (each: Statement): string => text.slice(startOf(each.tokens[0]), endOf(each));
  const [head, ...others] = statements.filter(({ words }) => words[0] === "node" || words[0] === "function");
  if (!head || others.length === 0)
    throw InputError.of("the program has no node that another calls", "split it in two");
  const own = statements.filter(({ part }) => part === head.part);
  const close = own[1]?.words[0]?.endsWith("@contract")
    ? own.findIndex(({ words }) => words[0] === "*)" || words[0] === "*/")
    : 0;
  const lines = close > 0 ? own.slice(2, close).map(source) : equationsAsContract(own, source);
  return {
    child: head.part,
    before: text.slice(0, endOf(head)),
    after: text.slice(endOf(own[close])),
    contract: lines.join("\n"),
  };
}

function programFigure(text: string): Figure {
  return { shape: "text", title: "The program", text, language: "lustre" };
}

/** What is wrong with a contract, by the check of the child alone or of its parent. */
function faultIn({ results, diagnostics }: Report, child: string, isAlone: boolean): Feedback | undefined {
  if (diagnostics.some(({ severity }) => severity === "error"))
    throw new InputError(diagnostics.filter(({ severity }) => severity === "error"));
  const broken =
    results.find(({ verdict, kind }) => verdict === "violated" && kind === "obligation") ??
    results.find(({ verdict }) => verdict === "violated");
  if (broken) {
    const blame = isAlone
      ? `${child} does not keep your contract`
      : broken.kind === "obligation"
        ? "The parent does not meet your assumption"
        : "The program itself is at fault";
    return wrong(`${blame}: ${broken.summary}.`, ...traceFigure("The run that shows it", broken.trace));
  }
  const open = results.find(({ verdict, vacuous }) => verdict !== "holds" || vacuous);
  if (!open) return undefined;
  const spurious = open.evidence.spurious as Trace | undefined;
  if (!spurious) return wrong(`${open.summary}${open.reason ? `: ${open.reason}` : ""}.`);
  const sentence =
    `Your contract is true but too weak. It allows this run, which ${child} itself would never give, ` +
    `and in which ${open.name} fails.`;
  return wrong(sentence, ...traceFigure("A run that the contract wrongly allows", spurious));
}

export async function contractGame(board: Board): Promise<Game> {
  const { child, before, after, contract } = gapOf(board.text, statementsOf(await board.tokens(), grammarOf("lustre")));
  let proved: string | undefined;
  return {
    linesBefore: before.split("\n").length + 1,
    async turn() {
      if (proved) return over(`The parent is proved without a look inside ${child}.`, [programFigure(proved)]);
      return {
        prompt:
          `Write a contract for ${child}. It must be true of ${child}, ` +
          "and say enough to prove the parent, which sees nothing else of it.",
        figures: [programFigure(before + after)],
        choices: [],
        field: { label: "Contract", start: "guarantee true;" },
        hint:
          `Ask what the parent's claim needs of the outputs of ${child}, and guarantee that. ` +
          "If it is true only for some inputs, assume those.",
        best: contract,
      };
    },
    async play(written) {
      if (/\*\)|\*\//.test(written))
        return wrong("Write only the lines inside the contract, each with assume or guarantee.");
      const code = written.replace(/--.*/g, "").trim();
      if (code && !/^(assume|guarantee|mode|var|const|import|weakly)\b/.test(code))
        return wrong("Start each line of the contract with assume or guarantee.");
      if (code && !code.endsWith(";")) return wrong("End each line of the contract with a semicolon.");
      const around = (lines: string): string =>
        `${before}\n(*@contract\n${lines.replace(/^(?=.)/gm, "  ")}\n*)${after}`;
      // A child without a guarantee would be inlined, and the proof would not rest on its contract.
      const [text, guarded] = [around(written), around(`${written}\nguarantee true;`)];
      const fault =
        faultIn(await board.check(guarded, { ...board.options, target: child, method: "monolithic" }), child, true) ??
        faultIn(await board.check(guarded, { ...board.options, method: "abstraction" }), child, false);
      if (!fault) proved = text;
      return fault ?? right(`${child} keeps your contract, and the parent meets its assumptions.`);
    },
  };
}
