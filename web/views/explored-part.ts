// Which states a graph shows: all, or as many around the current one as can be read.
import type { Options, State, StateGraph, Step, Values } from "piecewise";
import { useEffect, useState } from "preact/hooks";
import type { Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { isPresenting } from "../state/presenting.js";
import { sameState, stateKey } from "../state/selection.js";
import { useAnswer, type Answer } from "../state/use-answer.js";

const LARGEST_WHOLE = 40;
/** Of a graph that is too large to draw, fewer states are easier to read. Each size is tried until the type is legible. */
const PART_SIZES = [16, 12, 9, 6];
const NARROW_PART_SIZES = [10, 8, 6];
/** How much of a run, on each side of the present step, a partial graph shows. */
const NEARBY_STEPS = 5;
/** For inputs that are numbers, where a graph with 0 alone soon ends: a counter would never move. */
const NUMBERS = ["0", "1"];

export interface Exploring {
  model: Checked;
  options: Options;
  run: Step[];
  current?: State;
  /** It shares the width of the view. */
  isNarrow?: boolean;
}

export interface Explored {
  limit: number;
  numbers?: string[];
  graph: StateGraph;
}

export interface Part {
  answer: Answer<Explored>;
  /** Whether the whole graph fitted only in small type. */
  isCramped: boolean;
  showMore: () => void;
  /** Takes a smaller part, unless the user chose the size. */
  showLess: () => void;
}

/** The nearest first, since a small part has no room for all. */
function statesAround({ run, current }: Exploring): Values[] {
  const at = run.findLastIndex((step) => sameState(step, current));
  const distances = Array.from({ length: at < 0 ? 0 : NEARBY_STEPS }, (_, index) => index + 1);
  const nearby = distances.flatMap((distance) => [run[at - distance], run[at + distance]]);
  return [current, ...nearby].flatMap((state) => (state ? [state.values] : []));
}

export function usePart(exploring: Exploring): Part {
  const { model, options, isNarrow } = exploring;
  const [chosenLimit, setChosenLimit] = useState<number>();
  const [firstSize = 0, ...smallerSizes] = isNarrow ? NARROW_PART_SIZES : PART_SIZES;
  const [size, setSize] = useState(firstSize);
  const [isCramped, setIsCramped] = useState(false);
  useEffect(() => {
    setSize(firstSize);
    setIsCramped(false);
  }, [model, isPresenting.value]);
  const around = statesAround(exploring);
  // Beside the simulator, even a graph that is drawn whole elsewhere may be too large.
  const wantsPart = isNarrow && isCramped;
  const answer = useAnswer(
    async (watch) => {
      const upTo = async (limit: number, numbers?: string[]): Promise<Explored> => {
        // The run must leave room for the states that can come next, above all in the simulator.
        const query = { limit, numbers, around: around.slice(0, isNarrow ? limit / 3 : limit - 2) };
        return { limit, numbers, graph: await engines.browsing.graph(model.text, options, query, watch) };
      };
      const plain = await upTo(LARGEST_WHOLE);
      const numbers = plain.graph.numberInputs && plain.graph.nodes.length < LARGEST_WHOLE ? NUMBERS : undefined;
      if (chosenLimit) return upTo(chosenLimit, numbers);
      const found = numbers ? await upTo(LARGEST_WHOLE, numbers) : plain;
      const isTooLarge = found.graph.partial && found.graph.nodes.length === LARGEST_WHOLE;
      return isTooLarge || (wantsPart && found.graph.nodes.length > firstSize) ? upTo(size, numbers) : found;
    },
    [model, JSON.stringify(options), chosenLimit ?? size, wantsPart, around.map(stateKey).join()],
  );
  const limit = answer.value?.limit ?? size;
  return {
    answer,
    isCramped,
    showMore: () => setChosenLimit(limit * 2),
    showLess: () => {
      if (chosenLimit) return;
      if (limit === size) setSize(smallerSizes.find((each) => each < size) ?? size);
      else setIsCramped(true);
    },
  };
}
