// A property that is not in the student's text, added in the way of each language.
import type { Options } from "../options.js";
import type { Result } from "../report.js";
import { firstLine, type Statement } from "./statements.js";

export interface Model {
  text: string;
  options: Options;
}

export interface Extended extends Model {
  /** Whether a result is the added property's. */
  isAdded: (result: Result) => boolean;
}

function inserted({ text, options }: Model, addition: string, line: number, column: number): Extended {
  const lines = text.split("\n");
  const letters = [...(lines[line - 1] ?? "")];
  lines[line - 1] = `${letters.slice(0, column - 1).join("")}\n${addition}\n${letters.slice(column - 1).join("")}`;
  const last = line + addition.split("\n").length;
  const isAdded = ({ line: at = 0, source }: Result): boolean => !source && at > line && at <= last;
  return { text: lines.join("\n"), options, isAdded };
}

function appended(model: Model, addition: string): Extended {
  return inserted(model, addition, model.text.split("\n").length + 1, 1);
}

/** A safety property of FSP watches only a system that it is composed with. */
function withFspProperty({ text, options }: Model, property: string): Extended {
  const name = /\bproperty\s+([A-Z]\w*)/.exec(property)?.[1];
  if (!name) return appended({ text, options }, property);
  const watched = `${property}\n||WATCHED_BY_${name} = (${options.target} || ${name}).`;
  const extended = appended({ text, options: { ...options, target: `WATCHED_BY_${name}` } }, watched);
  return { ...extended, isAdded: ({ kind }) => kind === "safety" };
}

export function withProperty(model: Model, statements: Statement[], property: string): Extended {
  const options = {
    ...model.options,
    method: undefined,
    m1: undefined,
    assumption: undefined,
    refineAlphabet: undefined,
  };
  const plain = { text: model.text, options };
  if (options.language === "fsp") return withFspProperty(plain, property);
  if (options.language === "cubicle" || options.language === "vmt") return appended(plain, property);
  if (options.language === "lustre") {
    const end = statements.find(({ part, words }) => part === options.target && words[0] === "tel");
    return inserted(plain, `check ${property};`, end ? firstLine(end) : 1, end?.tokens[0]?.column ?? 1);
  }
  const properties = [...(options.properties ?? []), property];
  return {
    ...plain,
    options: { ...options, properties },
    isAdded: ({ source }) => source === `property ${properties.length}`,
  };
}
