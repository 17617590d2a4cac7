// Protocols, each with any number of added components that do not matter to its property.

/**
 * @param {number} count
 * @param {(index: number) => string} line
 */
function repeated(count, line) {
  return Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
}

/**
 * A printer that is shared through a token, and `count` displays that watch it.
 * @param {number} count
 * @returns {string}
 */
export function sharedPrinter(count) {
  const display = (/** @type {number} */ n) => `
(* @component Display${n} *)
transition show${n} (p) requires { Job[p] = Printing && Shown${n}[p] = False }
  { Shown${n}[p] := True }
transition withdraw${n} (p) requires { Job[p] = Queued && Shown${n}[p] = True }
  { Job[p] := Editing; Shown${n}[p] := False }`;
  return `(* Users share one printer. Only the holder of the token prints. *)
type job = Editing | Queued | Printing

array Job[proc] : job
array Token[proc] : bool
var Spare : bool
${repeated(count, (n) => `array Shown${n}[proc] : bool`)}

init (p) { Job[p] = Editing && Token[p] = False && Spare = True }
unsafe (p q) { Job[p] = Printing && Job[q] = Printing }

(* @component Users *)
transition submit (p) requires { Job[p] = Editing }
  { Job[p] := Queued }
transition print (p) requires { Job[p] = Queued && Token[p] = True }
  { Job[p] := Printing }
transition finish (p) requires { Job[p] = Printing }
  { Job[p] := Editing }

(* @component Tokens *)
transition issue (p) requires { Spare = True }
  { Token[p] := True; Spare := False }
transition pass (p q) requires { Token[p] = True && Job[p] = Editing }
  { Token[j] := case | j = p : False | j = q : True | _ : Token[j] }
${repeated(count, display)}
`;
}

/**
 * Caches that are kept coherent by invalidation, and `count` prefetchers, each with a queue of its own.
 * @param {number} count
 * @returns {string}
 */
export function caches(count) {
  const prefetcher = (/** @type {number} */ n) => `
(* @component Prefetcher${n} *)
transition predict${n} (p)
  requires { Line[p] = Invalid && Hint${n}[p] = False }
  { Hint${n}[p] := True }
transition fetch${n} (p)
  requires { Hint${n}[p] = True && Line[p] = Invalid && Owned = False }
  { Line[p] := Shared; Hint${n}[p] := False }`;
  return `(* Caches hold copies of one line of memory. A modified copy must be
   the only one. *)
type line = Invalid | Shared | Modified

array Line[proc] : line
var Owned : bool
${repeated(count, (n) => `array Hint${n}[proc] : bool`)}

init (p) { Line[p] = Invalid && Owned = False }
unsafe (p q) { Line[p] = Modified && Line[q] <> Invalid }

(* @component Caches *)
transition read (p) requires { Line[p] = Invalid && Owned = False }
  { Line[p] := Shared }
transition write (p) requires { Owned = False }
  { Line[j] := case | j = p : Modified | _ : Invalid; Owned := True }
transition write_back (p) requires { Line[p] = Modified }
  { Line[p] := Shared; Owned := False }
transition evict (p) requires { Line[p] = Shared }
  { Line[p] := Invalid }
${repeated(count, prefetcher)}
`;
}

/**
 * A vault that is guarded by a key, and opened through any of `count` doors, each with an airlock of its own.
 * @param {number} count
 * @returns {string}
 */
export function vault(count) {
  const door = (/** @type {number} */ n) => `
(* @component Airlock${n} *)
transition knock${n} (p) requires { Lock${n}[p] = Shut && Pump${n} = False }
  { Lock${n}[p] := Filling; Pump${n} := True }
transition filled${n} (p) requires { Lock${n}[p] = Filling && Pump${n} = True }
  { Lock${n}[p] := Open; Pump${n} := False }
transition close${n} (p) requires { Lock${n}[p] = Open && Place[p] = Outside }
  { Lock${n}[p] := Shut }

(* @component Door${n} *)
transition enter${n} (p) requires { Key[p] = True && Lock${n}[p] = Open && Pump${n} = False }
  { Place[p] := Inside }`;
  return `(* Clerks enter a vault through airlocks. Only the one with the key may. *)
type place = Outside | Inside
type airlock = Shut | Filling | Open

array Place[proc] : place
array Key[proc] : bool
var OnHook : bool
${repeated(count, (n) => `array Lock${n}[proc] : airlock\nvar Pump${n} : bool`)}

(* The airlocks may start in any state. *)
init (p) { Place[p] = Outside && Key[p] = False && OnHook = True }
unsafe (p q) { Place[p] = Inside && Place[q] = Inside }

(* @component Clerks *)
transition take_key (p) requires { OnHook = True }
  { Key[p] := True; OnHook := False }
transition return_key (p) requires { Key[p] = True && Place[p] = Outside }
  { Key[p] := False; OnHook := True }
transition leave (p) requires { Place[p] = Inside }
  { Place[p] := Outside }
${repeated(count, door)}
`;
}
