import type { Figure, Graph, GraphNode, Highlight, Table } from "piecewise";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { IconButton } from "../ui/icons.js";
import { isPresenting, present, presentedFigure } from "../state/presenting.js";
import { makeMove } from "../state/scene.js";
import { selection } from "../state/selection.js";
import { GraphView } from "./graph/graph.js";
import { highlighted } from "./graph/transform.js";
import { SeriesView } from "./series.js";
import { TableView } from "./table.js";
import { TraceDisplay } from "./trace/display.js";

interface FigureProps {
  figure: Figure;
  /** The figures that a highlight may refer to. */
  known: Figure[];
}

function FigureGraph({ graph, title }: { graph: Graph; title: string }): JSX.Element {
  const choose = ({ id, place, move }: GraphNode): void => {
    if (move === undefined) selection.value = { component: id, place };
    else makeMove(move);
  };
  const chosen = graph.nodes.find(({ id }) => id === selection.value.component);
  return (
    <GraphView graph={graph} title={title} chosen={chosen?.id} onNode={choose}>
      {chosen?.detail && (
        <p class="state-line" tabIndex={0}>
          {chosen.detail}
        </p>
      )}
      {graph.partial && <p class="note">This is a part of the graph.</p>}
    </GraphView>
  );
}

function HighlightedGraph({
  highlight,
  known,
  title,
}: {
  highlight: Highlight;
  known: Figure[];
  title: string;
}): JSX.Element | null {
  const base = known.find(({ id }) => id === highlight.of);
  const graph = useMemo(() => (base?.shape === "graph" ? highlighted(base, highlight) : undefined), [base, highlight]);
  return graph ? <FigureGraph graph={graph} title={title} /> : null;
}

/** A table whose chosen row lights a part of a graph. */
function LinkedTable({ table, known, title }: { table: Table; known: Figure[]; title: string }): JSX.Element {
  const [row, setRow] = useState(0);
  const highlight = table.rows[row]?.highlight;
  return (
    <div class="linked">
      <TableView table={table} title={title} chosen={highlight && row} onChoose={setRow} />
      {highlight && <HighlightedGraph highlight={highlight} known={known} title={title} />}
    </div>
  );
}

function Shape({ figure, known }: FigureProps): JSX.Element | null {
  switch (figure.shape) {
    case "graph":
      return <FigureGraph graph={figure} title={figure.title} />;
    case "highlight":
      return <HighlightedGraph highlight={figure} known={known} title={figure.title} />;
    case "table":
      return <LinkedTable table={figure} known={known} title={figure.title} />;
    case "trace":
      return <TraceDisplay trace={figure} />;
    case "series":
      return <SeriesView series={figure} title={figure.title} />;
    case "text":
      if (!figure.language) return <p class="prose">{figure.text}</p>;
      return (
        <pre class="code" tabIndex={0}>
          {figure.text.split(/(?<=\n)/).map((line, at) => (
            <span key={at}>{line}</span>
          ))}
        </pre>
      );
  }
}

export function FigureView(props: FigureProps): JSX.Element {
  const { title, shape, about } = props.figure;
  const isAlone = presentedFigure.value === title;
  return (
    <figure class={`shape-${shape}`} aria-label={title}>
      <figcaption>
        {title}
        <IconButton
          icon={isAlone ? "shrink" : "enlarge"}
          label={
            isAlone
              ? "Show all figures"
              : isPresenting.value
                ? "Show this figure alone"
                : "Fill the screen with this figure"
          }
          onClick={() => present(isAlone ? undefined : title)}
        />
      </figcaption>
      {about && <p class="note about">{about}</p>}
      <Shape {...props} />
    </figure>
  );
}

export function Figures({ figures, known }: { figures: Figure[]; known: Figure[] }): JSX.Element {
  return (
    <div class="figures">
      {figures.map((figure, at) => (
        <FigureView key={at} figure={figure} known={known} />
      ))}
    </div>
  );
}

/** The ids of the graphs that these figures show with highlights. */
export function highlightedIds(figures: Figure[]): (string | undefined)[] {
  return figures.map((figure) =>
    figure.shape === "highlight" ? figure.of : figure.shape === "table" ? figure.rows[0]?.highlight?.of : undefined,
  );
}
