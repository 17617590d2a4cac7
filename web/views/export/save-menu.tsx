import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { explain, notice } from "../../state/notice.js";
import { download } from "../../ui/download.js";
import { Menu } from "../../ui/menu.js";

export interface Format {
  name: string;
  extension: string;
  make: () => string | Blob | Promise<string | Blob>;
}

/** `name` is the file's, and `title` the figure's. */
export function SaveMenu({ name, title, formats }: { name: string; title: string; formats: Format[] }): JSX.Element {
  const [isBusy, setIsBusy] = useState(false);
  const save = async ({ extension, make }: Format): Promise<void> => {
    setIsBusy(true);
    try {
      download(`${name}.${extension}`, await make());
    } catch (error) {
      notice.value = explain(error);
    }
    setIsBusy(false);
  };
  return (
    <Menu text={isBusy ? "Saving…" : "Save"} label={`Save ${title}`}>
      {formats.map((format) => (
        <button key={format.name} class="quiet" aria-label={`Save as ${format.name}`} onClick={() => save(format)}>
          {format.name}
        </button>
      ))}
    </Menu>
  );
}
