import type { ComponentType, JSX } from "preact";
import { useAnswer } from "../state/use-answer.js";
import { Pending } from "./parts.js";

/** A component whose code is fetched when it is first shown, which keeps it out of the first download. */
export function lazy<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element | null {
  let Loaded: ComponentType<Props> | undefined;
  return function Lazy(props) {
    const answer = useAnswer(async () => ({ isThere: Boolean((Loaded ??= await load())) }), []);
    if (Loaded) return <Loaded {...props} />;
    return answer.error ? <Pending answer={answer} /> : <span hidden aria-busy="true" />;
  };
}
