// A model as a list of statements. One means the same in two texts if it has the same tokens in the same surroundings.
import type { Token } from "../answers.js";
import type { Question } from "../report.js";
import type { Grammar } from "./grammars.js";

export interface Statement {
  tokens: Token[];
  words: string[];
  /** The name of the module or node that it is in, and its section there. */
  part: string;
  section: string;
}

const DEPTHS: Record<string, number> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };

function depthOf(word: string, grammar: Grammar): number {
  // The rows of a case in SMV end as statements do.
  if (grammar.parts.includes("MODULE") && (word === "case" || word === "esac")) return word === "case" ? 1 : -1;
  return Object.hasOwn(DEPTHS, word) ? (DEPTHS[word] ?? 0) : 0;
}

function split(tokens: Token[], grammar: Grammar): Token[][] {
  const words = tokens.map(({ text }) => text);
  const pieces: Token[][] = [];
  let [first, depth] = [0, 0];
  words.forEach((word, at) => {
    depth = Math.max(0, depth + depthOf(word, grammar));
    const next = words[at + 1];
    const comesNew =
      next === undefined || (depth === 0 && (grammar.opens.includes(next) || grammar.alone.includes(next)));
    if (!comesNew && !(depth === 0 && (grammar.alone.includes(word) || grammar.endsAt(words, at, first)))) return;
    pieces.push(tokens.slice(first, at + 1));
    first = at + 1;
  });
  return pieces;
}

export function statementsOf(all: Token[], grammar: Grammar): Statement[] {
  let [part, section] = ["", ""];
  return split(all, grammar).map((tokens) => {
    const words = tokens.map(({ text }) => text);
    const [first = "", second = ""] = words;
    if (grammar.parts.includes(first)) part = second;
    if (grammar.opens.includes(first)) section = "";
    if (grammar.sections.includes(first)) section = first;
    const statement = { tokens, words, part, section };
    if (grammar.partEnds.includes(first)) part = "";
    return statement;
  });
}

export function areNeighbours(one: Statement, other: Statement): boolean {
  return one.part === other.part && one.section === other.section;
}

export function areSame(one: Statement, other: Statement): boolean {
  return areNeighbours(one, other) && one.words.join("\n") === other.words.join("\n");
}

export function hasAny({ words }: Statement, wanted: string[]): boolean {
  return words.some((word) => wanted.includes(word));
}

export function firstLine({ tokens }: Statement): number {
  return tokens[0]?.line ?? 0;
}

/** Whether a result is about this statement. In FSP one result is about all safety properties, and names the first. */
export function isSourceOf({ tokens, words }: Statement, { kind, name, line, column, source }: Question): boolean {
  if (kind === "safety" && words[0] === "property")
    return name.endsWith(" more") || name.split(/\W+/).includes(words[1] ?? "");
  return source === undefined && tokens.some((token) => token.line === line && token.column === column);
}

/** The text with spaces where the statements stood, so that all else keeps its place. */
export function without(text: string, statements: Statement[]): string {
  const lines = text.split("\n").map((line) => [...line]);
  for (const { line, column, endLine, endColumn } of statements.flatMap(({ tokens }) => tokens)) {
    for (let at = line; at <= endLine; at++)
      lines[at - 1]?.fill(" ", at === line ? column - 1 : 0, at === endLine ? endColumn - 1 : undefined);
  }
  return lines.map((line) => line.join("")).join("\n");
}
