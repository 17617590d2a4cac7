import type { Graph, GraphEdge, Highlight } from "piecewise";

const MOST_PAIRS_PER_NODE = 2;
const LEAST_TANGLED_PAIRS = 80;
const LONGEST_WITH_REMARK = 12;
/** As many words as fit in 26 letters, where more follow. */
const LONG_LINE = /(?=.{27})(.{1,26}) /g;

function joinedPairs({ edges }: Graph): number {
  return new Set(edges.filter(({ from, to }) => from !== to).map(({ from, to }) => JSON.stringify([from, to]))).size;
}

export function highlighted(graph: Graph, { marks, path, legend }: Omit<Highlight, "of">): Graph {
  const byNode = new Map(marks.map((mark) => [mark.node, mark]));
  const hops = new Set(path.slice(1).map((to, at) => JSON.stringify([path[at], to])));
  const isOnPath = ({ from, to }: GraphEdge): boolean => hops.has(JSON.stringify([from, to]));
  return {
    ...graph,
    legend: { ...graph.legend, ...legend },
    nodes: graph.nodes.map((node) => {
      const mark = byNode.get(node.id);
      return mark ? { ...node, tone: mark.tone, group: mark.group ?? node.group } : node;
    }),
    edges: graph.edges.map((edge) => (isOnPath(edge) ? { ...edge, tone: "active" } : edge)),
  };
}

/** Whether so many pairs of nodes are joined that a drawing of them all is hard to follow. */
export function isDense(graph: Graph): boolean {
  return joinedPairs(graph) > MOST_PAIRS_PER_NODE * graph.nodes.length;
}

/** Whether it is dense, and too large for the eye to make up for that. */
export function isTangled(graph: Graph): boolean {
  return isDense(graph) && joinedPairs(graph) >= LEAST_TANGLED_PAIRS;
}

/** Of a graph in breadth-first order: the edge that first reaches each node, the marked ones, and those from `chosen`. */
export function thinned(graph: Graph, chosen: string | undefined): Graph {
  const reached = new Set<string>();
  const edges = graph.edges.filter(({ from, to, tone }) => {
    const isFirst = !reached.add(from).has(to);
    reached.add(to);
    return isFirst || tone === "active" || from === chosen;
  });
  return { ...graph, edges };
}

/** A remark in brackets goes below what is left of a long label, and a sentence is broken between words. */
function foldedLabel(label: string): string {
  if (label.length <= LONGEST_WITH_REMARK) return label;
  const lines = label.replace(/^(\(.*\)): (.*)/, "$2 $1").replace(/ (\(.*\))(.*)/, "$2\n$1");
  return lines.replace(LONG_LINE, "$1 \n");
}

/** With narrower labels, since wide ones push the nodes apart. */
export function folded(graph: Graph): Graph {
  return { ...graph, edges: graph.edges.map((edge) => ({ ...edge, label: edge.label && foldedLabel(edge.label) })) };
}

/** Only the marked edges, with their ends. */
export function runOf(graph: Graph): Graph {
  const edges = graph.edges.filter(({ tone }) => tone === "active");
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return { ...graph, nodes: graph.nodes.filter(({ id }) => ends.has(id)), edges };
}

/** The nodes directly inside `parent`, or the outermost ones. An edge to a deeper node ends at the node around it. */
export function levelOf(graph: Graph, parent: string | undefined): Graph {
  if (!graph.nodes.some((node) => node.parent)) return graph;
  const parents = new Map(graph.nodes.map((node) => [node.id, node.parent]));
  const openable = new Set(parents.values());
  const lift = (id: string | undefined): string | undefined =>
    id === undefined || parents.get(id) === parent ? id : lift(parents.get(id));
  const nodes = graph.nodes.filter((node) => node.parent === parent);
  const edges = graph.edges.flatMap((edge) => {
    const [from, to] = [lift(edge.from), lift(edge.to)];
    const isInside = from === to && (edge.from !== from || edge.to !== to);
    return from === undefined || to === undefined || isInside ? [] : { ...edge, from, to };
  });
  return {
    ...graph,
    nodes: nodes.map((node) => (openable.has(node.id) ? { ...node, label: `${node.label} ⊞` } : node)),
    edges,
  };
}
