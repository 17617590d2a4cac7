import { emptyReport, type Question, type Report, type Result } from "./report.js";

type CheckEvent =
  | { event: "language"; language: string | null }
  | { event: "questions"; questions: Question[]; model: Report["model"] }
  | { event: "result"; index: number; result: Result };

/** The result that an event of a check brings, if it brings one. */
export function resultOf(json: string): { result: Result; index: number } | undefined {
  const event = JSON.parse(json) as CheckEvent;
  return event.event === "result" ? event : undefined;
}

/** The report of a check that was cut short, from its events so far. All that is still open is unknown. */
export function partialReport(events: string[], reason: string, method: string): Report {
  const report = emptyReport();
  const unknown = (question: Question): Result => {
    const summary = `${question.name} is not decided`;
    return { ...question, verdict: "unknown", summary, reason, method, certified: false, seconds: 0, evidence: {} };
  };
  for (const json of events) {
    const event = JSON.parse(json) as CheckEvent;
    if (event.event === "language") report.language = event.language;
    if (event.event === "result") report.results[event.index] = event.result;
    if (event.event !== "questions") continue;
    report.results = report.results.concat(event.questions.map(unknown));
    report.model = event.model;
  }
  return report.results.length > 0 ? report : { ...report, results: [unknown({ kind: "model", name: "the model" })] };
}
