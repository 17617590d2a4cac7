import { upTo, withMain } from "./family.js";

const MODULES = `
-- A synchronous bus arbiter. The first node that asks gets the bus,
-- unless a node has waited for a whole turn of the token round the ring:
-- that one overrides the others.

MODULE client
VAR request : boolean;

MODULE token_cell(arrives, starts_here)
VAR here : boolean;
ASSIGN
  init(here) := starts_here;
  next(here) := arrives;

MODULE wait_cell(user, token)
VAR waiting : boolean;
DEFINE overrides := waiting & token.here;
ASSIGN
  init(waiting) := FALSE;
  next(waiting) := user.request & (waiting | token.here);

-- The grant runs down the line of nodes, and an override runs up it.
MODULE gate(user, wait, grant_in, override_in)
VAR
  ack : boolean;
  grant_out : boolean;
  override_out : boolean;
ASSIGN
  ack := user.request & (grant_in | wait.overrides);
  grant_out := grant_in & !user.request;
  override_out := override_in | wait.overrides;`;

/**
 * Synchronous bus arbiters: 4n components and 6n properties. The bug starts the ring with two tokens.
 * @param {number} size At least 2.
 * @param {boolean} [bug]
 * @returns {import("./family.js").Generated}
 */
export function arbiter(size, bug = false) {
  const instances = upTo(size).flatMap((node) => {
    const hasToken = node === 1 || (bug && node === 2);
    const grant = node === 1 ? "!g1.override_out" : `g${node - 1}.grant_out`;
    return [
      `c${node} : client`,
      `t${node} : token_cell(t${node === 1 ? size : node - 1}.here, ${hasToken ? "TRUE" : "FALSE"})`,
      `w${node} : wait_cell(c${node}, t${node})`,
      `g${node} : gate(c${node}, w${node}, ${grant}, ${node === size ? "FALSE" : `g${node + 1}.override_out`})`,
    ];
  });
  const invariants = upTo(size).flatMap((node) => {
    const next = (node % size) + 1;
    const others = upTo(size).filter((other) => other !== node);
    return [
      `g${node}.ack -> !(${others.map((other) => `g${other}.ack`).join(" | ")})`,
      `!(t${node}.here & t${next}.here)`,
      `w${node}.overrides -> !g${next}.ack`,
      `g${node}.ack -> c${node}.request`,
      `g${node}.ack -> !g${node}.grant_out`,
      `w${node}.overrides & c${node}.request -> g${node}.ack`,
    ];
  });
  const goals = upTo(size).flatMap((node) => [`g${node}.ack & w${node}.overrides`, `g${node}.ack & !t${node}.here`]);
  return { text: withMain(MODULES, instances, invariants), goals };
}
