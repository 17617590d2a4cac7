/** A byte-order mark. Without it, Excel reads a file in the system's old code page. */
export const CSV_START = "\uFEFF";

/** A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe. Numbers stay numbers. */
function csvCell(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvLine(cells: string[]): string {
  return `${cells.map(csvCell).join(",")}\r\n`;
}
