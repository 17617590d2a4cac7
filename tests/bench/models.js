// The benchmark's own models, beside those that the examples generate.
import { FAMILIES } from "../../examples/geodesic/generators/index.js";
import { upTo } from "../../examples/geodesic/generators/family.js";

/** Diners of whom the first takes its forks the other way round. Nine have 1,008,099 states. */
export function dinersInFsp(size) {
  const forks = (seat) => (seat === 0 ? [1, 0] : [seat, (seat + 1) % size]);
  const diner = (seat) => {
    const [first, second] = forks(seat);
    const takes = `d${seat}.take[${first}] -> d${seat}.take[${second}]`;
    const drops = `d${seat}.drop[${seat}] -> d${seat}.drop[${(seat + 1) % size}]`;
    return `D${seat} = (d${seat}.sit -> ${takes} -> d${seat}.eat -> ${drops} -> D${seat}).`;
  };
  const fork = (place) => {
    const use = (seat) => `d${seat}.take[${place}] -> d${seat}.drop[${place}] -> F${place}`;
    return `F${place} = (${use(place)} | ${use((place + size - 1) % size)}).`;
  };
  const seats = [...Array(size).keys()];
  const members = seats.map((seat) => `D${seat} || F${seat}`).join(" || ");
  return [...seats.map(diner), ...seats.map(fork), `||DINNER = (${members}).`].join("\n");
}

/** The same graph for SPIN. */
export function dinersInPromela(size) {
  const take = (fork) => `d_step { !taken[${fork}]; taken[${fork}] = 1 }`;
  const diner = (seat) => {
    const right = (seat + 1) % size;
    const takes = (seat === 0 ? [right, seat] : [seat, right]).map(take).join("; ");
    return `active proctype diner${seat}() { do :: skip; ${takes}; printf(""); taken[${seat}] = 0; taken[${right}] = 0 od }`;
  };
  return [`bit taken[${size}];`, ...[...Array(size).keys()].map(diner)].join("\n");
}

/**
 * The chain of Norman, Parker, Kwiatkowska and Shukla ("Evaluating the Reliability of NAND Multiplexing with PRISM"): one
 * gate at a time, and 1,004,862 states.
 */
export const MULTIPLEXER = `dtmc
const int WIRES = 40;
const int STAGES = 3;
const double FAULT = 0.02;
module bundle
  stage : [1..STAGES] init 1;
  gate : [0..WIRES];
  phase : [0..4];
  high : [0..WIRES];
  left_high : [0..WIRES];
  right_high : [0..WIRES];
  a : [0..1];
  b : [0..1];
  [] phase=0 & gate<WIRES -> (phase'=1);
  [] phase=0 & gate=WIRES & stage<STAGES
     -> (phase'=1) & (stage'=stage+1) & (gate'=0) & (left_high'=high) & (right_high'=high) & (high'=0);
  [] phase=0 & gate=WIRES & stage=STAGES -> (phase'=4);
  [] phase=1 & stage=1 -> 0.9:(a'=1) & (phase'=2) + 0.1:(phase'=2);
  [] phase=1 & stage>1 -> (a'=min(left_high,1)) & (left_high'=max(left_high-1,0)) & (phase'=2);
  [] phase=2 & stage=1 -> 0.9:(b'=1) & (phase'=3) + 0.1:(phase'=3);
  [] phase=2 & stage>1 -> right_high/(WIRES-gate):(b'=1) & (right_high'=max(right_high-1,0)) & (phase'=3)
     + 1-right_high/(WIRES-gate):(phase'=3);
  [] phase=3 -> 1-FAULT:(high'=high+1-a*b) & (gate'=gate+1) & (a'=0) & (b'=0) & (phase'=0)
     + FAULT:(high'=high+a*b) & (gate'=gate+1) & (a'=0) & (b'=0) & (phase'=0);
  [] phase=4 -> true;
endmodule`;

