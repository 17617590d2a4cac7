import type { Report, Result } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { checked, checksAsYouType, isFaded, isStale, running, secondsOf } from "../state/checking.js";
import { chooseResult, resultIndex } from "../state/selection.js";
import { capitalised, counted } from "../words.js";
import { Icon } from "./icons.js";

const RESULTS_AT_FIRST = 200;

function ResultLine({ result, index }: { result: Result; index?: number }): JSX.Element {
  const verdict = result.verdict ?? "value";
  return (
    <li data-verdict={verdict}>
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
          {result.summary}
          {result.reason && <span class="hint">{capitalised(result.reason)}</span>}
        </span>
        <span class="kind" title={result.certified ? "Separate code has checked the evidence" : undefined}>
          {result.kind}
          {result.certified && " · certified"}
        </span>
      </button>
    </li>
  );
}

function describe(report: Report): string {
  const { model, results } = report;
  if (results.length === 0) return "Not checked";
  const seconds = secondsOf(report);
  const size = model.states === undefined ? [] : [counted(model.states, "state")];
  if (model.transitions !== undefined) size.push(counted(model.transitions, "transition"));
  const time = seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
  return [model.target, size.join(", "), `checked in ${time}`.replaceAll(" ", "\u00A0")].filter(Boolean).join(" · ");
}

function announcement(results: Result[]): string {
  if (results.length <= 3) return results.map(({ summary }) => summary).join(". ");
  const count = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
  return `${results.length} results: ${count("violated")} violated, ${count("unknown")} unknown`;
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
  if (checked.value && !isStale.value) return <p class="status">{describe(checked.value.report)}</p>;
  if (!checked.value) return <p class="status">Not checked yet</p>;
  return (
    <p class="status">{checksAsYouType.value ? "Changed…" : "The model has changed. Press Check for new results."}</p>
  );
}

export function Results(): JSX.Element {
  const [shown, setShown] = useState(RESULTS_AT_FIRST);
  const early = running.value?.results.length ? running.value.results : undefined;
  const results = early ?? checked.value?.report.results ?? [];
  const isOld = isFaded.value && !early;
  return (
    <section class="results" aria-label="Results" aria-busy={isStale.value || Boolean(running.value)}>
      <Status />
      <p class="unseen" role="status">
        {isStale.value || running.value ? "" : announcement(results) || "The model has errors"}
      </p>
      <ul class={isOld ? "stale" : ""}>
        {results.slice(0, shown).map((result, at) => (
          <ResultLine key={at} result={result} index={early ? undefined : at} />
        ))}
        {results.length > shown && (
          <li>
            <button class="link" onClick={() => setShown(results.length)}>
              Show all {counted(results.length, "result")} ({announcement(results).split(": ")[1]})
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
