import type { Graph, GraphEdge, Highlight } from "piecewise";

export function highlighted(graph: Graph, { marks, path }: Pick<Highlight, "marks" | "path">): Graph {
  const byNode = new Map(marks.map((mark) => [mark.node, mark]));
  const hops = new Set(path.slice(1).map((to, at) => JSON.stringify([path[at], to])));
  const isOnPath = ({ from, to }: GraphEdge): boolean => hops.has(JSON.stringify([from, to]));
  return {
    ...graph,
    nodes: graph.nodes.map((node) => {
      const mark = byNode.get(node.id);
      return mark ? { ...node, tone: mark.tone, group: mark.group ?? node.group } : node;
    }),
    edges: graph.edges.map((edge) => (isOnPath(edge) ? { ...edge, tone: "active" } : edge)),
  };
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
