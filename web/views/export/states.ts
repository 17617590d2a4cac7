// The table of all states, which is fetched in pieces.
import { CSV_START, csvLine, InputError, type StatesQuery } from "piecewise";
import { optionsFor, type Checked } from "../../state/checking.js";
import { engines } from "../../state/engines.js";
import { shownValue } from "../state-words.js";
import type { Format } from "./save-menu.js";
import { toLatex } from "./tables.js";

const BATCH = 2000;

/** Which states a table has. */
export type Listing = Pick<StatesQuery, "filter" | "seconds">;

/** The titles, and then the rows from `offset` on. */
async function batchOf(model: Checked, listing: Listing, offset: number): Promise<string[][]> {
  const page = await engines.browsing.states(model.text, optionsFor(model), { ...listing, offset, count: BATCH });
  const names = page.columns.map(({ name }) => name);
  const rows = page.rows.map((row) => [
    String(row.index),
    ...names.map((name) => shownValue(row, name)),
    row.mark ?? "",
  ]);
  return [["state", ...names, "mark"], ...rows];
}

export function statesFormats(model: Checked, listing: Listing, rows: number): Format[] {
  const csv = async (): Promise<Blob> => {
    const parts = [new Blob([CSV_START])];
    for (let offset = 0; offset === 0 || offset < rows; offset += BATCH) {
      const lines = (await batchOf(model, listing, offset)).slice(offset === 0 ? 0 : 1);
      parts.push(new Blob([lines.map(csvLine).join("")]));
    }
    return new Blob(parts, { type: "text/csv" });
  };
  const latex = async (): Promise<string> => {
    if (rows > BATCH) throw InputError.of(`LaTeX cannot set more than ${BATCH} rows`, "filter them, or save as CSV");
    const [columns = [], ...lines] = await batchOf(model, listing, 0);
    return toLatex({ columns, rows: lines.map((cells) => ({ cells })), rowHeaders: true });
  };
  return [
    { name: "CSV", extension: "csv", make: csv },
    { name: "LaTeX", extension: "tex", make: latex },
  ];
}
