/**
 * A ring of band-pass filters. The samples flow forwards and the "on" signal backwards. The coefficients are those of
 * Ishii's example, whose gain of 0.9953 leaves little room.
 * @param {number} size At least 1.
 * @returns {string}
 */
export function filterRing(size) {
  const stages = Array.from({ length: size }, (_, index) => index + 1);
  const equation = (/** @type {number} */ stage) => {
    const signal = stage === size ? "true -> pre on1" : `on${stage + 1}`;
    return `  on${stage}, sample${stage} = Filter(${signal}, ${stage === 1 ? "source" : `sample${stage - 1}`});`;
  };
  return `-- A second-order filter. While it is switched on, it keeps samples
-- within -1 and 1.
node Filter(on: bool; sample: real)
returns (still_on: bool; filtered: real);
(*@contract
  assume "on" on;
  assume "input in range" -1.0 <= sample and sample <= 1.0;
  guarantee "still on" still_on;
  guarantee "output in range" -1.0 <= filtered and filtered <= 1.0;
*)
var level, one_ago, two_ago: real;
let
  still_on = on;
  level = (if on then 0.0582 else -0.0582) * sample
        + 1.49 * one_ago - 0.881 * two_ago;
  one_ago = 0.0 -> pre level;
  two_ago = 0.0 -> pre one_ago;
  filtered = 0.8 * (level - two_ago);
tel

node Ring(source: real) returns (result: real);
(*@contract
  assume -1.0 <= source and source <= 1.0;
  guarantee "result in range" -1.0 <= result and result <= 1.0;
*)
var
${stages.map((stage) => `  on${stage}: bool; sample${stage}: real;`).join("\n")}
let
${stages.map(equation).join("\n")}
  result = sample${size};
tel
`;
}
