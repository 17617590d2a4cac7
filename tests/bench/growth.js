// `node tests/bench/growth.js` measures how the time to parse and compile grows with a model's size, for docs/limits.md.
import { createEngine } from "../../dist/lib/node.js";
import { list } from "../library/large-models.js";

const USUAL = 50;
const REPEATS = 15;

/** In each, a part is a few declarations and statements that refer to the next part. */
const MODELS = {
  fsp: (n) => `${list(n, (i) => `P${i} = (a${i} -> (a${i + 1} -> P${i} | b${i} -> STOP)).`)}
    ||ALL = (${list(n, (i) => `P${i}`, " || ")}).`,
  smv: (n) => `MODULE cell(other) VAR x : 0..3; ASSIGN init(x) := 0; next(x) := case other > x : other; TRUE : x; esac;
    MODULE main VAR ${list(n, (i) => `c${i} : cell(c${(i + 1) % n}.x);`)} INVARSPEC c0.x < 3`,
  lustre: (n) => `${list(n, (i) => `node N${i}(a: int) returns (b: int); let b = 0 -> pre b + a; tel`)}
    node Top(v0: int) returns (o: bool); var ${list(n, (i) => `v${i + 1}: int;`)}
    let ${list(n, (i) => `v${i + 1} = N${i}(v${i});`)} o = v${n} > 0; check o; tel`,
  cubicle: (n) => `${list(n + 1, (i) => `array A${i}[proc] : bool`)} unsafe (p) { A0[p] = True }
    ${list(n, (i) => `(* @component C${i} *) transition t${i} (p) requires { A${i}[p] = True } { A${i + 1}[p] := True }`)}`,
  vmt: (n) => `${list(n, (i) => `(declare-fun x${i} () Int) (define-fun s${i} () Int (! x${i} :next y${i}))`)}
    (define-fun t () Bool (! (and ${list(n, (i) => `(= y${i} (+ x${(i + 1) % n} 1))`)}) :trans true))`,
  prism: (n) => `dtmc ${list(n, (i) => `module m${i} x${i} : [0..1]; ${prismCommands(i)} endmodule`)}`,
};

function prismCommands(i) {
  return `[a${i}] x${i}=0 -> 0.5:(x${i}'=1) + 0.5:true; [a${i + 1}] x${i}=1 -> (x${i}'=0);`;
}

/** The least time of an outline request, which parses and compiles and checks nothing. */
async function milliseconds(engine, language, text) {
  let least = Infinity;
  for (let run = 0; run < REPEATS; run++) {
    const start = performance.now();
    const { diagnostics } = await engine.outline(text, { language });
    least = Math.min(least, performance.now() - start);
    if (diagnostics.length > 0) throw new Error(`${language}: ${diagnostics[0].message}`);
  }
  if (least > 500) throw new Error(`${language}: an outline stops after half a second, so this measures nothing`);
  return least;
}

const engine = createEngine();
for (const [language, model] of Object.entries(MODELS)) {
  const large = await milliseconds(engine, language, model(10 * USUAL));
  const usual = await milliseconds(engine, language, model(USUAL));
  console.log(`${language}: ${usual.toFixed(1)} ms, ${large.toFixed(1)} ms, ${(large / usual).toFixed(1)} times`);
}
engine.close();
