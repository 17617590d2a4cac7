// Grades an answer on what it means. The page, `piecewise check --expect` and SCORM packages all use this.
import type { Behaviour } from "../answers.js";
import { decodeText } from "../decode.js";
import type { Engine, Watch } from "../engine.js";
import { describeEquivalence } from "../equivalence.js";
import type { Options } from "../options.js";
import { counted } from "../play/game.js";
import { Play } from "../play/play.js";
import { InputError, type Report } from "../report.js";
import type { Exercise, View } from "../scene.js";
import { activityFault, bystanderFault, lostEvents, requiredEvents } from "./activity.js";
import {
  errorOf,
  gradeOf,
  isPlain,
  missAmong,
  plainMiss,
  textFault,
  type Goal,
  type Grade,
  type Miss,
} from "./goals.js";
import { grammarOf } from "./grammars.js";
import { withProperty, type Model } from "./hidden.js";
import { addedConstraints, lockFault, propertyFault, type Reading } from "./rules.js";
import { firstLine, statementsOf, without, type Statement } from "./statements.js";

/** Of the start only the questions matter, which are known long before their answers. */
const SECONDS_FOR_QUESTIONS = 2;
const MOST_WATCHED_VARIABLES = 40;

interface Start extends Reading, Model {
  behaviour?: Behaviour;
}

interface Answer extends Model {
  view?: View;
  statements: Statement[];
}

export interface GradeWatch extends Watch {
  /** The answer's report under the grader's options, if it is at hand. */
  report?: Report;
  /** The view of the student's link, which has the moves. */
  view?: View;
}

