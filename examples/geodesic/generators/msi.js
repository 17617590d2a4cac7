import { upTo, withMain } from "./family.js";

const NODE_MODULES = `
-- The MSI protocol for one line of memory. Each node has a processor, a
-- cache and a port to the bus, on which one node at a time may send a
-- command while the other caches snoop.

MODULE processor(store)
VAR
  wants : {nothing, read, write};
  value : boolean;
ASSIGN
  init(wants) := nothing;
  next(wants) :=
    wants = nothing | store.hit ? {nothing, read, write} : wants;

MODULE cache(cpu, link, shared_bus, main_memory)
VAR
  line : {invalid, shared, modified};
  data : boolean;
DEFINE
  hit := cpu.wants = read & line != invalid |
         cpu.wants = write & line = modified;
  miss := cpu.wants != nothing & !hit;
  command := cpu.wants = write ? own : fetch;
ASSIGN
  init(line) := invalid;
  next(line) := case
    link.state = master : command = own ? modified : shared;
    shared_bus.command = own : invalid;
    shared_bus.command = fetch & line = modified : shared;
    TRUE : line;
  esac;
  next(data) := case
    link.state = master :
      shared_bus.flushed ? shared_bus.data : main_memory.data;
    hit & cpu.wants = write & shared_bus.command = quiet : cpu.value;
    TRUE : data;
  esac;

MODULE port(store, granted)
VAR state : {idle, asking, master, releasing};
ASSIGN
  init(state) := idle;
  next(state) := case
    state = idle & store.miss : asking;
    state = asking & granted : master;
    state = master : releasing;
    state = releasing : idle;
    TRUE : state;
  esac;

MODULE memory(shared_bus)
VAR data : boolean;
ASSIGN next(data) := shared_bus.command != quiet & shared_bus.flushed
  ? shared_bus.data : data;`;

/**
 * @param {number[]} nodes
 * @param {boolean} bug
 * @returns {string}
 */
function busModule(nodes, bug) {
  /** @type {(line: (node: number) => string, separator?: string) => string} */
  const each = (line, separator = "\n    ") => nodes.map(line).join(separator);
  return `
MODULE bus(${each((node) => `p${node}, c${node}`, ", ")})
CONSTANTS quiet, fetch, own;
VAR
  owner : 0..${nodes.length};
  turn : 1..${nodes.length};
DEFINE
  command := case
    ${each((node) => `p${node}.state = master : c${node}.command;`)}
    TRUE : quiet;
  esac;
  flushed := ${each((node) => `c${node}.line = modified`, " | ")};
  data := ${each((node) => `c${node}.line = modified & c${node}.data`, " | ")};
ASSIGN
  init(owner) := 0;
  next(owner) := case
    ${each((node) => `owner = ${node} & p${node}.state = releasing : 0;`)}
    ${each((node) => `${bug ? "" : "owner = 0 & "}turn = ${node} & p${node}.state = asking : ${node};`)}
    TRUE : owner;
  esac;`;
}

/**
 * MSI cache coherence: 3n + 2 components, and a property for each pair of nodes. The bug lets the bus pass to a new owner
 * while the old one still has it.
 * @param {number} size At least 2.
 * @param {boolean} [bug]
 * @returns {import("./family.js").Generated}
 */
export function msi(size, bug = false) {
  const nodes = upTo(size);
  const instances = [
    ...nodes.flatMap((node) => [
      `cpu${node} : processor(c${node})`,
      `c${node} : cache(cpu${node}, p${node}, b, m)`,
      `p${node} : port(c${node}, b.owner = ${node})`,
    ]),
    `b : bus(${nodes.map((node) => `p${node}, c${node}`).join(", ")})`,
    "m : memory(b)",
  ];
  /** @type {(node: number) => string} */
  const controls = (node) => `p${node}.state in {master, releasing}`;
  const invariants = nodes.flatMap((node) =>
    nodes.slice(node).map((other) => `!(${controls(node)} & ${controls(other)})`),
  );
  const goals = [
    ...nodes.flatMap((node) => [`p${node}.state = master`, `c${node}.line = modified`]),
    nodes.map((node) => `c${node}.line = shared`).join(" & "),
  ];
  return { text: withMain(`${NODE_MODULES}\n${busModule(nodes, bug)}`, instances, invariants), goals };
}
