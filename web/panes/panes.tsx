// The source beside the output, with the bar that shares the width between them.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { readStored, store } from "../state/storage.js";
import { Splitter } from "../ui/splitter.js";
import { OutputPane } from "./output-pane.js";
import { SourcePane } from "./source-pane.js";

const USUAL_SHARE = 40;
const KEY = "piecewise.split";

/** With `isBare`, as in an embed, the page around it tells the story, and the user's own width does not apply. */
export function Panes({ isBare = false }: { isBare?: boolean }): JSX.Element {
  const [share, setShare] = useState(() => (isBare ? 0 : Number(readStored(KEY))) || USUAL_SHARE);
  const resize = (next: number): void => {
    setShare(next);
    // A visit never starts with a pane missing.
    if (!isBare && next > 0 && next < 100) store(KEY, String(next));
  };
  return (
    <main class="split" data-share={share} style={{ "--first": `${share}fr`, "--second": `${100 - share}fr` }}>
      <SourcePane isBare={isBare} />
      <Splitter names={["the source", "the results"]} value={share} usual={USUAL_SHARE} onChange={resize} />
      <OutputPane />
    </main>
  );
}
