#include <doctest/doctest.h>

#include "support/z3_host.hpp"

namespace piecewise::testing {
namespace {

/// "holds", the instant of the violation, or "never" for what is not reached.
std::string outcome_of(const Json& result) {
  if (result["verdict"] != "violated") return result["verdict"];
  return result.contains("trace") ? std::to_string(result["trace"]["states"].size() - 1) : "never";
}

std::string outcomes(const std::string& text, Json options = Json::object()) {
  options["language"] = "lustre";
  const Json report = check_with_z3(text, options);
  Names found;
  for (const Json& diagnostic : report["diagnostics"]) {
    if (diagnostic["severity"] == "error") found.push_back(diagnostic["message"]);
  }
  for (const Json& result : report["results"]) found.push_back(outcome_of(result));
  return join(found, " ");
}

std::string in_node(const std::string& body, const std::string& before = "") {
  return outcomes(before + "node Top(x: int; c: bool) returns (y: int); let " + body + " tel");
}

const std::string kCount = "node Count() returns (n: int); let n = 0 -> pre n + 1; tel ";

TEST_CASE("lustre: numbers are exact, and div and mod are Euclidean") {
  CHECK(in_node("y = -7; check y div 2 = -4 and y mod 2 = 1 and 7 div -2 = -3 and - 7 div 2 = -3;"
                "check 0.1 + 0.2 = 0.3 and int(-1.5) = -2 and 0x10 = 16;"
                "check x + 100000000000000000000 > x; check x div 0 = 0;") == "holds holds holds 0");
  CHECK(in_node("y = 0; check (uint8 255) + (uint8 1) = (uint8 0) and (int8 127) + (int8 1) < (int8 0);"
                "check int(int8 200) = -56 and ((uint8 6) && (uint8 3)) = (uint8 2);") == "holds holds");
}

TEST_CASE("lustre: each unguarded pre is its own value, and the arrow is no delay") {
  CHECK(in_node("y = 1 -> 2 -> 3; check y <> 2; check pre 1 = 1; check pre x = pre x; check true -> pre x = pre x;"
                "check true -> pre pre x = pre pre x; check (0 fby x) = (0 -> pre x);") == "holds 0 0 holds 1 holds");
}

TEST_CASE("lustre: records, tuples, arrays, enums and quantifiers") {
  const std::string types =
      "type P = struct { a: int; b: [bool, int] }; type E = enum { A, B }; const T: int^3 = [1, 2, 3]; const K: E;";
  CHECK(in_node("y = (P { a = 1; b = {true, x} }).b.%1; check y = x; check T[1 := 5] = [1, 5, 3] and T[1..2] | [0] = "
                "[2, 3, 0];"
                "check 0 <= x and x < 3 => T[x] = x + 1; check T[x] < 4; check K = A or K = B;"
                "check forall (e: E) exists (f: E) e <> f; check forall (i: int) 0 <= i and i < 3 => T[i] > 0;",
                types) == "holds holds holds 0 holds holds holds");
  CHECK(
      outcomes(
          "node Sum(const n: int; a: int^n) returns (s: int^n); let s[i] = a[i] + (if i = 0 then 0 else s[i - 1]); tel "
          "node Top() returns (); let check Sum(3, 2^3)[2] = 6 and Sum(1, [4])[0] = 4; tel") == "holds");
}

TEST_CASE("lustre: clocks hold a call's state and outputs, and a restart begins it again") {
  CHECK(in_node("y = condact(c, Count(), -1); check y < 2; check true -> c or y = pre y; check c or y = -1 -> true;",
                kCount) == "2 holds holds");
  CHECK(in_node("y = (restart Count every c)(); check c => y = 0; check y < 3;", kCount) == "holds 3");
  CHECK(in_node("y = merge c (true -> (activate Count every c)()) (false -> 7 when not c); check c or y = 7; check c "
                "=> y < 1;",
                kCount) == "holds 1");
  const std::string needy =
      "node Needy(i: int) returns (o: int); (*@contract assume i > 0; guarantee o > 0; *) let o = i; tel ";
  CHECK(in_node("y = condact(x > 0, Needy(x), 1); check y > 0;", needy) == "holds holds holds");
}

TEST_CASE("lustre: a frame keeps a value where no branch gives one") {
  CHECK(
      in_node(
          "frame (y) y = 0; let if c then y = 1; elsif x > 5 then y = 2; fi tel check y >= 0; check y = 2 => x > 5;") ==
      "holds 2");
  CHECK(in_node("if c then y = 1; fi check c => y = 1; check y = 1;") == "holds 0");
}

TEST_CASE("lustre: a frame's initial value is the first one, and guards every pre of its body") {
  CHECK(in_node("frame (y) y = 4; let if c then y = 9; fi tel check y = 4 -> true; check y = 4;") == "holds 1");
  CHECK(
      in_node("frame (y) y = 2; let if pre y > 0 then y = pre y - 1; else y = 2; fi tel check y <= 2; check y > 0;") ==
      "holds 2");
  CHECK(in_node("frame (y) let if c then y = 9; fi tel check c => y = 9; check y = 9;") == "holds 0");
}

TEST_CASE("lustre: a restart counts only at a tick of its clock") {
  CHECK(in_node("y = condact(c, (restart Count every x = 0)(), 0); check true -> y >= pre y;", kCount) == "2");
  const std::string outer = kCount + "node Slow(c: bool) returns (n: int); let n = condact(c, Count(), 0); tel ";
  CHECK(in_node("y = (restart Slow every x = 0)(c); check true -> pre (x = 0 and not c) => y = 0;", outer) == "holds");
}

TEST_CASE("lustre: a call that is a whole case of a merge runs on the clock of that case") {
  CHECK(in_node("y = merge(c; Count(); -1); check c => y = Count();", kCount) == "1");
  CHECK(in_node("y = merge(c; Count() when c; -1); check c => y = Count();", kCount) == "holds");
}

TEST_CASE("lustre: calls with equal arguments are one call, unless each has a first value of its own") {
  const std::string nodes =
      "node imported Free(i: int) returns (o: int); node Late(i: int) returns (o: int); let o = pre i; tel ";
  CHECK(in_node("y = 0; check Free(x) = Free(x); check Late(x) = Late(x); check true -> Late(x) = Late(x);", nodes) ==
        "holds 0 holds");
}

TEST_CASE("lustre: equal indices give one value, also out of bounds") {
  CHECK(outcomes(
            "node Top(a: int^2; g: int^2^2; i, j: int) returns (); let check i = j => a[i] = a[j]; check a[i] = a[j];"
            "check i = j => g[i][j] = g[j][i]; check i = 5 and j = 6 => a[i] = a[j];"
            "check forall (k: int) k = i => a[k] = a[i]; tel") == "holds 0 holds 0 holds");
}

TEST_CASE("lustre: the types of a contract's parameters are an assumption and a guarantee") {
  const std::string spec =
      "contract Spec(i: subrange [1, 3] of int) returns (o: subtype { n: int | n < 6 }); let guarantee o > 0; tel ";
  const auto top = [](const std::string& value) {
    return "node Top(i: int) returns (o: int); (*@contract import Spec(i) returns (o); *) let o = " + value + "; tel";
  };
  CHECK(outcomes(spec + top("i")) == "holds holds");
  CHECK(outcomes(spec + top("2 * i")) == "0 holds");
}

TEST_CASE("lustre: modes must be reached and leave no gap, and a guard must be reached") {
  const auto with_modes = [](const std::string& contract, const std::string& value) {
    return outcomes("node Top(i: int) returns (o: int); (*@contract " + contract +
                    " mode up (require i > 0;);"
                    "mode down (require i < 0 or (false -> pre o = 1);); *) let o = " +
                    value + "; tel");
  };
  CHECK(with_modes("", "0") == "holds holds 0");
  CHECK(with_modes("assume i <> 0;", "0") == "holds holds holds");
  CHECK(with_modes("assume i > 0;", "0") == "holds never holds");
  // The gap is the contract's, so only a guarantee closes it, and not the body.
  CHECK(with_modes("assume i <> 0 -> true;", "1") == "holds holds 1");
  CHECK(with_modes("assume i <> 0 -> true; guarantee o = 1;", "1") == "holds holds holds holds");
  CHECK(in_node("y = Count(); check y > 1 provided y = 3; check x > 0 provided y < 0;", kCount) ==
        "holds holds holds never");
}

TEST_CASE("lustre: contracts, modes, imports and subranges") {
  CHECK(outcomes("contract Sign(i: int) returns (o: int); let var size: int = if i < 0 then -i else i;"
                 "mode up (require i > 0; ensure o = size;); mode down (require not ::up; ensure o = size;); tel "
                 "node Top(i: int) returns (o: int); (*@contract import Sign(i) returns (o); guarantee ::Sign::up => o "
                 "> 0; *) let o = i; tel") == "holds holds 0 holds holds holds");
  const std::string sensor =
      "node imported Sensor(i: int) returns (o: int); (*@contract assume i > 0; guarantee o > i; *) ";
  CHECK(in_node("y = Sensor(1); check y > 1;", sensor) == "holds holds");
  CHECK(in_node("y = Sensor(0 -> 1); check true -> y > 1;", sensor) == "1 0");
  CHECK(outcomes("node Top(i: subrange [0, 2] of int) returns (o: subrange [0, 3] of int); let o = 0 -> pre o + i; "
                 "check i < 3; tel") == "2 holds");
  CHECK(in_node("y = x; assert x > 0; assert true -> false; check y > 0; check y > 1;") == "holds 0");
}

TEST_CASE("lustre: the top nodes, the target and constants") {
  const std::string two =
      "const N = 1; node A() returns (); let check N = 1; tel node B() returns (); let check false; tel";
  CHECK(outcomes(two) == "holds 0");
  CHECK(outcomes(two, {{"target", "A"}}) == "holds");
  CHECK(outcomes(two, {{"target", "A"}, {"constants", {{"N", "2"}}}}) == "0");
}

TEST_CASE("lustre: mistakes are named") {
  const std::string pass = "node Pass(i: int) returns (o: int); let o = i; tel ";
  CHECK(in_node("y = Pass(y);", pass) == "y depends on itself at the same instant: y needs o of Pass needs y");
  CHECK(in_node("y = x + 1.0;") == "expected int, but found real");
  CHECK(in_node("y = z;") == "z is not declared here");
  CHECK(in_node("y = 1; y = 2;") == "y is defined twice");
  CHECK(in_node("x = 1;") == "x is an input or a constant, so it cannot be defined");
  CHECK(in_node("y = Top(x, c);") == "Top calls itself");
  CHECK(in_node("y = Pass(1, 2);", pass) == "Pass takes 1 input");
  CHECK(outcomes("function F(i: int) returns (o: int); let o = pre i; tel") ==
        "a function has no memory, so it cannot use 'pre'");
  CHECK(outcomes("node N() returns (o: int); (*@contract assume o > 0; *) let o = 1; tel") ==
        "this assumption reads the present value of the output o");
}

TEST_CASE("lustre: without Z3 the results are unknown") {
  Host host;
  const Json request{{"op", "check"}, {"text", "node N() returns (); let check true; tel"}};
  CHECK(Json::parse(Session(host).handle(to_text(request)))["results"][0]["verdict"] == "unknown");
}

}  // namespace
}  // namespace piecewise::testing
