import * as v from "valibot";
import { decodeText } from "./decode.js";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const texts = v.array(v.string());

const optionsSchema = v.partial(
  v.object({
    language: v.string(),
    filename: v.string(),
    files: v.record(v.string(), v.string()),
    target: v.string(),
    constants: v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])),
    properties: texts,
    props: v.string(),
    method: v.string(),
    m1: texts,
    assumption: v.string(),
    refineAlphabet: v.boolean(),
    fairChoice: v.boolean(),
    paths: count,
    processes: count,
    timeout: v.number(),
    memory: v.number(),
  }),
);

export const VIEW_NAMES = ["graph", "states", "trace", "simulate", "how", "compare", "alphabet", "sweep"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

const viewSchema = v.partial(
  v.object({
    /** One of `VIEW_NAMES`. Any other opens the default view. */
    tab: v.string(),
    /** The index of the chosen result. */
    result: count,
    /** The position in its trace. */
    step: count,
    round: count,
    /** The process whose graph is shown, if that is not the target. */
    graphOf: v.string(),
    chart: v.boolean(),
    filter: v.string(),
    /** The simulator's steps: for each, which of the possible ones, and with which inputs. */
    walk: v.array(v.object({ choice: count, inputs: v.optional(v.record(v.string(), v.string())) })),
    walkStep: count,
    /** Whether the view fills the screen, and the title of the one figure of it that does. */
    full: v.boolean(),
    figure: v.string(),
    /** How graphs are laid out: "across", "down", "spring" or "circle". With any other, as fits best. */
    layout: v.string(),
    /** The columns whose values the states of a graph show. */
    shown: texts,
    /** The formula by which they are marked. */
    formula: v.string(),
    minimise: v.boolean(),
    /** Of a sweep: the constant along the axis, and the one that has a line for each value. */
    axis: v.string(),
    series: v.string(),
    /** Under Compare: two processes, and "traces" or "bisimulation". */
    pair: texts,
    /** Under How: the game in which the student carries out the method, and the moves so far. */
    game: v.string(),
    moves: texts,
  }),
);

const goalSchema = v.strictObject({
  kind: v.optional(v.string()),
  name: v.optional(v.string()),
  /** "holds" unless it says otherwise. */
  verdict: v.optional(v.picklist(["holds", "violated"])),
  value: v.optional(v.number()),
  /** Bounds for the value, or for the statistic `measure`, such as "assumption states". */
  atLeast: v.optional(v.number()),
  atMost: v.optional(v.number()),
  measure: v.optional(v.string()),
  /** A property that the student does not see in the editor. The fields above are then about its result. */
  property: v.optional(v.string()),
  /** Steps that some run must have, in this order. */
  run: v.optional(v.pipe(texts, v.minLength(1))),
  /** An FSP model, whose last process the target must behave like. */
  reference: v.optional(v.string()),
  by: v.optional(v.picklist(["traces", "bisimulation"])),
  /** A game that must be played to its end on the start, for the property `result`, with at most `help` steps shown. */
  play: v.optional(v.string()),
  result: v.optional(count),
  help: v.optional(count),
  /** The goal in the author's words. */
  says: v.optional(v.string()),
});

export const LIBERTIES = ["properties", "constraints", "less behaviour"] as const;

export const exerciseSchema = v.object({
  title: v.optional(v.string()),
  /** Markdown, as is the hint. */
  task: v.optional(v.string()),
  hint: v.optional(v.string()),
  goal: v.pipe(v.array(goalSchema), v.minLength(1)),
  /** The text that students begin with. */
  start: v.optional(v.pipe(v.string(), v.transform<string, string>(decodeText))),
  /** The lines of `start` that they may not change, counting from 1. */
  locked: v.optional(v.array(count)),
  /** The only lines that they may change, or add others beside. */
  editable: v.optional(v.array(count)),
  /** What they may do that usually counts as a trick: change properties, add constraints, or leave less behaviour. */
  allow: v.optional(v.array(v.picklist(LIBERTIES))),
});

/** Links and drafts store this. A field may be added, but never removed or given a new meaning. */
export const sceneSchema = v.object({
  text: v.string(),
  options: v.optional(optionsSchema, {}),
  view: v.optional(viewSchema, {}),
  /** The example that it started from, whose story stays in view. */
  example: v.optional(v.string()),
  exercise: v.optional(exerciseSchema),
});

/** All that is on the screen. */
export type Scene = v.InferOutput<typeof sceneSchema>;
export type View = Scene["view"];
export type Exercise = v.InferOutput<typeof exerciseSchema>;
