import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** Text to copy. Where the clipboard is closed to the page, it is selected instead. */
export function CopyField({ label, value, rows = 3 }: { label: string; value: string; rows?: number }): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [status, setStatus] = useState("");
  useEffect(() => setStatus(""), [value]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(value);
      setStatus("Copied.");
    } catch {
      field.current?.select();
      setStatus("Press Ctrl-C to copy.");
    }
  };
  return (
    <div class="copy-field">
      <textarea
        ref={field}
        aria-label={label}
        readOnly
        rows={rows}
        value={value}
        onFocus={() => field.current?.select()}
      />
      <div class="bar">
        <button class="primary" onClick={copy}>
          Copy
        </button>
        <span role="status">{status}</span>
      </div>
    </div>
  );
}
