import { CSV_START, csvLine, type StatesQuery } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../ui/download.js";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { explain, notice } from "../state/notice.js";
import { shownValue } from "./state-words.js";

const CSV_BATCH = 2000;

/** Which states a table has. */
export type Listing = Pick<StatesQuery, "filter" | "seconds">;

export function CsvButton({ model, listing, rows }: { model: Checked; listing: Listing; rows: number }): JSX.Element {
  const [done, setDone] = useState<number>();
  const save = async (): Promise<void> => {
    const parts = [new Blob([CSV_START])];
    for (let offset = 0; offset === 0 || offset < rows; offset += CSV_BATCH) {
      setDone(offset);
      const page = await engines.browsing.states(model.text, optionsFor(model), {
        ...listing,
        offset,
        count: CSV_BATCH,
      });
      const names = page.columns.map(({ name }) => name);
      const lines = page.rows.map((row) =>
        csvLine([String(row.index), ...names.map((name) => shownValue(row, name)), row.mark ?? ""]),
      );
      parts.push(new Blob([offset === 0 ? csvLine(["state", ...names, "mark"]) : "", lines.join("")]));
    }
    download("states.csv", new Blob(parts, { type: "text/csv" }));
  };
  const start = (): void =>
    void save()
      .catch((error) => (notice.value = explain(error)))
      .finally(() => setDone(undefined));
  return (
    <button disabled={done !== undefined} onClick={start}>
      {done === undefined ? "Save as CSV" : `Saving ${Math.round((100 * done) / Math.max(rows, 1))}%`}
    </button>
  );
}
