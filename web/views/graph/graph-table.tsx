import type { Graph, GraphEdge, GraphNode } from "piecewise";
import type { JSX } from "preact";
import { describeState } from "../state-words.js";

const TONE_WORDS = { active: "marked", new: "new", good: "good", bad: "bad", muted: "" };

interface GraphTableProps {
  graph: Graph;
  chosen?: string;
  onChoose: (node: GraphNode) => void;
}

function notes({ state, detail, initial, tone, group }: GraphNode): string {
  const parts = [
    state && describeState(state),
    detail,
    initial && "initial",
    state?.mark ?? (tone && TONE_WORDS[tone]),
  ];
  return [...parts, group !== undefined && `group ${group + 1}`].filter(Boolean).join(" · ");
}

/** The twin of a drawing, for keyboards and screen readers. */
export function GraphTable({ graph, chosen, onChoose }: GraphTableProps): JSX.Element {
  const names = new Map(graph.nodes.map(({ id, label }) => [id, label || `#${id}`]));
  const neighbours = new Map(graph.nodes.map(({ id }) => [id, [] as string[]]));
  const add = (from: string, to: string, { label }: GraphEdge): void => {
    neighbours.get(from)?.push([label, graph.directed && "→", names.get(to)].filter(Boolean).join(" "));
  };
  for (const edge of graph.edges) {
    add(edge.from, edge.to, edge);
    if (!graph.directed) add(edge.to, edge.from, edge);
  }
  return (
    <div class="scroll">
      <table class="data wrapping">
        <thead>
          <tr>
            <th>Node</th>
            <th>About</th>
            <th>{graph.directed ? "Leads to" : "Next to"}</th>
          </tr>
        </thead>
        <tbody>
          {graph.nodes.map((node) => (
            <tr key={node.id} aria-current={node.id === chosen}>
              <th scope="row">
                <button class="link" onClick={() => onChoose(node)}>
                  {names.get(node.id)}
                </button>
              </th>
              <td>{notes(node)}</td>
              <td>{neighbours.get(node.id)?.join("; ")}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
