import type { Graph, GraphEdge, GraphNode, Table } from "piecewise";
import type { JSX } from "preact";
import { describeState } from "../state-words.js";

const TONE_WORDS = { active: "marked", new: "new", good: "good", bad: "bad", muted: "" };

interface GraphTableProps {
  graph: Graph;
  chosen?: string;
  onChoose: (node: GraphNode) => void;
}

function notes({ state, detail, initial, tone, group, holds }: GraphNode): string {
  const parts = [
    state && describeState(state),
    detail,
    initial && "initial",
    holds !== undefined && (holds ? "the formula holds" : "the formula does not hold"),
    state?.mark ?? (tone && TONE_WORDS[tone]),
  ];
  return [...parts, group !== undefined && `group ${group + 1}`].filter(Boolean).join(" · ");
}

export function graphAsTable(graph: Graph): Table {
  const names = new Map(graph.nodes.map(({ id, label }) => [id, label || `#${id}`]));
  const neighbours = new Map(graph.nodes.map(({ id }) => [id, [] as string[]]));
  const add = (from: string, to: string, { label }: GraphEdge): void => {
    neighbours.get(from)?.push([label, graph.directed && "→", names.get(to)].filter(Boolean).join(" "));
  };
  for (const edge of graph.edges) {
    add(edge.from, edge.to, edge);
    if (!graph.directed) add(edge.to, edge.from, edge);
  }
  const rows = graph.nodes.map((node) => ({
    cells: [names.get(node.id) ?? "", notes(node), neighbours.get(node.id)?.join("; ") ?? ""],
  }));
  return { columns: ["Node", "About", graph.directed ? "Leads to" : "Next to"], rows, rowHeaders: true };
}

/** The twin of a drawing, for keyboards and screen readers. */
export function GraphTable({ graph, chosen, onChoose }: GraphTableProps): JSX.Element {
  const { columns, rows } = graphAsTable(graph);
  return (
    <div class="scroll">
      <table class="data wrapping">
        <thead>
          <tr>
            {columns.map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {graph.nodes.map((node, at) => (
            <tr key={node.id} aria-current={node.id === chosen}>
              <th scope="row">
                <button class="link" onClick={() => onChoose(node)}>
                  {rows[at]?.cells[0]}
                </button>
              </th>
              <td>{rows[at]?.cells[1]}</td>
              <td>{rows[at]?.cells[2]}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
