// A student carries out a method. A position is the list of moves so far, which links and exercises hold.
import type { Engine, Watch } from "../engine.js";
import type { Options } from "../options.js";
import { InputError, type Report } from "../report.js";
import { assumptionGame } from "./assumption.js";
import { contractGame } from "./contract.js";
import { GAMES, SHOW_ME } from "./games.js";
import { groupsGame } from "./groups.js";
import { invariantGame } from "./invariant.js";
import { nearbyGame } from "./nearby.js";
import { pathsGame } from "./paths.js";
import { premisesGame } from "./premises.js";
import { sliceGame } from "./slice.js";
import { tableGame } from "./table.js";
import { wrong, type Board, type Feedback, type Game, type Turn } from "./game.js";

/** By the names of `GAMES`, which the page needs long before it needs these. */
const STARTS: Record<string, (board: Board) => Promise<Game>> = {
  table: tableGame,
  premises: premisesGame,
  assumption: assumptionGame,
  smallest: (board) => assumptionGame(board, true),
  groups: groupsGame,
  nearby: nearbyGame,
  contract: contractGame,
  slice: sliceGame,
  invariant: invariantGame,
  paths: pathsGame,
};

export interface Position {
  turn: Turn;
  /** On the last move. */
  feedback?: Feedback;
  /** How many of the moves were shown instead of made. */
  shown: number;
  isOver: boolean;
}

function placeIn(move: string, { linesBefore }: Game, line?: number): string {
  if (linesBefore === undefined || line === undefined || line <= linesBefore) return "";
  const own = line - linesBefore;
  return own > move.split("\n").length ? " at the end of your answer" : ` in line ${own} of your answer`;
}

/** A text that cannot be read is a wrong move like another. */
async function judged(game: Game, move: string): Promise<Feedback> {
  try {
    return await game.play(move);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { hint, line } = error.diagnostics[0] ?? {};
    const sentence = `That does not work${placeIn(move, game, line)}: ${error.message}${hint ? `; ${hint}` : ""}`;
    return wrong(sentence.endsWith("?") ? sentence : `${sentence}.`);
  }
}

export class Play {
  private readonly answers = new Map<string, unknown>();

  /** `game` is a key of `GAMES`, and `result` the place of the property among the model's. */
  constructor(
    private readonly engine: Engine,
    private readonly model: { text: string; options: Options; game: string; result?: number },
  ) {}

  /** Throws an `InputError` if the game does not fit the model. */
  async after(moves: string[], watch: Watch = {}): Promise<Position> {
    const kind = Object.hasOwn(GAMES, this.model.game) ? GAMES[this.model.game] : undefined;
    const start = STARTS[this.model.game];
    if (!kind || !start)
      throw InputError.of(`there is no game '${this.model.game}'`, `use one of: ${Object.keys(GAMES).join(", ")}`);
    const game = await start(this.board(kind.language, watch));
    let [turn, shown] = [await game.turn(), 0];
    let feedback: Feedback | undefined;
    for (const move of moves) {
      if (turn.best === undefined) break;
      shown += move === SHOW_ME ? 1 : 0;
      feedback = await judged(game, move === SHOW_ME ? turn.best : move);
      turn = await game.turn();
    }
    return { turn, feedback, shown, isOver: turn.best === undefined };
  }

  private board(language: string, watch: Watch): Board {
    const { engine } = this;
    const { text, result = 0 } = this.model;
    const options = { ...this.model.options, language };
    const once = async <Answer>(question: unknown, ask: () => Promise<Answer>): Promise<Answer> => {
      const key = JSON.stringify(question);
      const answer = this.answers.has(key) ? (this.answers.get(key) as Answer) : await ask();
      watch.signal?.throwIfAborted();
      this.answers.set(key, answer);
      return answer;
    };
    const check = async (source: string, given: Options): Promise<Report> => {
      const report = await engine.check(source, given, watch);
      if (report.failure) throw new Error(report.failure);
      return report;
    };
    return {
      text,
      options,
      ask: (question = {}, source = text) =>
        once([question, source], () => engine.referee(source, options, { ...question, result }, watch)),
      check: (source, given) => once([source, given], () => check(source, given)),
      tokens: () => once("tokens", () => engine.tokens(text, options, watch)),
    };
  }
}
