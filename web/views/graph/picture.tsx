// A graph that is laid out: it can be zoomed and panned, and its nodes chosen and dragged.
import { bundleEdges, toDot, type Graph, type GraphEdge, type GraphNode } from "piecewise";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { isPresenting } from "../../state/presenting.js";
import { useAnswer } from "../../state/use-answer.js";
import { typeScale } from "../../ui/size.js";
import { counted } from "../../ui/words.js";
import { Pending } from "../parts.js";
import type { Arrangement, LayoutRequest } from "./arrange.js";
import { boundsOf, distance, ORIGIN, startArrow, type Layout, type Point } from "./geometry.js";
import { EdgeItem, NodeItem, StartArrow } from "./items.js";
import { KEYS_HINT, useKeys } from "./keys.js";
import { candidatesFor, layOut } from "./layout.js";
import { withNodeAt } from "./routing.js";
import { TYPE_FIT } from "./type-fit.js";
import { Viewport } from "./viewport.js";

/** A pointer that moves less has chosen a node, and not dragged it. */
const LEAST_DRAG = 4;
/** How far one key goes. */
const PAN_STEP = 60;
const MOVE_STEP = 12;

/** What is on the screen, for the tools that zoom and save it. */
export interface Shown {
  viewport: Viewport;
  layout: Layout;
}

export interface PictureProps {
  graph: Graph;
  title: string;
  /** It is the point of its view, so the wheel zooms it. */
  fills?: boolean;
  /** The best of several, if none is given. */
  arrangement?: Arrangement;
  chosen?: string;
  onNode?: (node: GraphNode) => void;
  onEdge?: (edge: GraphEdge) => void;
  /** Called for a layout that fits only in small type. */
  onCramped?: () => void;
  onShown: (shown?: Shown) => void;
}

function indexAt({ target }: Event, kind: "node" | "edge"): number {
  return Number((target as Element).closest<SVGElement>(`.${kind}`)?.dataset.item?.slice(1) ?? -1);
}

/** Roughly, so that a layout is made again only for a box of quite another size. */
function roomOf(box: HTMLElement | null): LayoutRequest["room"] {
  const rough = (pixels = 0): number => Math.max(200, Math.round(pixels / typeScale() / 100) * 100);
  return { width: rough(box?.clientWidth), height: rough(box?.clientHeight) };
}

/** A layout, with the graph that it was made for, which stays in sight until the next one is there. */
interface Laid {
  dot: string;
  graph: Graph;
  layout: Layout;
}

function Items({
  graph,
  layout,
  chosen,
  held,
}: {
  graph: Graph;
  layout: Layout;
  chosen?: string;
  held: number;
}): JSX.Element {
  const bundles = useMemo(() => bundleEdges(graph.edges), [graph]);
  return (
    <>
      {layout.routes.map((route) => (
        <EdgeItem key={`e${route.bundle}`} route={route} bundle={bundles[route.bundle] ?? []} />
      ))}
      {graph.nodes.map((node, at) => node.initial && <StartArrow key={`s${at}`} ends={startArrow(layout, at)} />)}
      {graph.nodes.map((node, at) => (
        <NodeItem
          key={at}
          node={node}
          index={at}
          box={layout.nodes[at] ?? ORIGIN}
          isChosen={node.id === chosen}
          isHeld={at === held}
        />
      ))}
    </>
  );
}

