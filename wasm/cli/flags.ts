import { parseArgs } from "node:util";
import { InputError } from "../library/report.js";
import { didYouMean } from "./suggest.js";

export interface Flag {
  /** The name of its value in the help; a switch has none. */
  value?: string;
  help: string;
}

export type Flags = Record<string, Flag>;

/** The words of a command line, checked against the flags of its command. */
export class Arguments {
  readonly positionals: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(args: string[], flags: Flags) {
    const types = Object.entries(flags).map(
      ([name, flag]) => [name, { type: flag.value ? "string" : "boolean" }] as const,
    );
    const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
      if (!flag) {
        const known = Object.keys(flags).map((name) => `--${name}`);
        throw InputError.of(`there is no option ${token.rawName}`, didYouMean(token.rawName, known) ?? "see --help");
      }
      const lacksValue = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
      if (flag.value && lacksValue)
        throw InputError.of(`${token.rawName} needs a value`, `write ${token.rawName} ${flag.value}`);
      if (!flag.value && !lacksValue)
        throw InputError.of(`${token.rawName} takes no value`, `write ${token.rawName} alone`);
      this.given.set(token.name, [...this.all(token.name), token.value ?? ""]);
    }
  }

  all(name: string): string[] {
    return this.given.get(name) ?? [];
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  number(name: string, kind: "whole" | "positive"): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (kind === "whole" ? /^\d{1,9}$/.test(text) : Number(text) > 0 && Number.isFinite(Number(text)))
      return Number(text);
    throw InputError.of(`--${name} needs a ${kind} number, not '${text}'`, `write, for example, --${name} 10`);
  }

  choice<Word extends string>(name: string, words: Word[]): Word | undefined {
    const text = this.text(name);
    const word = words.find((each) => each === text);
    if (word || text === undefined) return word;
    throw InputError.of(`--${name} cannot be '${text}'`, didYouMean(text, words) ?? `use one of: ${words.join(", ")}`);
  }

  /** The one word that is no flag. */
  single(what: string): string {
    const [first, second] = this.positionals;
    if (first === undefined) throw InputError.of(`no ${what} is given`, "see --help");
    if (second !== undefined)
      throw InputError.of(`'${second}' is one word too many`, `give one ${what}, and quote text that has spaces`);
    return first;
  }
}

export interface Command {
  usage: string;
  summary: string;
  flags: Flags;
  /** Returns the exit status. */
  run(args: Arguments): Promise<number>;
}