/** A random walk on a torus, with very many paths of nearly equal probability. */
export const TORUS = `dtmc
module walker
  x : [0..99];
  y : [0..99];
  z : [0..9];
  [] true -> 0.4:(x'=mod(x+1,100)) + 0.3:(y'=mod(y+1,100)) + 0.2:(z'=mod(z+1,10)) + 0.1:(x'=mod(x+99,100));
endmodule`;

/** German's directory protocol, with a channel each for requests, for grants and invalidations, and for answers. */
export const DIRECTORY = `type access = None | Read | Write
type message = Nothing | AskRead | AskWrite | GiveRead | GiveWrite | Recall | Returned

var Serving : message
var Client : proc
var Lent : bool
array Holds[proc] : access
array Up[proc] : message
array Down[proc] : message
array Back[proc] : message
array Sharer[proc] : bool
array Pending[proc] : bool

init (p) { Holds[p] = None && Up[p] = Nothing && Down[p] = Nothing && Back[p] = Nothing &&
  Sharer[p] = False && Pending[p] = False && Serving = Nothing && Lent = False }
unsafe (p q) { Holds[p] = Write && Holds[q] <> None }

transition ask_read (p) requires { Holds[p] = None && Up[p] = Nothing } { Up[p] := AskRead }
transition ask_write (p) requires { Holds[p] <> Write && Up[p] = Nothing } { Up[p] := AskWrite }
transition accept (p) requires { Serving = Nothing && Up[p] <> Nothing }
{ Serving := Up[p]; Client := p; Up[p] := Nothing; Pending[j] := case | _ : Sharer[j] }
transition recall_for_write (p) requires { Serving = AskWrite && Pending[p] = True && Down[p] = Nothing }
{ Down[p] := Recall; Pending[p] := False }
transition recall_for_read (p) requires { Serving = AskRead && Lent = True && Pending[p] = True && Down[p] = Nothing }
{ Down[p] := Recall; Pending[p] := False }
transition give_up (p) requires { Down[p] = Recall && Back[p] = Nothing }
{ Down[p] := Nothing; Back[p] := Returned; Holds[p] := None }
transition take_back (p) requires { Back[p] = Returned && Serving <> Nothing }
{ Back[p] := Nothing; Sharer[p] := False; Lent := False }
transition give_read (p) requires { Serving = AskRead && Client = p && Lent = False && Down[p] = Nothing }
{ Down[p] := GiveRead; Sharer[p] := True; Serving := Nothing }
transition give_write (p)
requires { Serving = AskWrite && Client = p && Lent = False && Down[p] = Nothing && Sharer[p] = False &&
  forall_other j. Sharer[j] = False }
{ Down[p] := GiveWrite; Sharer[p] := True; Lent := True; Serving := Nothing }
transition get_read (p) requires { Down[p] = GiveRead } { Holds[p] := Read; Down[p] := Nothing }
transition get_write (p) requires { Down[p] = GiveWrite } { Holds[p] := Write; Down[p] := Nothing }`;

function withProperty(family, size, property) {
  return `${FAMILIES[family].generate(size).text.replace(/^INVARSPEC.*\n/gm, "")}INVARSPEC ${property}\n`;
}

const atMost = (most, size, each) => `count(${upTo(size).map(each).join(", ")}) <= ${most}`;

/** One property each, about the whole system, so that IC3 has real work. */
export const HARD_CIRCUITS = {
  arbiter: withProperty(
    "arbiter",
    40,
    atMost(1, 40, (node) => `g${node}.ack`),
  ),
  msi: withProperty(
    "msi",
    20,
    upTo(20)
      .map((node) => `(c${node}.line = shared -> c${node}.data = m.data)`)
      .join(" & "),
  ),
  philosophers: withProperty(
    "philosophers",
    40,
    atMost(20, 40, (seat) => `d${seat}.state = eating`),
  ),
};
