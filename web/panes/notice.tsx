import type { JSX } from "preact";
import { notice } from "../state/notice.js";
import { IconButton } from "../ui/icons.js";

export function Notice(): JSX.Element | null {
  if (!notice.value) return null;
  return (
    <div class="notice" role="alert">
      <p>{notice.value}</p>
      <IconButton icon="violated" label="Dismiss" onClick={() => (notice.value = undefined)} />
    </div>
  );
}
