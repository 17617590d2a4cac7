import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { exampleId, generation } from "../state/scene.js";
import { readStored, store } from "../state/storage.js";
import { IconButton } from "../ui/icons.js";

const KEY = "piecewise.visited";

/** A link was made to show something else. */
function isFirstVisit(): boolean {
  const isFirst = !location.hash && !location.search && readStored(KEY) === undefined;
  if (isFirst) store(KEY, "yes");
  return isFirst;
}

/** It stays until another model is opened or pasted. */
export function Welcome(): JSX.Element | null {
  const [isShown, setIsShown] = useState(isFirstVisit);
  if (!isShown || generation.value > 1 || (generation.value === 1 && !exampleId.value)) return null;
  return (
    <aside class="notice welcome" aria-label="Welcome">
      <p>
        Piecewise finds the bugs in a model of a system, or proves it right piece by piece, and shows you how.{" "}
        <a href="./tour/">New to this? Take the Tour.</a>
      </p>
      <IconButton icon="violated" label="Dismiss the welcome" onClick={() => setIsShown(false)} />
    </aside>
  );
}
