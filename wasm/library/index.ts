// What the library exports on every platform. All of it is a promise to users.
export type * from "./answers.js";
export type { Progress } from "./channel.js";
export { CSV_START, csvLine } from "./csv.js";
export { decodeText } from "./decode.js";
export { bundleEdges, toDot, type DotOptions } from "./dot.js";
export {
  DEFAULT_EMBED_HEIGHT,
  embedSnippet,
  embedUrl,
  markdownLink,
  readEmbedSettings,
  type EmbedSettings,
} from "./embed.js";
export { describeGoal, findLockedLines, grade, type Goal, type Grade } from "./exercise.js";
export type { CheckWatch, Engine, Source, Watch } from "./engine.js";
export { makeLink, readLink } from "./link.js";
export type { Options } from "./options.js";
export { exitStatus, InputError } from "./report.js";
export type { Diagnostic, Question, Report, Result, Verdict } from "./report.js";
export { sceneSchema, VIEW_NAMES, type Exercise, type Scene, type View, type ViewName } from "./scene.js";
export type * from "./shapes.js";
