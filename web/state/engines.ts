import { createEngine } from "piecewise";

/** Each has a worker of its own, started on first use, so that none waits behind another. */
export const engines = {
  typing: createEngine(),
  checking: createEngine(),
  browsing: createEngine(),
  formulas: createEngine(),
  playing: createEngine(),
  grading: createEngine(),
  comparing: createEngine(),
};
