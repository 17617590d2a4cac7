#include <doctest/doctest.h>

#include "support/z3_host.hpp"

namespace piecewise::testing {
namespace {

/// "holds", "unknown" or the steps of the violation for each result, or else the errors. Both methods must agree.
std::string outcomes(const char* language, const std::string& text) {
  Names found[2];
  for (const bool slices : {false, true}) {
    const Json report = check_with_z3(text, {{"language", language}, {"method", slices ? "slicing" : "monolithic"}});
    for (const Json& diagnostic : report["diagnostics"]) {
      if (diagnostic["severity"] == "error") found[slices].push_back(diagnostic["message"]);
    }
    for (const Json& result : report["results"])
      found[slices].push_back(result["verdict"] == "violated" ? std::to_string(result["trace"]["states"].size() - 1)
                                                              : result["verdict"].get<std::string>());
  }
  CHECK(join(found[0], " ") == join(found[1], " "));
  return join(found[0], " ");
}

std::string cubicle(const std::string& text) {
  return outcomes("cubicle", "type t = A | B | C array P[proc] : t var G : bool " + text);
}

const std::string kStart = "init (z) { P[z] = A && G = False } ";

TEST_CASE("cubicle: parameters are distinct, but not those of init") {
  CHECK(cubicle(
            kStart +
            "unsafe (x y) { P[x] = B && P[y] = B } transition t (i) requires { G = False } { P[i] := B; G := True }") ==
        "holds");
  CHECK(cubicle("array M[proc, proc] : bool init (x y) { M[x, y] = False } unsafe (x) { M[x, x] = True }") == "holds");
}

TEST_CASE("cubicle: what init leaves out is arbitrary, and an invariant is trusted") {
  CHECK(cubicle("init (z) { P[z] = A } unsafe () { G = True }") == "0");
  CHECK(cubicle("init (z) { P[z] = A } invariant () { G = True } unsafe () { G = True }") == "holds");
  const Json report =
      check_with_z3("var G : bool invariant () { G = True } unsafe () { G = True } transition t () { G := False }",
                    {{"language", "cubicle"}});
  CHECK(report["results"][0]["summary"].get<std::string>().ends_with("assuming 1 unproved invariant declaration"));
}

TEST_CASE("cubicle: forall_other skips the parameters, and runs far to the right") {
  CHECK(
      cubicle(
          kStart +
          "unsafe (x) { P[x] = C } transition t (i) requires { forall_other j. P[j] = B && G = True } { P[i] := C }") ==
      "1");
  CHECK(cubicle(kStart + "unsafe (x) { P[x] = C } transition t (i) requires { forall j. P[j] = B } { P[i] := C }") ==
        "holds");
}

TEST_CASE("cubicle: a proc variable may name no process, and the order is total") {
  CHECK(cubicle("var Home : proc init (z) { Home <> z } unsafe () { G = True }") == "0");
  CHECK(
      cubicle(
          kStart +
          "unsafe (x y) { P[x] = B && P[y] = B } transition t (i) requires { forall_other j. i < j } { P[i] := B }") ==
      "holds");
  CHECK(cubicle("number_procs 2 " + kStart +
                "unsafe (x y z) { P[x] = A } unsafe () { P[#2] = B } transition t () { P[#2] := B }") == "holds 1");
}

TEST_CASE("cubicle: a hidden condition is chosen for each index") {
  CHECK(cubicle("array H[proc] : bool " + kStart +
                "unsafe (x y) { P[x] = B && P[y] = C } transition t () { P[j] := case | H[j] = True : B | _ : C }") ==
        "1");
}

TEST_CASE("cubicle: numbers, choices and predicates") {
  const std::string counter =
      "var N : int predicate small(n) { n < 3 } init () { N = 0 } transition up () requires { small(N) } { N := N + 1 "
      "} ";
  CHECK(cubicle(counter + "unsafe () { N > 3 } unsafe () { N = 3 }") == "holds 3");
  CHECK(cubicle(kStart + "unsafe () { G = True } transition t () { G := ? }") == "1");
}

TEST_CASE("cubicle: mistakes are named") {
  CHECK(cubicle("unsafe (x) { P[x] = D }") == "D is not declared");
  CHECK(cubicle("unsafe (x) { P[x] = True }") == "expected t, but found bool");
  CHECK(cubicle("transition t (i j) { P[i] := A; P[j] := B }") == "P is assigned twice");
  CHECK(cubicle("unsafe () { P[#1] = A }") == "there is no process #1");
}

const std::string kCounter =
    "(declare-fun x () Int)(declare-fun y () Int)(define-fun a () Int (! x :next x2))(define-fun b () Int (! y :next "
    "y2))"
    "(define-fun i () Bool (! (and (= x 0) (= y 0)) :init))(define-fun p () Bool (! (= y 0) :invar-property 0))"
    "(define-fun q () Bool (! (< x 2) :invar-property 1))";

TEST_CASE("vmt: an action keeps what it omits, and a trans leaves it free") {
  CHECK(outcomes("vmt", kCounter + "(define-fun t () Bool (! (= x2 (+ x 1)) :action up))") == "holds 2");
  CHECK(outcomes("vmt", kCounter + "(define-fun t () Bool (! (= x2 (+ x 1)) :trans true))") == "1 2");
}

TEST_CASE("vmt: several trans are conjoined, unless that leaves no step") {
  const std::string up = "(define-fun t () Bool (! (and (= y2 y) (= x2 (+ x 1))) :trans true))";
  CHECK(outcomes("vmt", kCounter + up + "(define-fun u () Bool (! (< x2 2) :trans true))") == "holds holds");
  CHECK(outcomes("vmt", kCounter + up + "(define-fun u () Bool (! (and (= y2 y) (= x2 (+ x 2))) :trans true))") ==
        "holds 1");
}

TEST_CASE("vmt: the parameters of a quantified rule need not be distinct") {
  const std::string graph =
      "(declare-sort node 0)(declare-fun e (node node) Bool)(define-fun s ((a node) (b node)) Bool (! (e a b) :next "
      "e2))"
      "(define-fun i () Bool (! (forall ((a node) (b node)) (not (e a b))) :init true))"
      "(define-fun p () Bool (! (forall ((a node)) (not (e a a))) :invar-property 0))"
      "(define-fun t () Bool (! (exists ((u node) (v node)) (and (forall ((a node) (b node)) (= (e2 a b) (or (e a b) "
      "(and (= a u) (= b v))))) ";
  CHECK(outcomes("vmt", graph + "true)) :action link))") == "1");
  CHECK(outcomes("vmt", graph + "(distinct u v))) :action link))") == "holds");
}

TEST_CASE("vmt: mistakes are named") {
  CHECK(outcomes("vmt", "(declare-fun x () Int") == "this '(' is never closed");
  CHECK(outcomes("vmt", "(declare-fun x () Int)(assert (and x true))") == "expected Bool, but found Int");
  CHECK(outcomes("vmt", "(define-fun d () Bool (! true :fairness 0))") == "the annotation :fairness is not supported");
}

}  // namespace
}  // namespace piecewise::testing
