// What the library exports on every platform. All of it is a promise to users.
export type * from "./answers.js";
export type { Progress } from "./channel.js";
export { CSV_START, csvLine } from "./csv.js";
export { decodeText } from "./decode.js";
export { bundleEdges, bundleLabel, toDot, type DotOptions } from "./dot.js";
export {
  DEFAULT_EMBED_HEIGHT,
  embedSnippet,
  embedUrl,
  escapeMarkup,
  markdownLink,
  readEmbedSettings,
  type EmbedSettings,
} from "./embed.js";
export { describeEquivalence } from "./equivalence.js";
export { describeGoal, grade, type Goal, type GoalGrade, type Grade } from "./exercise/goals.js";
export { Grader, type GradeWatch } from "./exercise/grader.js";
export { findLockedLines } from "./exercise/locks.js";
export { scormPackage } from "./exercise/scorm.js";
export { vetExercise, type Vetting } from "./exercise/vet.js";
export type { CheckWatch, Engine, Source, Watch } from "./engine.js";
export { includedPaths } from "./includes.js";
export { makeLink, readLink } from "./link.js";
export type { Options } from "./options.js";
export type { Feedback, Turn } from "./play/game.js";
export { GAMES, SHOW_ME } from "./play/games.js";
export { Play, type Position } from "./play/play.js";
export { exitStatus, InputError } from "./report.js";
export type { Diagnostic, Question, Report, Result, Scheduler, Verdict } from "./report.js";
export { LIBERTIES, sceneSchema, VIEW_NAMES, type Exercise, type Scene, type View, type ViewName } from "./scene.js";
export type * from "./shapes.js";
