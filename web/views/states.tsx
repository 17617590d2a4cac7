import type { StatesPage } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { setView, view } from "../state/scene.js";
import { sameState, selectedState, selection } from "../state/selection.js";
import { ColumnHeads, Mark, Pending } from "./parts.js";
import { SaveMenu } from "./export/save-menu.js";
import { statesFormats, type Listing } from "./export/states.js";
import { PointPicker } from "./sweep.js";
import { typeScale } from "../ui/size.js";
import { useAnswer } from "../state/use-answer.js";
import { counted } from "../ui/words.js";
import { shownValue } from "./state-words.js";

/** Browsers cap the height of an element, so beyond this a pixel of scrolling stands for more than one. */
const TALLEST = 6_000_000;
const FILTER_PAUSE_MS = 300;
const FIRST_SECONDS = 2;

/** As in styles/tables.css. */
function rowHeight(): number {
  return 28 * typeScale();
}

function Rows({ page }: { page: StatesPage }): JSX.Element {
  const current = selection.value.of ? undefined : selectedState.value;
  return (
    <table class="data states" aria-rowcount={page.matching + 1}>
      <ColumnHeads first={["State"]} columns={page.columns} />
      <tbody>
        {page.rows.map((row, at) => (
          <tr key={at} aria-current={sameState(row, current)} onClick={() => (selection.value = { state: row })}>
            <th scope="row">
              <button class="link">{row.index}</button> <Mark state={row} />
            </th>
            {page.columns.map(({ name }) => (
              <td key={name} class={selection.value.component === name ? "chosen" : ""}>
                {shownValue(row, name)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Only the rows in sight exist. They stick to the top of a box that is as tall as all rows would be. */
function Scroller({ model, listing, head }: { model: Checked; listing: Listing; head: StatesPage }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [{ offset, count }, setWindow] = useState({ offset: 0, count: 1 });
  const measure = (): void => {
    if (!box.current) return;
    const { scrollTop, scrollHeight, clientHeight } = box.current;
    const fitting = Math.max(1, Math.floor(clientHeight / rowHeight()) - 1);
    const share = Math.min(1, scrollTop / Math.max(1, scrollHeight - clientHeight - 1));
    setWindow({ offset: Math.round(share * Math.max(0, head.matching - fitting)), count: fitting });
  };
  useEffect(() => {
    if (!box.current) return;
    const share =
      Math.max(0, (head.found ?? 0) - 2) / Math.max(1, head.matching - box.current.clientHeight / rowHeight() + 1);
    box.current.scrollTop = share * (box.current.scrollHeight - box.current.clientHeight);
    const observer = new ResizeObserver(measure);
    observer.observe(box.current);
    return () => observer.disconnect();
  }, [head]);
  const page = useAnswer(
    (watch) => engines.browsing.states(model.text, optionsFor(model), { ...listing, offset, count }, watch),
    [head, offset, count],
  );
  return (
    <div ref={box} class="scroll endless" role="group" aria-label="Reachable states" tabIndex={0} onScroll={measure}>
      <div style={{ height: `${Math.min(TALLEST, (head.matching + 1) * rowHeight())}px` }}>
        {page.value && <Rows page={page.value} />}
      </div>
    </div>
  );
}

function PartNote({ page, onMore }: { page: StatesPage; onMore: () => void }): JSX.Element | null {
  if (!page.cutShort) return null;
  if (!page.needsMoreTime) return <p class="note">This is only a part of the states: {page.cutShort}.</p>;
  return (
    <p class="note">
      These are only the first states, since listing all takes long.{" "}
      <button class="link" onClick={onMore}>
        List more
      </button>
    </p>
  );
}

export function StatesView({ model: given }: { model: Checked }): JSX.Element {
  const filter = view.value.filter ?? "";
  const [seconds, setSeconds] = useState(FIRST_SECONDS);
  const isAsked = given.isAsked || seconds > FIRST_SECONDS;
  const model = useMemo(() => ({ ...given, isAsked }), [given, isAsked]);
  // If the check went through every transition, so can the table.
  const listing = { filter, seconds: model.report.model.transitions === undefined ? seconds : undefined };
  const typing = useRef<ReturnType<typeof setTimeout>>(undefined);
  const head = useAnswer(
    async (watch) => {
      const find = selection.peek().of ? undefined : selectedState.peek()?.values;
      const query = { ...listing, offset: 0, count: 0, find };
      return { listing, page: await engines.browsing.states(model.text, optionsFor(model), query, watch) };
    },
    [model, filter, seconds],
  );
  const type = (text: string): void => {
    clearTimeout(typing.current);
    typing.current = setTimeout(() => setView({ filter: text.trim() || undefined }), FILTER_PAUSE_MS);
  };
  const page = head.isWaiting ? undefined : head.value?.page;
  return (
    <div class="view">
      <div class="bar">
        <input
          type="search"
          class="filter"
          aria-label="Filter"
          placeholder="Filter: deadlock, or NAME=1"
          defaultValue={filter}
          onInput={(event) => type(event.currentTarget.value)}
        />
        {page && (
          <span class="muted">
            {(filter ? `${page.matching.toLocaleString("en")} of ` : "") + counted(page.total, "state")}
          </span>
        )}
        <PointPicker />
        <span class="spacer" />
        {page && <SaveMenu name="states" title="the states" formats={statesFormats(model, listing, page.matching)} />}
      </div>
      {page && <PartNote page={page} onMore={() => setSeconds(seconds * 8)} />}
      {page ? (
        <Scroller model={model} listing={head.value?.listing ?? listing} head={page} />
      ) : (
        <Pending answer={head} />
      )}
    </div>
  );
}
