import { GAMES, type Figure } from "piecewise";
import type { JSX } from "preact";
import type { Checked } from "../state/checking.js";
import { language } from "../state/outline.js";
import { presentedFigure } from "../state/presenting.js";
import { options, setOptions, setView, view } from "../state/scene.js";
import { result } from "../state/selection.js";
import { Figures, highlightedIds } from "./figure.js";
import { GameMenu, YourMove } from "./your-move.js";
import { Empty, Scrubber } from "./parts.js";

interface Split {
  m1: string[];
  m2: string[];
}

/** Lets the user move the members of a composite between the two sides of a proof. */
function SplitEditor({ split: { m1, m2 } }: { split: Split }): JSX.Element {
  const side = (title: string, other: string, members: string[], m1After: (name: string) => string[]): JSX.Element => (
    <div class="bar" role="group" aria-label={title}>
      <strong>{title}</strong>
      {members.map((name) => (
        <button
          key={name}
          class="chip"
          disabled={members.length === 1 && title === "M1"}
          aria-label={`Move ${name} to ${other}`}
          title={`Move to ${other}`}
          onClick={() => setOptions({ m1: m1After(name) })}
        >
          {name}
        </button>
      ))}
    </div>
  );
  return (
    <div class="bar members">
      {side("M1", "M2", m1, (name) => m1.filter((each) => each !== name))}
      {side("M2", "M1", m2, (name) => [...m1, name])}
      {m2.length > 0 && (
        <button class="link" onClick={() => setOptions({ m1: m2 })}>
          Swap
        </button>
      )}
      <span class="muted">Choose one to move it across.</span>
    </div>
  );
}

/** The figures that share the view's height, and those that follow below. Without a round, the first takes its place. */
function staged(ofRound: Figure[], lasting: Figure[]): [Figure[], Figure[]] {
  const alone = [...ofRound, ...lasting].find(({ title }) => title === presentedFigure.value);
  if (alone) return [[alone], []];
  return ofRound.length > 0 ? [ofRound, lasting] : [lasting.slice(0, 1), lasting.slice(1)];
}

function NoRounds({ model }: { model: Checked }): JSX.Element {
  const tried = ["monolithic", options.value.method];
  const others = language.value?.methods.filter(({ name }) => !tried.includes(name)) ?? [];
  return (
    <Empty>
      This result comes from one search of the whole system, so there are no rounds to show.
      {others.length > 0 && " Another method may take it apart."}
      <div class="bar methods">
        {others.map(({ name, title }) => (
          <button key={name} onClick={() => setOptions({ method: name })}>
            Try {title}
          </button>
        ))}
      </div>
      <GameMenu model={model} />
    </Empty>
  );
}

function Rounds({ model }: { model: Checked }): JSX.Element {
  const { rounds = [], figures = [], split } = result.value?.evidence ?? {};
  // With nothing else to show, the view starts where there is a figure.
  const isBare = figures.length + model.report.figures.length === 0;
  const start = isBare ? rounds.findIndex((each) => each.figures?.length) : 0;
  const position = Math.min(view.value.round ?? Math.max(0, start), rounds.length - 1);
  const round = rounds[position];
  const known = [...(round?.figures ?? []), ...figures, ...model.report.figures];
  if (!result.value) return <Empty>Once the model has a property, this shows how it was decided.</Empty>;
  if (!round && known.length === 0) return <NoRounds model={model} />;
  const alreadyShown = highlightedIds(known);
  const lasting = [...figures, ...model.report.figures].filter(({ id }) => !id || !alreadyShown.includes(id));
  const [onStage, below] = staged(round?.figures ?? [], lasting);
  return (
    <div class="how">
      <div class="stage">
        <div class="bar one-line">
          {rounds.length > 1 && (
            <Scrubber
              noun="round"
              base={1}
              position={position}
              last={rounds.length - 1}
              onMove={(next) => setView({ round: next })}
            />
          )}
          <GameMenu model={model} />
        </div>
        {round && (
          <p class="sentence" aria-live="polite">
            {round.sentence}
          </p>
        )}
        <Figures figures={onStage} known={known} />
      </div>
      {split !== undefined && !presentedFigure.value && <SplitEditor split={split as Split} />}
      {below.length > 0 && <Figures figures={below} known={known} />}
    </div>
  );
}

export function HowView({ model }: { model: Checked }): JSX.Element {
  const game = view.value.game;
  return game && GAMES[game]?.language === model.report.language ? (
    <YourMove model={model} game={game} />
  ) : (
    <Rounds model={model} />
  );
}
