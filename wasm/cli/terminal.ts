import type { Progress } from "../library/channel.js";

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 };
export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painterFor(stream: NodeJS.WriteStream): Paint {
  if (!stream.isTTY || !stream.hasColors()) return (_colour, text) => text;
  return (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

/** A model's text must not steer the terminal. Ranges are quicker to compile than `\p{Cc}`. */
export function printable(text: string): string {
  return text.replace(/[^\t\n -~\xA0-\uFFFF]/g, "\uFFFD");
}

/** Runs `work` with a line of progress on standard error, if that is a terminal. */
export async function withProgress<Value>(
  work: (show: (progress: Progress) => void) => Promise<Value>,
): Promise<Value> {
  const write = (text: string): void => {
    if (process.stderr.isTTY)
      process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  };
  try {
    return await work(({ message }) => write(message));
  } finally {
    write("");
  }
}
