import type { Cell, Table } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { makeMove } from "../state/scene.js";
import { SaveMenu } from "./export/save-menu.js";
import { tableFormats } from "./export/tables.js";
import { Legend, type LegendEntry } from "./legend.js";

const ROWS_AT_A_TIME = 100;
const LONGEST_UNBROKEN = 32;
const MOST_LEVEL_TITLES = 6;
const MOST_ROOMY_COLUMNS = 14;

interface TableProps {
  table: Table;
  title: string;
  chosen?: number;
  /** Makes rows with a highlight choosable. */
  onChoose?: (row: number) => void;
}

/** A long text may wrap, and a path does so between its states. */
function Breakable({ text }: { text: string }): JSX.Element {
  const parts = text.split(/(?<=→ )|(?<= )(?=\(\d+ steps?\b)/);
  if (parts.length === 1 && text.length <= LONGEST_UNBROKEN) return <>{text}</>;
  return <span class="long">{parts.length > 1 ? parts.map((part, at) => <span key={at}>{part}</span>) : text}</span>;
}

function CellText({ cell }: { cell: Cell }): JSX.Element {
  if (typeof cell === "string") return <Breakable text={cell} />;
  const { move } = cell;
  if (move !== undefined) {
    return (
      <button class="move" aria-label={cell.detail} title={cell.detail} onClick={() => makeMove(move)}>
        {cell.text}
      </button>
    );
  }
  return (
    <span class={cell.tone ? `tone ${cell.tone}` : ""} title={cell.detail}>
      {cell.text}
      {(cell.detail ?? cell.tone === "new") && <span class="unseen"> ({cell.detail ?? "new"})</span>}
    </span>
  );
}

/** Many columns of single signs under long titles fit only if the titles stand on end. */
function isGrid({ columns, rows }: Table): boolean {
  const isSign = (cell: Cell): boolean => (typeof cell === "string" ? cell : cell.text).length <= 3;
  const hasLongTitles = columns.slice(1).some(({ length }) => length > 4);
  return columns.length > MOST_LEVEL_TITLES && hasLongTitles && rows.every(({ cells }) => cells.slice(1).every(isSign));
}

function classOf(table: Table): string {
  const grid = table.columns.length > MOST_ROOMY_COLUMNS ? "grid dense" : "grid";
  return `data ${table.rowHeaders ? "row-heads" : ""} ${isGrid(table) ? grid : ""}`;
}

function legendOf({ rows, legend = {} }: Table): LegendEntry[] {
  const tones = new Set<string | undefined>(
    rows.flatMap(({ cells }) => cells.map((cell) => (typeof cell === "string" ? undefined : cell.tone))),
  );
  return Object.entries(legend).flatMap(([look, meaning]) => {
    if (look === "section") return rows.slice(1).some(({ startsSection }) => startsSection) ? { look, meaning } : [];
    return tones.has(look) ? { look: `${look} cell`, meaning } : /^[a-z]/.test(look) ? [] : { look, meaning };
  });
}

export function TableBody({ table, title, chosen, onChoose }: TableProps): JSX.Element {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  return (
    <>
      <div class="scroll" role="group" aria-label={title} tabIndex={0}>
        <table class={classOf(table)}>
          <thead>
            <tr>
              {table.columns.map((name, at) =>
                name ? (
                  <th key={at}>
                    <span>{name}</span>
                  </th>
                ) : (
                  <td key={at} />
                ),
              )}
            </tr>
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

export function TableView(props: TableProps): JSX.Element {
  return (
    <div class="table-view">
      <TableBody {...props} />
      <div class="foot">
        <Legend entries={legendOf(props.table)} />
        <div class="tools">
          <SaveMenu name="table" title={props.title} formats={tableFormats(() => props.table)} />
        </div>
      </div>
    </div>
  );
}
