import * as v from "valibot";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const texts = v.array(v.string());

const optionsSchema = v.partial(
  v.object({
    language: v.string(),
    filename: v.string(),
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

export const VIEW_NAMES = ["graph", "states", "trace", "simulate", "how", "compare"] as const;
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
  }),
);

const goalSchema = v.strictObject({
  kind: v.optional(v.string()),
  name: v.optional(v.string()),
  /** "holds" unless it says otherwise. */
  verdict: v.optional(v.picklist(["holds", "violated"])),
  value: v.optional(v.number()),
});

export const exerciseSchema = v.object({
  task: v.optional(v.string()),
  hint: v.optional(v.string()),
  goal: v.pipe(v.array(goalSchema), v.minLength(1)),
  /** The text that students begin with. */
  start: v.optional(v.string()),
  /** The lines of `start` that they may not change, counting from 1. */
  locked: v.optional(v.array(count)),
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
