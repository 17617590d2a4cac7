// The student takes over from the algorithm. Like the rest of How, this knows no method.
import { GAMES, Play, SHOW_ME, type Figure, type Position, type Turn } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { optionsFor, type Checked } from "../state/checking.js";
import { engines } from "../state/engines.js";
import { presentedFigure } from "../state/presenting.js";
import { exercise, makeMove, setView, view } from "../state/scene.js";
import { resultIndex } from "../state/selection.js";
import { useAnswer } from "../state/use-answer.js";
import { Icon } from "../ui/icons.js";
import { Menu } from "../ui/menu.js";
import { Figures } from "./figure.js";
import { Pending } from "./parts.js";

const NO_MOVES: string[] = [];

export function GameMenu({ model }: { model: Checked }): JSX.Element | null {
  const games = Object.entries(GAMES).filter(([, { language }]) => language === model.report.language);
  if (games.length === 0) return null;
  const start = (game: string): void =>
    setView({ game, result: resultIndex.value, ...(game !== view.value.game && { moves: undefined }) });
  return (
    <div class="game-menu">
      <Menu text="Your move">
        {games.map(([game, { title }]) => (
          <button key={game} class="quiet" onClick={() => start(game)}>
            {title}
          </button>
        ))}
      </Menu>
    </div>
  );
}

/** It keeps the last text that was tried, so that the student can mend it. */
function Field({ field: { label, start } }: { field: NonNullable<Turn["field"]> }): JSX.Element {
  const [text, setText] = useState(view.value.moves?.findLast((move) => move !== SHOW_ME) ?? start);
  return (
    <div class="bar one-line area">
      <textarea
        aria-label={label}
        rows={3}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && makeMove(text)}
      />
      <button class="primary" title="Ctrl-Enter" onClick={() => makeMove(text)}>
        Try it
      </button>
    </div>
  );
}

/** Evidence takes the place of the figure with its title, or else of all but the first. */
function figuresOf({ turn, feedback }: Position): Figure[] {
  const evidence = feedback?.figures ?? [];
  const others = turn.figures.filter(({ title }) => !evidence.some((figure) => figure.title === title));
  const all = evidence.length > 0 ? [...others.slice(0, 1), ...evidence] : others;
  const alone = all.filter(({ title }) => title === presentedFigure.value);
  return alone.length > 0 ? alone : all;
}

function Helps({ moves, isOver, onHint }: { moves: string[]; isOver: boolean; onHint: () => void }): JSX.Element {
  const keep = (count: number): void => setView({ moves: count > 0 ? moves.slice(0, count) : undefined });
  return (
    <div class="tools">
      {!isOver && <button onClick={onHint}>Hint</button>}
      {!isOver && <button onClick={() => makeMove(SHOW_ME)}>Show me this step</button>}
      <button aria-disabled={moves.length === 0} onClick={() => keep(moves.length - 1)}>
        Undo
      </button>
      <button aria-disabled={moves.length === 0} onClick={() => keep(0)}>
        Start again
      </button>
      {!exercise.value?.goal.some(({ play }) => play) && (
        <button onClick={() => setView({ game: undefined, moves: undefined })}>Watch the method</button>
      )}
    </div>
  );
}

function Board({ position, moves }: { position: Position; moves: string[] }): JSX.Element {
  const { turn, feedback, isOver } = position;
  const [hinted, setHinted] = useState<string>();
  const prompt = useRef<HTMLParagraphElement>(null);
  // The button of a move may be gone after it, and the keyboard must not lose its place. An embed takes no focus.
  useEffect(() => {
    if (moves.length > 0 && document.hasFocus() && document.activeElement === document.body)
      prompt.current?.focus({ preventScroll: true });
  }, [position]);
  return (
    <>
      <div role="status">
        {feedback && (
          <p class={feedback.isRight ? "feedback right" : "feedback wrong"}>
            <Icon name={feedback.isRight ? "holds" : "violated"} />
            <span class="unseen">{feedback.isRight ? "Right." : "Not so."}</span>
            {feedback.sentence}
          </p>
        )}
        <p ref={prompt} class={isOver ? "sentence over" : "sentence"} tabIndex={-1}>
          {turn.prompt}
          {hinted === turn.prompt && <span class="hint">{turn.hint}</span>}
        </p>
      </div>
      {turn.field && <Field field={turn.field} />}
      <div class="foot">
        <div class="choices" role="group" aria-label="Moves">
          {turn.choices.map(({ move, label }) => (
            <button key={move} class="move" onClick={() => makeMove(move)}>
              {label}
            </button>
          ))}
        </div>
        <Helps moves={moves} isOver={isOver} onHint={() => setHinted(turn.prompt)} />
      </div>
      <Figures figures={figuresOf(position)} known={[]} />
    </>
  );
}

export function YourMove({ model, game }: { model: Checked; game: string }): JSX.Element {
  const [moves, result] = [view.value.moves ?? NO_MOVES, resultIndex.value];
  const play = useMemo(
    () => new Play(engines.playing, { text: model.text, options: optionsFor(model), game, result }),
    [model, game, result],
  );
  const answer = useAnswer(async (watch) => ({ moves, position: await play.after(moves, watch) }), [play, moves]);
  return (
    <div class="how">
      <div class="stage game" aria-busy={answer.isWaiting} data-moves={answer.value?.moves.length}>
        {answer.value ? <Board position={answer.value.position} moves={moves} /> : <Pending answer={answer} />}
        {answer.error && (
          <button onClick={() => setView({ game: undefined, moves: undefined })}>Watch the method</button>
        )}
      </div>
    </div>
  );
}
