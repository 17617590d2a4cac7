/** A tiny model in each language, with the verdict of its first result. */
export const ONE_OF_EACH = [
  { language: "fsp", text: "P = (a -> STOP).", verdict: "violated" },
  {
    language: "smv",
    text: "MODULE main\nVAR x : boolean;\nASSIGN init(x) := TRUE; next(x) := x;\nINVARSPEC x\n",
    verdict: "holds",
  },
  {
    language: "lustre",
    text: "node N() returns (n: int);\nlet\n  n = 0 -> pre n + 1;\n  --%PROPERTY n >= 0;\ntel\n",
    verdict: "holds",
  },
  {
    language: "cubicle",
    text: "array On[proc] : bool\ninit (p) { On[p] = False }\nunsafe (p) { On[p] = True }\ntransition go (p) requires { On[p] = False } { On[p] := True }\n",
    verdict: "violated",
  },
  {
    language: "vmt",
    text: `(declare-fun x () Int) (declare-fun y () Int) (define-fun s () Int (! x :next y))
(define-fun i () Bool (! (= x 0) :init true)) (define-fun t () Bool (! (= y (+ x 1)) :trans true))
(define-fun p () Bool (! (>= x 0) :invar-property 0))\n`,
    verdict: "holds",
  },
  {
    language: "prism",
    text: "dtmc\nmodule m\n  s : [0..1];\n  [] s=0 -> (s'=1);\nendmodule\n",
    options: { properties: ["P>=1 [ F s=1 ]"] },
    verdict: "holds",
  },
];
