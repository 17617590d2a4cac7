import { upTo, withMain } from "./family.js";

const PALLET = "{none, a_raw, a_half, a_done, b_raw, b_half, b_done}";

const MODULES = `
-- The AIP plant. Pallets ride a central loop, from which two transport
-- units divert them over external loops to two assembly stations.
-- Material a must visit station 1 and then 2, and material b must go the
-- opposite way.

MODULE io_station(supplied, loop)
VAR waiting : {none, a_raw, b_raw};
DEFINE
  loads := !loop.turning & loop.at_io = none & waiting != none;
  unloads := !loop.turning & loop.at_io in {a_done, b_done};
ASSIGN
  init(waiting) := none;
  next(waiting) := case
    loads : none;
    waiting = none & supplied : {none, a_raw, b_raw};
    TRUE : waiting;
  esac;

MODULE central_loop(io, first, second)
VAR
  turning : boolean;
  at_io : ${PALLET};
  at_first : ${PALLET};
  at_second : ${PALLET};
ASSIGN
  init(at_io) := none;
  next(at_io) := case
    turning : at_second;
    io.loads : io.waiting;
    io.unloads : none;
    TRUE : at_io;
  esac;
  init(at_first) := none;
  next(at_first) := case
    turning : at_io;
    first.diverts : none;
    first.returns : first.outbound;
    TRUE : at_first;
  esac;
  init(at_second) := none;
  next(at_second) := case
    turning : at_first;
    second.diverts : none;
    second.returns : second.outbound;
    TRUE : at_second;
  esac;

MODULE transport_unit(turning, passing, wanted, side)
VAR
  inbound : ${PALLET};
  outbound : ${PALLET};
DEFINE
  diverts := !turning & inbound = none & passing in wanted;
  returns := !turning & outbound != none & passing = none;
ASSIGN
  init(inbound) := none;
  next(inbound) := case
    diverts : passing;
    side.arriving = none : none;
    TRUE : inbound;
  esac;
  init(outbound) := none;
  next(outbound) := case
    returns : none;
    outbound = none : side.leaving;
    TRUE : outbound;
  esac;

MODULE external_loop(unit, station)
VAR
  arriving : ${PALLET};
  leaving : ${PALLET};
ASSIGN
  init(arriving) := none;
  next(arriving) := case
    arriving = none : unit.inbound;
    station.pallet = none : none;
    TRUE : arriving;
  esac;
  init(leaving) := none;
  next(leaving) := case
    station.releases : station.product;
    unit.outbound = none : none;
    TRUE : leaving;
  esac;

MODULE assembly_station(side)
VAR
  pallet : ${PALLET};
  ready : boolean;
DEFINE
  releases := pallet != none & ready & side.leaving = none;
  product := case
    pallet = a_raw : a_half;
    pallet = a_half : a_done;
    pallet = b_raw : b_half;
    pallet = b_half : b_done;
    TRUE : pallet;
  esac;
ASSIGN
  init(pallet) := none;
  next(pallet) := case
    releases : none;
    pallet = none : side.arriving;
    TRUE : pallet;
  esac;`;

/**
 * @param {number} plant
 * @param {boolean} bug
 * @returns {string[]}
 */
function plantInstances(plant, bug) {
  const loop = `loop${plant}`;
  const wanted = bug ? "{a_raw, b_raw, b_half}" : "{a_raw, b_half}";
  return [
    `io${plant} : io_station(${plant === 1 ? "TRUE" : `io${plant - 1}.unloads`}, ${loop})`,
    `${loop} : central_loop(io${plant}, tu${plant}_1, tu${plant}_2)`,
    `tu${plant}_1 : transport_unit(${loop}.turning, ${loop}.at_first, ${wanted}, el${plant}_1)`,
    `tu${plant}_2 : transport_unit(${loop}.turning, ${loop}.at_second, {a_half, b_raw}, el${plant}_2)`,
    ...[`${plant}_1`, `${plant}_2`].flatMap((side) => [
      `el${side} : external_loop(tu${side}, as${side})`,
      `as${side} : assembly_station(el${side})`,
    ]),
  ];
}

/**
 * A chain of AIP plants, each supplied when the one before delivers: 8n components and 2n properties. The bug makes the
 * first transport unit divert raw b as well.
 * @param {number} size
 * @param {boolean} [bug]
 * @returns {import("./family.js").Generated}
 */
export function aip(size, bug = false) {
  const instances = upTo(size).flatMap((plant) => plantInstances(plant, bug && plant === 1));
  const invariants = upTo(size).flatMap((plant) => [
    `!(as${plant}_1.pallet in {b_raw, a_half})`,
    `!(as${plant}_2.pallet in {a_raw, b_half})`,
  ]);
  const goals = upTo(size).flatMap((plant) => [`as${plant}_2.pallet = a_half`, `as${plant}_1.pallet = b_half`]);
  return { text: withMain(MODULES, instances, invariants), goals };
}
