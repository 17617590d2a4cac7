// What a course platform keeps of one exercise, within the limits of SCORM 1.2.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

/** The part of the standard's run-time API that is used. Each call gives a text, "true" for success. */
export interface Platform {
  LMSInitialize(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
  LMSCommit(empty: ""): string;
  LMSFinish(empty: ""): string;
}

const LONGEST_SUSPEND_DATA = 4096;
const LONGEST_RESPONSE = 255;
/** Platforms need not keep more interactions than this. */
const MOST_RESPONSES = 250;

function checksum(text: string): string {
  return [...text].reduce((sum, letter) => (Math.imul(sum, 31) + (letter.codePointAt(0) ?? 0)) >>> 0, 0).toString(36);
}

function pack(text: string, dictionary: string): string {
  const bytes = deflateSync(strToU8(text), { level: 9, ...(dictionary && { dictionary: strToU8(dictionary) }) });
  return `1:${checksum(text)}:${btoa(strFromU8(bytes, true))}`;
}

export class ScormRecord {
  constructor(
    private readonly platform: Platform,
    private readonly start: string,
  ) {
    const status = platform.LMSGetValue("cmi.core.lesson_status");
    if (status === "not attempted" || status === "") this.set("cmi.core.lesson_status", "incomplete");
    // Without this a platform may start the next visit afresh.
    this.set("cmi.core.exit", "suspend");
  }

  get score(): number | undefined {
    const score = this.platform.LMSGetValue("cmi.core.score.raw");
    return score === "" ? undefined : Number(score);
  }

  /** The text of the last visit, if there is one and it still unpacks. */
  readText(): string | undefined {
    const [, sum, data = ""] = this.platform.LMSGetValue("cmi.suspend_data").split(":");
    try {
      const text = strFromU8(inflateSync(strToU8(atob(data), true), { dictionary: strToU8(this.start) }));
      return checksum(text) === sum ? text : undefined;
    } catch {
      return undefined;
    }
  }

  /** False if it is too long. A long text is packed against the start, so that only the changes take room. */
  keepText(text: string): boolean {
    const data = [pack(text, ""), pack(text, this.start)].find(({ length }) => length <= LONGEST_SUSPEND_DATA);
    return data !== undefined && this.set("cmi.suspend_data", data);
  }

  /** The best score stays, with the text that earned it where the teacher's report shows responses. */
  keepScore(score: number, text: string): boolean {
    if (score < (this.score ?? 0)) return true;
    this.keepResponse(text);
    this.set("cmi.core.score.min", "0");
    this.set("cmi.core.score.max", "100");
    this.set("cmi.core.lesson_status", score === 100 ? "passed" : "incomplete");
    return this.set("cmi.core.score.raw", String(score));
  }

  commit(): boolean {
    return String(this.platform.LMSCommit("")) === "true";
  }

  /** A response is one short line of ASCII. So the text is written as a JSON string, in pieces. */
  private keepResponse(text: string): void {
    const line = JSON.stringify(text).replace(
      /[^ -~]/g,
      (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const earlier = Number(this.platform.LMSGetValue("cmi.interactions._count")) || 0;
    const count = Math.min(MOST_RESPONSES, Math.max(earlier, Math.ceil(line.length / LONGEST_RESPONSE)));
    for (let at = 0; at < count; at++) {
      this.set(`cmi.interactions.${at}.id`, `answer-${at + 1}`);
      this.set(`cmi.interactions.${at}.type`, "fill-in");
      this.set(
        `cmi.interactions.${at}.student_response`,
        line.slice(at * LONGEST_RESPONSE, (at + 1) * LONGEST_RESPONSE),
      );
    }
  }

  private set(name: string, value: string): boolean {
    return String(this.platform.LMSSetValue(name, value)) === "true";
  }
}
