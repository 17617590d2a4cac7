import { upTo, withMain } from "./family.js";

const MODULES = `
-- A flexible manufacturing line. In each cell a robot moves parts from a
-- conveyor to a lathe, and on to a painter, which feeds the next cell.
-- Each device has a buffer for one part; a count of 2 is an overflow.

MODULE conveyor(offered, taken)
VAR
  moving : boolean;
  buffer : 0..2;
DEFINE accepts := offered & !moving & buffer = 0;
ASSIGN
  init(moving) := FALSE;
  next(moving) := moving ? {TRUE, FALSE} : accepts;
  init(buffer) := 0;
  next(buffer) := max(0, min(2,
    buffer + toint(moving & !next(moving)) - toint(taken)));

-- Its buffer works both ways: raw parts go in, and turned ones come
-- back.
MODULE lathe(put, taken)
VAR
  phase : {waiting, turning, finished};
  buffer : 0..2;
DEFINE
  starts := phase = waiting & buffer > 0;
  ends := phase = turning & next(phase) = finished;
  free := phase = waiting & buffer = 0;
ASSIGN
  init(phase) := waiting;
  next(phase) := case
    starts : turning;
    phase = turning : {turning, finished};
    taken : waiting;
    TRUE : phase;
  esac;
  init(buffer) := 0;
  next(buffer) := max(0, min(2,
    buffer + count(put, ends) - count(starts, taken)));

MODULE painter(put, collected)
VAR
  phase : {waiting, painting, finished};
  buffer : 0..2;
DEFINE starts := phase = waiting & buffer > 0;
ASSIGN
  init(phase) := waiting;
  next(phase) := case
    starts : painting;
    phase = painting : {painting, finished};
    phase = finished & collected : waiting;
    TRUE : phase;
  esac;
  init(buffer) := 0;
  next(buffer) := max(0, min(2, buffer + toint(put) - toint(starts)));

MODULE robot(source, machine, has_room)
VAR
  holds : {nothing, raw, turned};
  awake : boolean;
DEFINE
  takes_raw := awake & holds = nothing & source.buffer > 0 & machine.free;
  takes_turned := awake & holds = nothing &
    machine.phase = finished & has_room;
  puts_raw := awake & holds = raw;
  puts_turned := awake & holds = turned;
ASSIGN
  init(holds) := nothing;
  next(holds) := case
    takes_raw : raw;
    takes_turned : turned;
    awake : nothing;
    TRUE : holds;
  esac;`;

/**
 * A flexible manufacturing system: 4n components and 3n properties. The bug makes the first robot ignore whether its
 * painter has room.
 * @param {number} size
 * @param {boolean} [bug]
 * @returns {import("./family.js").Generated}
 */
export function manufacturing(size, bug = false) {
  const instances = upTo(size).flatMap((cell) => [
    `c${cell} : conveyor(${cell === 1 ? "TRUE" : `p${cell - 1}.phase = finished`}, r${cell}.takes_raw)`,
    `r${cell} : robot(c${cell}, l${cell}, ${bug && cell === 1 ? "TRUE" : `p${cell}.buffer = 0`})`,
    `l${cell} : lathe(r${cell}.puts_raw, r${cell}.takes_turned)`,
    `p${cell} : painter(r${cell}.puts_turned, ${cell === size ? "TRUE" : `c${cell + 1}.accepts`})`,
  ]);
  const buffers = upTo(size).flatMap((cell) => [`c${cell}.buffer`, `l${cell}.buffer`, `p${cell}.buffer`]);
  const invariants = buffers.map((buffer) => `${buffer} < 2`);
  return { text: withMain(MODULES, instances, invariants), goals: buffers.map((buffer) => `${buffer} = 1`) };
}
