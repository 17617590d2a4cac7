import type { Result } from "piecewise";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { useAnswer } from "../state/use-answer.js";
import { Dialog } from "../ui/dialog.js";
import { download } from "../ui/download.js";

interface CertifiedProps {
  model: Checked;
  /** Which of its results. */
  index: number;
}

async function saveFiles(files: NonNullable<Result["certificate"]>): Promise<void> {
  if (files.length === 1 && files[0]) return download(files[0].name, files[0].text);
  const { strToU8, zipSync } = await import("fflate");
  const packed = zipSync(Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)])));
  download("certificate.zip", new Blob([packed as BlobPart]));
}

/** Certificates can be large, so the model is checked again when one is wanted. */
function Certificate({ model, index }: CertifiedProps): JSX.Element {
  const answer = useAnswer(
    async (watch) => {
      const options = { ...optionsFor({ ...model, isAsked: true }), certificate: true };
      const result = (await engines.comparing.check(model.text, options, watch)).results[index];
      if (result?.certificate && !watch.signal?.aborted) await saveFiles(result.certificate);
      return result;
    },
    [model, index],
  );
  const names = answer.value?.certificate?.map(({ name }) => name).join(", ");
  const outcome = names ? `Saved ${names}.` : `This result has no certificate. ${answer.value?.reason ?? ""}`;
  return <span role="status">{answer.isWaiting ? "Writing the proof out…" : (answer.error ?? outcome)}</span>;
}

export function CertifiedDialog({ model, index, onClose }: CertifiedProps & { onClose: () => void }): JSX.Element {
  const [requests, setRequests] = useState(0);
  const { summary, certification, verdict } = model.report.results[index] ?? {};
  return (
    <Dialog title="What “certified” means here" onClose={onClose}>
      <p>{summary}. Code that is separate from the search has checked the evidence for that.</p>
      <section>
        <h3>What was checked</h3>
        <p>{certification?.checked}</p>
      </section>
      <section>
        <h3>What was trusted</h3>
        <p>{certification?.trusted}</p>
      </section>
      <div class="bar">
        {verdict === "holds" && <button onClick={() => setRequests(requests + 1)}>Download the certificate</button>}
        <a href="./docs/certified.html" target="_blank" rel="noopener">
          More about certified results
        </a>
        {requests > 0 && <Certificate key={requests} model={model} index={index} />}
      </div>
    </Dialog>
  );
}
