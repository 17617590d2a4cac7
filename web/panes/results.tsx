import type { Report, Result } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { checked, checksAsYouType, isCutShort, isFaded, isStale, running, secondsOf } from "../state/checking.js";
import { isPresenting } from "../state/presenting.js";
import { chooseResult, resultIndex } from "../state/selection.js";
import { reveal } from "../ui/reveal.js";
import { capitalised, counted } from "../ui/words.js";
import { Icon } from "../ui/icons.js";
import { CertifiedDialog } from "./certified-dialog.js";

const RESULTS_AT_FIRST = 200;
/** A longer list starts folded to the chosen result, and the status counts them. */
const RESULTS_IN_SIGHT = 3;

/** A name may be a phrase or a formula, and would run into the sentence if it were not set apart. */
function Summary({ result: { name, summary } }: { result: Result }): JSX.Element {
  if (!summary.startsWith(`${name} `)) return <>{summary}</>;
  return (
    <>
      <span class="subject">{name}</span>
      {summary.slice(name.length)}
    </>
  );
}

/** What holds only vacuously is a warning, so it is a kind of its own. */
function outcomeOf({ verdict, vacuous }: Result): "holds" | "violated" | "unknown" | "vacuous" | "value" {
  return vacuous ? "vacuous" : (verdict ?? "value");
}

function Certified({ index }: { index: number }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button class="link certified" title="What was checked, and what was trusted" onClick={() => setIsOpen(true)}>
        certified
      </button>
      {isOpen && checked.value && (
        <CertifiedDialog model={checked.value} index={index} onClose={() => setIsOpen(false)} />
      )}
    </>
  );
}

function ResultLine({ result, index, isHidden }: { result: Result; index?: number; isHidden: boolean }): JSX.Element {
  const verdict = outcomeOf(result);
  return (
    <li data-verdict={verdict} hidden={isHidden}>
      <button
        class="result"
        aria-pressed={index === resultIndex.value}
        disabled={index === undefined}
        onClick={() => chooseResult(index ?? 0)}
      >
        <span class="badge">
          <Icon name={verdict} />
        </span>
        <span class="summary">
          <Summary result={result} />
          {typeof result.evidence.statement === "string" && <code class="statement">{result.evidence.statement}</code>}
          {result.reason && <span class="hint">{capitalised(result.reason)}</span>}
        </span>
        <span class="kind">
          {result.kind}
          {result.vacuous && " · vacuous"}
        </span>
      </button>
      {result.certified && index !== undefined && <Certified index={index} />}
    </li>
  );
}

/** "9 results, 2 violated". */
function tally(results: Result[]): string {
  const count = (outcome: string): number => results.filter((result) => outcomeOf(result) === outcome).length;
  if (count("holds") === results.length) return `all ${counted(results.length, "result")} hold`;
  const troubles = ["violated", "unknown", "vacuous"].filter(count).map((verdict) => `${count(verdict)} ${verdict}`);
  return [counted(results.length, "result"), ...troubles].join(", ");
}

function describe(report: Report): string {
  const { model, results } = report;
  if (results.length === 0) return "Not checked";
  const seconds = secondsOf(report);
  const size = model.states === undefined ? [] : [counted(model.states, "state")];
  if (model.transitions !== undefined) size.push(counted(model.transitions, "transition"));
  const time = seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
  const parts = [size.join(", "), `checked in ${time}`.replaceAll(" ", "\u00A0")];
  const facts = parts.filter(Boolean).join(" · ");
  return model.target ? `${model.target} · ${facts}` : capitalised(facts);
}

function announcement(results: Result[]): string {
  return results.length <= 3 ? results.map(({ summary }) => summary).join(". ") : tally(results);
}

function Status(): JSX.Element {
  const progress = running.value?.progress;
  if (running.value) {
    return (
      <p class="status">
        {running.value.isSlow && <progress aria-label="Checking" value={progress?.fraction} />}
        {progress ? capitalised(progress.message) : "Checking…"}
      </p>
    );
  }
  if (checked.value && !isStale.value && isCutShort(checked.value)) {
    return <p class="status">This check started by itself, so it was cut short. Press Check to let it run on.</p>;
  }
  if (checked.value && !isStale.value) return <p class="status">{describe(checked.value.report)}</p>;
  if (!checked.value) return <p class="status">Not checked yet</p>;
  return (
    <p class="status">{checksAsYouType.value ? "Changed…" : "The model has changed. Press Check for new results."}</p>
  );
}

export function Results(): JSX.Element {
  const [shown, setShown] = useState(RESULTS_AT_FIRST);
  const [wantsAll, setWantsAll] = useState<boolean>();
  const early = running.value?.results.length ? running.value.results : undefined;
  const results = early ?? checked.value?.report.results ?? [];
  const isOld = isFaded.value && !early;
  const isOpen = !isPresenting.value && (wantsAll ?? results.length <= RESULTS_IN_SIGHT);
  const chosen = early ? early.length - 1 : resultIndex.value;
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => reveal(list.current, list.current?.querySelector('[aria-pressed="true"]'), 0), [chosen, isOpen]);
  const listed = [...results.entries()].filter(([at]) => at < shown || at === chosen);
  return (
    <section class="results" aria-label="Results" aria-busy={isStale.value || Boolean(running.value)}>
      <div class="results-head">
        <Status />
        {results.length > 1 && (
          <button class="quiet fold" aria-expanded={isOpen} onClick={() => setWantsAll(!isOpen)}>
            {capitalised(tally(results))}
          </button>
        )}
      </div>
      <p class="unseen" role="status">
        {isStale.value || running.value ? "" : announcement(results) || "The model has errors"}
      </p>
      <ul ref={list} class={isOld ? "stale" : ""}>
        {listed.map(([at, result]) => (
          <ResultLine key={at} result={result} index={early ? undefined : at} isHidden={!isOpen && at !== chosen} />
        ))}
        {isOpen && results.length > shown && (
          <li>
            <button class="link" onClick={() => setShown(results.length)}>
              Show all {counted(results.length, "result")}
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