function Canvas({ laid, ...props }: PictureProps & { laid: Laid }): JSX.Element {
  const { graph, title, chosen, onNode, onEdge, onShown } = props;
  const svg = useRef<SVGSVGElement>(null);
  const [viewport, setViewport] = useState<Viewport>();
  const [dragged, setDragged] = useState<{ of: Layout; layout: Layout }>();
  const layout = dragged?.of === laid.layout ? dragged.layout : laid.layout;
  const bounds = useMemo(() => boundsOf(layout), [layout]);
  const drag = useRef<{ index: number; from: Point; home: Point; hasMoved?: boolean }>(undefined);
  if (viewport) viewport.bounds = bounds;
  useLayoutEffect(() => {
    if (!svg.current) return;
    const made = new Viewport(svg.current, props.fills ?? false);
    const observer = new ResizeObserver(() => made.frame());
    observer.observe(svg.current.parentElement ?? svg.current);
    setViewport(made);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => viewport?.frame(), [viewport, laid.layout]);
  useEffect(() => void (viewport?.isCramped && props.onCramped?.()), [viewport, laid.layout]);
  useEffect(() => onShown(viewport && { viewport, layout }), [viewport, layout]);
  useEffect(() => () => onShown(undefined), []);

  const place = (index: number, point: Point): void =>
    setDragged({ of: laid.layout, layout: withNodeAt(layout, index, point) });
  const { held, onKeyDown } = useKeys(
    graph.nodes.length,
    graph.nodes.findIndex(({ id }) => id === chosen),
    {
      pan: ({ x, y }) => viewport?.panBy(-x * PAN_STEP, -y * PAN_STEP),
      move: (index, { x, y }) => {
        const home = layout.nodes[index] ?? ORIGIN;
        place(index, { x: home.x + x * MOVE_STEP, y: home.y + y * MOVE_STEP });
      },
      choose: (index) => graph.nodes[index] && onNode?.(graph.nodes[index]),
    },
  );
  useEffect(() => viewport?.bringIntoView(viewport.svg.querySelector(".held")), [held, chosen]);

  const press = (event: PointerEvent): void => {
    const index = indexAt(event, "node");
    const home = layout.nodes[index];
    drag.current = home && viewport && { index, home, from: viewport.pointOf(event) };
    if (home) (event.target as Element).setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent): void => {
    if (!drag.current || !viewport || event.buttons === 0) return;
    const [{ index, from, home }, now] = [drag.current, viewport.pointOf(event)];
    drag.current.hasMoved ||= distance(from, now) > LEAST_DRAG;
    if (drag.current.hasMoved) place(index, { x: home.x + now.x - from.x, y: home.y + now.y - from.y });
  };
  const click = (event: MouseEvent): void => {
    const [node, bundle] = [graph.nodes[indexAt(event, "node")], bundleEdges(graph.edges)[indexAt(event, "edge")]];
    if (node && !drag.current?.hasMoved) onNode?.(node);
    if (bundle?.[0]) onEdge?.(bundle[0]);
  };
  const label = `${title}: ${counted(graph.nodes.length, "node")}, ${counted(graph.edges.length, "edge")}. The table has the same.`;
  return (
    <div
      class="drawing"
      role="img"
      aria-label={label}
      tabIndex={0}
      onKeyDown={onKeyDown}
      style={{ "--tall": bounds.height, "--type-fit": TYPE_FIT }}
    >
      <svg ref={svg} onPointerDown={press} onPointerMove={move} onClick={click}>
        <g>
          <Items graph={graph} layout={layout} chosen={chosen} held={held} />
        </g>
      </svg>
      <p class="drawing-keys">{KEYS_HINT}</p>
    </div>
  );
}

export function Picture(props: PictureProps): JSX.Element {
  const { graph, arrangement } = props;
  const box = useRef<HTMLDivElement>(null);
  const dot = useMemo(() => {
    const nodes = graph.nodes.map((node) => ({ ...node, initial: false }));
    return toDot({ ...graph, nodes }, { bundled: true });
  }, [graph]);
  const answer = useAnswer(
    async ({ signal }): Promise<Laid> => {
      const arrangements = arrangement ? [arrangement] : candidatesFor(graph, bundleEdges(graph.edges).length);
      return { dot, graph, layout: await layOut({ dot, arrangements, room: roomOf(box.current) }, signal) };
    },
    [dot, arrangement, isPresenting.value],
  );
  const laid = answer.value;
  return (
    <div ref={box} class="picture" aria-busy={answer.isWaiting}>
      {laid ? (
        <Canvas {...props} graph={laid.dot === dot ? graph : laid.graph} laid={laid} />
      ) : (
        <Pending answer={answer} />
      )}
    </div>
  );
}
