// Markdown as elements. No HTML is ever parsed, so a stranger's task can neither run a script nor load a picture.
import { lexer, type MarkedToken, type Token, type Tokens } from "marked";
import type { ComponentChild, JSX } from "preact";

function all(tokens: Token[] = []): ComponentChild[] {
  return tokens.map((token) => element(token as MarkedToken));
}

function link({ href, tokens }: Tokens.Link | Tokens.Image): ComponentChild {
  if (!/^https?:\/\//i.test(href)) return all(tokens);
  return (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {all(tokens)}
    </a>
  );
}

function list({ ordered, items }: Tokens.List): JSX.Element {
  const entries = items.map(({ tokens }, at) => <li key={at}>{all(tokens)}</li>);
  return ordered ? <ol>{entries}</ol> : <ul>{entries}</ul>;
}

function table({ header, rows }: Tokens.Table): JSX.Element {
  const cells = (row: Tokens.TableCell[], Cell: "th" | "td"): JSX.Element[] =>
    row.map(({ tokens }, at) => <Cell key={at}>{all(tokens)}</Cell>);
  return (
    <table>
      <tbody>
        {[header, ...rows].map((row, at) => (
          <tr key={at}>{cells(row, at === 0 ? "th" : "td")}</tr>
        ))}
      </tbody>
    </table>
  );
}

const TAGS = {
  paragraph: "p",
  heading: "h3",
  strong: "strong",
  em: "em",
  del: "del",
  blockquote: "blockquote",
} as const;

function element(token: MarkedToken): ComponentChild {
  switch (token.type) {
    case "paragraph":
    case "heading":
    case "strong":
    case "em":
    case "del":
    case "blockquote": {
      const Tag = TAGS[token.type];
      return <Tag>{all(token.tokens)}</Tag>;
    }
    case "text":
      return token.tokens ? all(token.tokens) : token.text;
    case "escape":
      return token.text;
    case "codespan":
      return <code>{token.text}</code>;
    case "code":
      return <pre>{token.text}</pre>;
    case "br":
      return <br />;
    case "link":
    case "image":
      return link(token);
    case "list":
      return list(token);
    case "table":
      return table(token);
    default:
      return token.type === "def" ? undefined : token.raw;
  }
}

export function Markdown({ text }: { text: string }): JSX.Element {
  return <>{all(lexer(text))}</>;
}