/** What the engine refuses is the text's fault, and is given back. Any other failure is ours. */
async function unlessRefused<Value>(request: Promise<Value>): Promise<Value | InputError> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export class Grader {
  private start?: Start;
  private readonly plays = new Map<Goal, Play>();

  constructor(
    private readonly engine: Engine,
    private readonly exercise: Exercise,
    private readonly options: Options = {},
  ) {}

  /** Throws if it cannot grade through no fault of the answer: the engine failed, or the exercise is at fault. */
  async grade(source: string, { report: given, view, ...watch }: GradeWatch = {}): Promise<Grade> {
    const [text, start] = [decodeText(source), await this.readStart(watch)];
    const options = start?.options ?? (await this.settle(text, watch));
    const isUsable = given?.language === options.language && given?.model.target === options.target && !given?.failure;
    const report = given && isUsable ? given : await this.check({ text, options }, watch);
    const changed = textFault(text, this.exercise);
    if (errorOf(report) && (this.exercise.goal.some(isPlain) || hasPlacedError(report)))
      return gradeOf(this.exercise, [], [changed, errorOf(report)]);
    const answer = { text, options, view, statements: await this.statements({ text, options }, watch) };
    const misses = await this.misses(answer, report, watch);
    const broken = changed ?? (start && (await this.ruleFault(start, answer, report, !misses.some(Boolean), watch)));
    return gradeOf(this.exercise, misses, [broken]);
  }

  /** Whether an answer that does nothing would be found out, apart from what the goals ask. */
  async wantsActivity(watch: Watch = {}): Promise<boolean> {
    const start = await this.readStart(watch);
    if (!start?.behaviour) return false;
    const canProve = grammarOf(start.options.language).frozen !== undefined;
    return start.behaviour.complete ? requiredEvents(start.behaviour).length > 0 : canProve;
  }

  private async check({ text, options }: Model, watch: Watch): Promise<Report> {
    const report = await this.engine.check(text, options, watch);
    watch.signal?.throwIfAborted();
    if (report.failure) throw new Error(report.failure);
    return report;
  }

  private async statements({ text, options }: Model, watch: Watch): Promise<Statement[]> {
    return statementsOf(await this.engine.tokens(text, options, watch), grammarOf(options.language));
  }

  /** The options with the language and the target that this text has, so that no other text can choose its own. */
  private async settle(text: string, watch: Watch): Promise<Options> {
    const { language, target } = await this.engine.outline(text, this.options, watch);
    const options = { ...this.options, language: this.options.language ?? language ?? undefined };
    // A mistake of the text has a place. One without is in the options.
    const { diagnostics } = await this.engine.outline("?", { ...options, target: undefined }, watch);
    const faults = diagnostics.filter(({ severity, line }) => severity === "error" && !line);
    if (options.language && faults.length > 0) throw new InputError(faults);
    return { ...options, target: this.options.target ?? (target || undefined) };
  }

  private async readStart(watch: Watch): Promise<Start | undefined> {
    const text = decodeText(this.exercise.start ?? "");
    if (this.start || text.trim() === "") return this.start;
    const options = await this.settle(text, watch);
    const quick = await this.check({ text, options: { ...options, timeout: SECONDS_FOR_QUESTIONS } }, watch);
    const { results } = quick.results[0]?.kind === "model" ? await this.check({ text, options }, watch) : quick;
    const { goal, allow } = this.exercise;
    const mayDoLess =
      allow?.includes("less behaviour") || goal.some((each) => each.verdict === "violated" || each.reference);
    const behaviour = mayDoLess ? undefined : await this.behaviour({ text, options }, watch);
    return (this.start = {
      text,
      options,
      results,
      behaviour,
      statements: await this.statements({ text, options }, watch),
    });
  }

  private async behaviour({ text, options }: Model, watch: Watch): Promise<Behaviour | undefined> {
    const found = await unlessRefused(this.engine.behaviour(text, options, watch));
    return found instanceof InputError ? undefined : found;
  }

  private async misses(answer: Answer, report: Report, watch: Watch): Promise<(Miss | undefined)[]> {
    const misses = [];
    for (const goal of this.exercise.goal) {
      if (goal.play) misses.push(await this.playMiss(answer, goal, watch));
      else if (goal.run) misses.push(await this.runMiss(answer, goal.run, watch));
      else if (goal.reference !== undefined) misses.push(await this.referenceMiss(answer, goal, watch));
      else misses.push(isPlain(goal) ? plainMiss(goal, report) : await this.hiddenMiss(answer, goal, watch));
    }
    return misses;
  }

  /** It is played on the start, which the student cannot make any easier. */
  private async playMiss({ text, options, view }: Answer, goal: Goal, watch: Watch): Promise<Miss | undefined> {
    const { play: game = "", result, help = 0 } = goal;
    const known = this.start && this.plays.get(goal);
    const play = known ?? new Play(this.engine, { text: this.start?.text ?? text, options, game, result });
    this.plays.set(goal, play);
    const { isOver, shown } = await play.after((view?.game === game && view.moves) || [], watch);
    if (shown > help) return { why: `${counted(shown, "step")} shown; start again to do it yourself` };
    return isOver ? undefined : { why: "the task is not finished yet" };
  }

  private async runMiss({ text, options }: Model, steps: string[], watch: Watch): Promise<Miss | undefined> {
    const found = await unlessRefused(this.engine.findRun(text, options, steps, watch));
    if (found instanceof InputError) return { why: found.message };
    const { matched, complete, trace } = found;
    if (matched === steps.length) return undefined;
    const after = matched > 0 ? ` after ${steps.slice(0, matched).join(", ")}` : "";
    return {
      why: `no run ${complete ? "" : "that was tried "}has ${steps[matched]}${after}`,
      trace: matched > 0 ? trace : undefined,
    };
  }

  private async referenceMiss({ text, options }: Model, goal: Goal, watch: Watch): Promise<Miss | undefined> {
    const { reference = "", by = "traces" } = goal;
    const other = { text: decodeText(reference), options: { language: "fsp" } };
    const fault = errorOf(await this.engine.outline(other.text, other.options, watch));
    if (fault) throw InputError.of("the exercise's reference cannot be read", fault);
    const found = await unlessRefused(this.engine.equivalence(text, options, { other, by }, watch));
    if (found instanceof InputError) return { why: found.message };
    const sentence = describeEquivalence(found, ["the model", "the reference"], by);
    return found.verdict === "holds" ? undefined : { why: sentence.charAt(0).toLowerCase() + sentence.slice(1, -1) };
  }

  private async hiddenMiss(answer: Answer, goal: Goal, watch: Watch): Promise<Miss | undefined> {
    const extended = withProperty(answer, answer.statements, goal.property ?? "");
    const report = await this.check(extended, watch);
    const error = report.diagnostics.find(({ severity }) => severity === "error");
    if (error) return { why: `it does not fit the model: ${error.message}` };
    return missAmong(goal, report.results.filter(extended.isAdded), report);
  }

  /** The first rule that is broken. Those that take a search wait until the goals are met. */
  private async ruleFault(
    start: Start,
    answer: Answer,
    report: Report,
    meetsGoals: boolean,
    watch: Watch,
  ): Promise<string | undefined> {
    const { exercise } = this;
    const reading = { statements: answer.statements, results: report.results };
    const grammar = grammarOf(answer.options.language);
    const fault =
      lockFault(start.statements, answer.statements, exercise) ??
      (exercise.allow?.includes("properties") ? undefined : propertyFault(start, reading, exercise, grammar));
    if (fault || !meetsGoals) return fault;
    return (await this.constraintFault(start, answer, watch)) ?? this.idleFault(start, answer, watch);
  }

  private async constraintFault(start: Start, answer: Answer, watch: Watch): Promise<string | undefined> {
    const { language, target } = answer.options;
    const added = addedConstraints(start.statements, answer.statements, grammarOf(language), target);
    if (!added[0] || this.exercise.allow?.includes("constraints")) return undefined;
    const free = { ...answer, text: without(answer.text, added) };
    const misses = await this.misses(free, await this.check(free, watch), watch);
    if (!misses.some(Boolean)) return undefined;
    return `The goal is met only because line ${firstLine(added[0])} rules runs out. Change what the model does instead.`;
  }

  private async idleFault(start: Start, answer: Answer, watch: Watch): Promise<string | undefined> {
    const behaviour = start.behaviour && (await this.behaviour(answer, watch));
    if (!start.behaviour || !behaviour) return undefined;
    const bystander = bystanderFault(start.behaviour, behaviour);
    if (bystander) return bystander;
    const lost = lostEvents(start.behaviour, behaviour, answer.statements);
    if (behaviour.complete) return lost.length > 0 ? activityFault(lost, behaviour) : undefined;
    // A search that did not end shows nothing, but a proof does.
    const all = start.behaviour.variables?.flatMap(({ name, role }) => (role ? [] : name)) ?? [];
    const suspects = (requiredEvents(start.behaviour).length > 0 ? lost : all)
      .filter((name) => answer.options.language !== "lustre" || !name.includes("."))
      .slice(0, MOST_WATCHED_VARIABLES);
    const property = suspects.length > 0 ? grammarOf(answer.options.language).frozen?.(suspects) : undefined;
    if (!property || (await this.hiddenMiss(answer, { property }, watch))) return undefined;
    return (await this.hiddenMiss(start, { property }, watch)) && activityFault(suspects, behaviour);
  }
}

/** An error without a place may only say that there is no property, which some exercises need none of. */
function hasPlacedError({ diagnostics }: Report): boolean {
  return diagnostics.some(({ severity, line }) => severity === "error" && line !== undefined);
}
