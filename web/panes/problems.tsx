import type { Diagnostic } from "piecewise";
import type { JSX } from "preact";
import { capitalised, counted } from "../ui/words.js";
import { editorRequest } from "../state/problems.js";

function Problem({ diagnostic }: { diagnostic: Diagnostic }): JSX.Element {
  const { severity, source, line, message, hint, fix } = diagnostic;
  const request = (action: "show" | "fix") => (): void => void (editorRequest.value = { diagnostic, action });
  return (
    <li class={`problem ${severity}`}>
      <span class="severity">{capitalised(severity)}</span>
      <span>
        {message}
        {hint && <span class="hint">{hint}</span>}
      </span>
      {fix !== undefined && <button onClick={request("fix")}>Fix</button>}
      {line && (
        <button class="link" onClick={request("show")}>
          {source ? `${source}, line` : "line"} {line}
        </button>
      )}
    </li>
  );
}

export function Problems({ diagnostics }: { diagnostics: Diagnostic[] }): JSX.Element | null {
  if (diagnostics.length === 0) return null;
  const list = (
    <ul class="problems" aria-label="Problems">
      {diagnostics.map((diagnostic, at) => (
        <Problem key={at} diagnostic={diagnostic} />
      ))}
    </ul>
  );
  if (diagnostics.some(({ severity }) => severity === "error")) return list;
  return (
    <details class="warnings">
      <summary>
        {counted(diagnostics.length, "warning")}
        <span class="first">: {diagnostics[0]?.message}</span>
      </summary>
      {list}
    </details>
  );
}
