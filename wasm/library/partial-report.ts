import { emptyReport, type Question, type Report, type Result } from "./report.js";

type CheckEvent =
  | { event: "language"; language: string | null }
  | { event: "questions"; questions: Question[]; model: Report["model"] }
  | { event: "result"; index: number; result: Result };

/** Follows the events of a check, so that one which is cut short still has a report. */
export class PartialReport {
  private readonly report = emptyReport();
  private readonly questions: Question[] = [];
  private readonly results = new Map<number, Result>();

  /** Returns the result that the event brings, if it brings one. */
  add(json: string): { result: Result; index: number } | undefined {
    const event = JSON.parse(json) as CheckEvent;
    if (event.event === "language") this.report.language = event.language;
    if (event.event === "questions") {
      for (const question of event.questions) this.questions.push(question);
      this.report.model = event.model;
    }
    if (event.event !== "result") return undefined;
    this.results.set(event.index, event.result);
    return event;
  }

  /** The report, with all that is still open as unknown. */
  finish(reason: string, method: string): Report {
    const questions = this.questions.length > 0 ? this.questions : [{ kind: "model", name: "the model" }];
    const unknown = (question: Question): Result => {
      const summary = `${question.name} is not decided`;
      return { ...question, verdict: "unknown", summary, reason, method, certified: false, seconds: 0, evidence: {} };
    };
    return {
      ...this.report,
      results: questions.map((question, index) => this.results.get(index) ?? unknown(question)),
    };
  }
}
