import type { Graph, GraphNode } from "piecewise";
import type { LegendEntry } from "../legend.js";
import { MARKS } from "../state-words.js";

/** What a look means where the figure does not say. */
const USUAL: Record<string, string> = {
  active: "marked",
  new: "new in this round",
  good: "END",
  bad: "ERROR",
  muted: "left out",
  group: "one colour for each group",
  holds: "holds",
  fails: "does not hold",
  "active edge": "its steps",
  "new edge": "new in this round",
  "good edge": "good",
  "bad edge": "to ERROR",
  "muted edge": "a hidden step",
};

function looksOf({ tone, group, holds }: GraphNode): (string | undefined | false)[] {
  return [tone, group !== undefined && "group", holds !== undefined && (holds ? "holds" : "fails")];
}

/** An entry for each look that the graph has. */
export function graphLegend({ nodes, edges, legend = {} }: Graph, chosen: string | undefined): LegendEntry[] {
  const troubles = nodes.flatMap(({ tone, state }) => (tone === "bad" && state?.mark ? MARKS[state.mark] : []));
  const meanings: Record<string, string> = {
    ...USUAL,
    ...(troubles.length > 0 && { bad: [...new Set(troubles)].join(" or ") }),
    start: "initial",
    chosen: "chosen",
    "⊞": "opens into its parts",
    ...legend,
  };
  const ofNodes = nodes.flatMap(looksOf);
  const ofEdges = edges.map(({ tone }) => (tone ? `${tone} edge` : "edge"));
  const looks = [
    nodes.some(({ initial }) => initial) && "start",
    nodes.some(({ id }) => id === chosen) && "chosen",
    // "its steps" must follow what it speaks of.
    ...ofNodes.filter((look) => look !== "active"),
    ofNodes.includes("active") && "active",
    ofEdges.includes("active edge") && "active edge",
    ...ofEdges,
    nodes.some(({ label }) => label.endsWith("⊞")) && "⊞",
    "#",
    "[ ]",
  ];
  return [...new Set(looks)].flatMap((look) => (look && meanings[look] ? { look, meaning: meanings[look] } : []));
}
