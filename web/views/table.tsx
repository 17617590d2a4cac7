import type { Cell, Table } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";

const ROWS_AT_A_TIME = 100;
const LONGEST_UNBROKEN = 32;

interface TableProps {
  table: Table;
  title: string;
  chosen?: number;
  /** Makes rows with a highlight choosable. */
  onChoose?: (row: number) => void;
}

/** A long text may wrap, and a path does so after an arrow. */
function Breakable({ text }: { text: string }): JSX.Element {
  if (text.length <= LONGEST_UNBROKEN) return <>{text}</>;
  return <span class="long">{text.split(/(?<=→)/).flatMap((part, at) => [part, <wbr key={at} />])}</span>;
}

function CellText({ cell }: { cell: Cell }): JSX.Element {
  if (typeof cell === "string") return <Breakable text={cell} />;
  return (
    <span class={cell.tone ? `tone ${cell.tone}` : ""} title={cell.detail}>
      {cell.text}
      {(cell.detail ?? cell.tone === "new") && <span class="unseen"> ({cell.detail ?? "new"})</span>}
    </span>
  );
}

export function TableView({ table, title, chosen, onChoose }: TableProps): JSX.Element {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  return (
    <>
      <div class="scroll" role="group" aria-label={title} tabIndex={0}>
        <table class={table.rowHeaders ? "data row-heads" : "data"}>
          <thead>
            <tr>{table.columns.map((name, at) => (name ? <th key={at}>{name}</th> : <td key={at} />))}</tr>
          </thead>
          <tbody>
            {table.rows.slice(0, shown).map(({ cells, highlight, startsSection }, row) => (
              <tr
                key={row}
                class={startsSection ? "section" : ""}
                aria-current={row === chosen}
                onClick={() => highlight && onChoose?.(row)}
              >
                {cells.map((cell, at) => {
                  const text = <CellText cell={cell} />;
                  const content = at === 0 && highlight ? <button class="link">{text}</button> : text;
                  return at === 0 && table.rowHeaders ? (
                    <th key={at} scope="row">
                      {content}
                    </th>
                  ) : (
                    <td key={at}>{content}</td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {table.rows.length > shown && (
        <button class="link" onClick={() => setShown(shown * 4)}>
          Show more of the {table.rows.length.toLocaleString("en")} rows
        </button>
      )}
    </>
  );
}
