import { bundleEdges, toDot, type Graph, type GraphEdge, type GraphNode } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { download } from "../../ui/download.js";
import { Segments } from "../../ui/fields.js";
import { IconButton } from "../../ui/icons.js";
import { Empty, Pending } from "../parts.js";
import { useAnswer } from "../../state/use-answer.js";
import { counted } from "../../ui/words.js";
import { Drawing, itemOf } from "./drawing.js";
import { GraphTable } from "./graph-table.js";
import { layOut } from "./layout.js";
import { levelOf } from "./transform.js";

const MOST_DRAWN_NODES = 700;
const TALLEST_FIGURE = 400;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

export interface GraphProps {
  graph: Graph;
  title: string;
  /** Take all the room there is, rather than what the drawing needs. */
  fills?: boolean;
  chosen?: string;
  onNode?: (node: GraphNode) => void;
  onEdge?: (edge: GraphEdge) => void;
}

function Tools({ drawing, graph }: { drawing: Drawing; graph: Graph }): JSX.Element {
  return (
    <>
      <IconButton icon="minus" label="Zoom out" onClick={() => drawing.zoomBy(1 / 1.4)} />
      <IconButton icon="plus" label="Zoom in" onClick={() => drawing.zoomBy(1.4)} />
      <IconButton icon="fit" label="Fit the graph" onClick={() => drawing.fit()} />
      <button
        class="quiet"
        aria-label="Save as SVG"
        onClick={() => download("graph.svg", drawing.toSvg(), "image/svg+xml")}
      >
        SVG
      </button>
      <button class="quiet" aria-label="Save as PNG" onClick={async () => download("graph.png", await drawing.toPng())}>
        PNG
      </button>
      <button class="quiet" aria-label="Save as DOT" onClick={() => download("graph.dot", toDot(graph))}>
        DOT
      </button>
    </>
  );
}

function Picture({
  graph,
  title,
  fills = false,
  chosen,
  onNode,
  onEdge,
  onReady,
}: GraphProps & { onReady: (drawing?: Drawing) => void }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const drawing = useRef<Drawing | undefined>(undefined);
  const direction = innerWidth < 600 && fills ? "TB" : "LR";
  const dot = useMemo(() => toDot(graph, { bundled: true, direction }), [graph, direction]);
  const bundles = useMemo(() => bundleEdges(graph.edges), [graph]);
  const layout = useAnswer(async ({ signal }) => ({ dot, svg: await layOut(dot, signal) }), [dot]);
  const isCurrent = layout.value?.dot === dot;
  useEffect(() => {
    if (!box.current || !layout.value) return;
    const made = (drawing.current = new Drawing(layout.value.svg, box.current, fills));
    if (!fills) box.current.style.height = `${Math.min(TALLEST_FIGURE, made.height * 1.2)}px`;
    const observer = new ResizeObserver(() => made.frame());
    observer.observe(box.current);
    onReady(made);
    return () => {
      observer.disconnect();
      onReady(undefined);
    };
  }, [layout.value]);
  useEffect(() => void (isCurrent && drawing.current?.paint(graph, bundles, chosen)), [layout.value, graph, chosen]);

  const click = ({ target }: MouseEvent): void => {
    const at = itemOf((target as Element).closest<SVGElement>(".node, .edge"));
    const [node, edge] = [graph.nodes[at.node ?? -1], bundles[at.bundle ?? -1]?.[0]];
    if (isCurrent && node) onNode?.(node);
    if (isCurrent && edge) onEdge?.(edge);
  };
  const pan = (event: KeyboardEvent): void => {
    const shift = PAN_KEYS[event.key];
    if (!shift) return;
    event.preventDefault();
    drawing.current?.panBy(...shift);
  };
  if (!layout.value) return <Pending answer={layout} />;
  const label = `${title}: ${counted(graph.nodes.length, "node")}, ${counted(graph.edges.length, "edge")}. The table has the same.`;
  return <div ref={box} class="drawing" role="img" aria-label={label} tabIndex={0} onClick={click} onKeyDown={pan} />;
}

export function GraphView(props: GraphProps): JSX.Element {
  const [form, setForm] = useState("Drawing");
  const [drawing, setDrawing] = useState<Drawing>();
  const [openedId, setOpenedId] = useState<string>();
  const opened = props.graph.nodes.find(({ id }) => id === openedId);
  const graph = useMemo(() => levelOf(props.graph, opened?.id), [props.graph, opened]);
  const parents = new Set(props.graph.nodes.map(({ parent }) => parent));
  const choose = (node: GraphNode): void => {
    if (parents.has(node.id)) setOpenedId(node.id);
    props.onNode?.(node);
  };
  const isTooLarge = graph.nodes.length > MOST_DRAWN_NODES;
  return (
    <div class={`graph-view ${props.fills ? "fills" : ""}`}>
      {form === "Table" && <GraphTable graph={graph} chosen={props.chosen} onChoose={choose} />}
      {form === "Drawing" && isTooLarge && (
        <Empty>{counted(graph.nodes.length, "node")} are too many to draw. The table has them all.</Empty>
      )}
      {form === "Drawing" && !isTooLarge && <Picture {...props} graph={graph} onNode={choose} onReady={setDrawing} />}
      <div class="bar graph-tools">
        <Segments label={`Form of ${props.title}`} value={form} choices={["Drawing", "Table"]} onChange={setForm} />
        {opened && <button onClick={() => setOpenedId(opened.parent)}>Leave {opened.label}</button>}
        {form === "Drawing" && graph.nodes.some(({ id }) => parents.has(id)) && (
          <span class="muted">Choose ⊞ to look inside.</span>
        )}
        <span class="spacer" />
        {drawing && <Tools drawing={drawing} graph={graph} />}
      </div>
    </div>
  );
}
