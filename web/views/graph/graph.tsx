import { toDot, type Graph, type GraphEdge, type GraphNode } from "piecewise";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { setView, view } from "../../state/scene.js";
import { Segments, Select } from "../../ui/fields.js";
import { IconButton } from "../../ui/icons.js";
import { counted } from "../../ui/words.js";
import { pictureFormats, svgFile } from "../export/image.js";
import { SaveMenu, type Format } from "../export/save-menu.js";
import { toTikz } from "../export/tikz.js";
import { tableFormats } from "../export/tables.js";
import { Legend } from "../legend.js";
import { Empty } from "../parts.js";
import { graphAsTable, GraphTable } from "./graph-table.js";
import { ARRANGEMENTS } from "./layout.js";
import { graphLegend } from "./meanings.js";
import { Picture, type PictureProps, type Shown } from "./picture.js";
import { folded, levelOf } from "./transform.js";

const MOST_DRAWN_NODES = 700;

export interface GraphProps extends Omit<PictureProps, "onShown" | "arrangement"> {
  /** What stands between the drawing and its legend. */
  children?: ComponentChildren;
}

function Zoom({ shown: { viewport } }: { shown: Shown }): JSX.Element {
  return (
    <div class="zoom">
      <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoomBy(1.4)} />
      <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoomBy(1 / 1.4)} />
      <IconButton icon="fit" label="Fit the graph" onClick={() => viewport.fit()} />
    </div>
  );
}

function formatsOf(graph: Graph, shown: Shown | undefined): Format[] {
  const dot = { name: "DOT", extension: "dot", make: () => toDot(graph) };
  if (!shown) return [...tableFormats(() => graphAsTable(graph)), dot];
  const { viewport, layout } = shown;
  const tikz = { name: "TikZ", extension: "tex", make: () => toTikz(folded(graph), layout) };
  return [...pictureFormats(() => svgFile(viewport.svg, viewport.bounds)), tikz, dot];
}

export function GraphView({ children, ...props }: GraphProps): JSX.Element {
  const [form, setForm] = useState("Drawing");
  const [shown, setShown] = useState<Shown>();
  const [openedId, setOpenedId] = useState<string>();
  const opened = props.graph.nodes.find(({ id }) => id === openedId);
  const graph = useMemo(() => levelOf(props.graph, opened?.id), [props.graph, opened]);
  const drawn = useMemo(() => folded(graph), [graph]);
  const parents = new Set(props.graph.nodes.map(({ parent }) => parent));
  const choose = (node: GraphNode): void => {
    if (parents.has(node.id)) setOpenedId(node.id);
    props.onNode?.(node);
  };
  // The owner knows its edges by their labels as they were.
  const chooseEdge = (edge: GraphEdge): void => props.onEdge?.(graph.edges[drawn.edges.indexOf(edge)] ?? edge);
  const arrangement = ARRANGEMENTS.find((name) => name === view.value.layout);
  const isDrawn = form === "Drawing" && graph.nodes.length <= MOST_DRAWN_NODES;
  return (
    <div class={`graph-view ${props.fills ? "fills" : ""}`}>
      <div class="graph-body">
        {form === "Table" && <GraphTable graph={graph} chosen={props.chosen} onChoose={choose} />}
        {form === "Drawing" && !isDrawn && (
          <Empty>{counted(graph.nodes.length, "node")} are too many to draw. The table has them all.</Empty>
        )}
        {isDrawn && (
          <Picture
            {...props}
            graph={drawn}
            arrangement={arrangement}
            onNode={choose}
            onEdge={chooseEdge}
            onShown={setShown}
          />
        )}
        {shown && <Zoom shown={shown} />}
        {opened && (
          <button class="leave" onClick={() => setOpenedId(opened.parent)}>
            Leave {opened.label}
          </button>
        )}
      </div>
      {children}
      <div class="foot">
        <Legend entries={isDrawn ? graphLegend(graph, props.chosen) : []} />
        <div class="tools">
          {isDrawn && (
            <Select
              label="Layout"
              value={arrangement ?? ""}
              choices={[{ value: "", title: "best fit" }, ...ARRANGEMENTS]}
              onChange={(layout) => setView({ layout: layout || undefined })}
            />
          )}
          <Segments label={`Form of ${props.title}`} value={form} choices={["Drawing", "Table"]} onChange={setForm} />
          <SaveMenu name="graph" title={props.title} formats={formatsOf(graph, shown)} />
        </div>
      </div>
    </div>
  );
}
