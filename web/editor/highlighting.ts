// One highlighter for all languages, driven by the lexicon that the engine reports.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "piecewise";

type Syntax = Language["syntax"];

interface LexerState {
  /** What ends the comment that the position is in. */
  closer?: string;
}

function readComment(stream: StringStream, state: LexerState, closer: string): string {
  const isClosed = stream.skipTo(closer) && stream.match(closer);
  if (!isClosed) stream.skipToEnd();
  state.closer = isClosed ? undefined : closer;
  return "comment";
}

function readToken(stream: StringStream, state: LexerState, syntax: Syntax, keywords: Set<string>): string | null {
  if (state.closer) return readComment(stream, state, state.closer);
  if (stream.eatSpace()) return null;
  const symbol = syntax.symbols.find((text) => stream.match(text, false)) ?? "";
  const opens = (sign: string): boolean => sign.length > symbol.length && Boolean(stream.match(sign));
  const block = syntax.blockComments.find(({ open }) => opens(open));
  if (block) return readComment(stream, state, block.close);
  if (syntax.lineComments.some(opens)) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^"[^"]*"/)) return "string";
  if (stream.match(/^\d+(\.\d+)?(e[-+]?\d+)?/i)) return "number";
  if (stream.match(/^[a-z_]\w*/i)) {
    const word = stream.current();
    return keywords.has(word) ? "keyword" : /^[A-Z]/.test(word) ? "typeName" : "variableName";
  }
  if (!symbol || !stream.match(symbol)) stream.next();
  return /[a-z]/i.test(symbol) ? "keyword" : /^[()[\]{},;.]$/.test(symbol) ? "punctuation" : "operator";
}

const style = HighlightStyle.define([
  { tag: tags.keyword, class: "code-keyword" },
  { tag: tags.comment, class: "code-comment" },
  { tag: [tags.number, tags.string], class: "code-literal" },
  { tag: tags.typeName, class: "code-name" },
  { tag: tags.operator, class: "code-operator" },
]);

export function highlighting(language: Language | undefined): Extension {
  if (!language) return [];
  const syntax = {
    ...language.syntax,
    symbols: language.syntax.symbols.toSorted((left, right) => right.length - left.length),
  };
  const keywords = new Set(syntax.keywords);
  const parser = StreamLanguage.define<LexerState>({
    startState: () => ({}),
    token: (stream, state) => readToken(stream, state, syntax, keywords),
    languageData: {
      commentTokens: { line: syntax.lineComments[0], block: syntax.blockComments[0] },
      closeBrackets: { brackets: ["(", "[", "{"] },
    },
  });
  return [parser, syntaxHighlighting(style)];
}
