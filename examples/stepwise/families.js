// Systems in which every process matters to the verdict.

/**
 * A circular railway with half as many trains as sections.
 * @param {number} sections An even number from 4 up.
 * @returns {string}
 */
export function loopLine(sections) {
  return `// Trains go round a loop. A section takes one train, and passes it on when the next is clear.
const N = ${sections}
const Trains = N / 2

SECTION(Full=0) = if (Full) then TAKEN else CLEAR,
  CLEAR = (enter -> TAKEN),
  TAKEN = (cross -> leave -> CLEAR).

||LOOP = (forall [i:0..N-1] s[i]:SECTION(i < Trains))
  / {forall [i:0..N-1] {s[i].leave/s[(i+1)%N].enter}}.

// The far half of the loop starts empty. No train leaves it that has not entered it, and no train appears from nowhere.
property FAR_HALF = HOLDS[0],
  HOLDS[n:0..Trains] = (when (n < Trains) s[Trains-1].leave -> HOLDS[n+1] | when (n > 0) s[N-1].leave -> HOLDS[n-1]).

||RAILWAY = (LOOP || FAR_HALF).
`;
}

/**
 * Sorters in a row, each of which holds one parcel.
 * @param {number} sorters
 * @returns {string}
 */
export function parcelBelt(sorters) {
  return `// Parcels pass along a belt of sorters. Only its two ends can be seen from outside.
const N = ${sorters}

SORTER = (take -> scan -> pass -> SORTER).

||BELT = (s[1..N]:SORTER)
  / {load/s[1].take, unload/s[N].pass, forall [i:1..N-1] {s[i].pass/s[i+1].take}}
  @ {load, unload}.

// The belt never holds more parcels than it has sorters.
property ROOM = ON_BELT[0],
  ON_BELT[n:0..N] = (when (n < N) load -> ON_BELT[n+1] | when (n > 0) unload -> ON_BELT[n-1]).

||DEPOT = (BELT || ROOM).
`;
}
