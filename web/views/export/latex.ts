// Any text as LaTeX that pdflatex takes with no package.

const COMMANDS: Record<string, string> = {
  "\\": String.raw`\textbackslash{}`,
  "~": String.raw`\textasciitilde{}`,
  "^": String.raw`\textasciicircum{}`,
  "<": String.raw`\textless{}`,
  ">": String.raw`\textgreater{}`,
  "|": String.raw`\textbar{}`,
  "`": String.raw`\textasciigrave{}`,
  '"': String.raw`\texttt{"}`,
  "…": String.raw`\dots{}`,
  "–": "--",
  "✓": String.raw`$\surd$`,
};

const MATHS: Record<string, string> = {
  "→": "to",
  "↻": "circ",
  "≤": "le",
  "≥": "ge",
  "≠": "ne",
  "≈": "approx",
  "¬": "neg",
  "∧": "wedge",
  "∨": "vee",
  "∞": "infty",
  "×": "times",
  "✗": "times",
  "·": "cdot",
  "•": "bullet",
  "●": "bullet",
  "⊞": "oplus",
  λ: "lambda",
  ε: "varepsilon",
  τ: "tau",
};

/** ASCII, and the letters that LaTeX's first font encoding can build. */
const PLAIN = /^([ -~]|[A-Za-z][\u0300-\u0304\u0306-\u0308\u030A-\u030C]|[cC]\u0327|[ßæÆøØœŒłŁ])$/;
const LAST_BUILT_LETTER = 0x17f;

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (COMMANDS[character]) return COMMANDS[character];
  if (MATHS[character]) return `$\\${MATHS[character]}$`;
  if ("#$%&_{}".includes(character)) return `\\${character}`;
  // After the end of a row, [ and * would be read as its arguments; and two hyphens would become a dash.
  if ("[]*-".includes(character)) return `{${character}}`;
  if (/\s|\p{C}/u.test(character)) return " ";
  if (code <= LAST_BUILT_LETTER && PLAIN.test(character.normalize("NFD"))) return character;
  // XeLaTeX and LuaLaTeX take any character, and pdflatex gets its number.
  return String.raw`{\ifdefined\Umathchar ${character}\else U+${code.toString(16).toUpperCase()}\fi}`;
}

export function latexText(text: string): string {
  return [...text].map(escaped).join("");
}
