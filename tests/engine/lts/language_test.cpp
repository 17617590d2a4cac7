#include <doctest/doctest.h>

#include "support/request.hpp"

namespace piecewise {
namespace {

Json check_fsp(const std::string& text) {
  return testing::check(text, {{"language", "fsp"}});
}

/// "states/transitions", and then the first letters of the verdicts on deadlock, safety and progress.
std::string digest(const std::string& text) {
  const Json report = check_fsp(text);
  if (report["results"].empty()) return to_text(report["diagnostics"]);
  std::string line = to_text(report["model"]["states"]) + "/" + to_text(report["model"]["transitions"]) + " ";
  for (const Json& result : report["results"]) line += result["verdict"].get<std::string>()[0];
  return line;
}

TEST_CASE("FSP: primitive processes have the states that LTSA gives them") {
  CHECK(digest("P = ({a,b}->c->P).") == "3/4 hhh");
  CHECK(digest("P = (a[i:0..2]->c->P).") == "4/6 hhh");
  CHECK(digest("P = (a->STOP | b->STOP | c->END | d->END).") == "3/4 vhv");
  CHECK(digest("P = (a->Q | b->STOP), Q = (when 0 c->P).") == "3/2 vhv");
  CHECK(digest("P = (a->if 0 then P | b->STOP).") == "2/2 vhv");
  CHECK(digest("P = ERROR.") == "1/1 hvu");
  CHECK(digest("P = C[0], C[i:0..1] = (up->C[i+1]).") == "2/2 hvu");
  CHECK(digest("P = (a->P), Q = (b->Q).") == "1/1 hhv");
  CHECK(digest("P = (a->P | when 0 b->P).") == "1/1 hhh");
  CHECK(digest("S(N=1) = (s[N]->END). P = S(1);S(2);P.") == "2/2 hhh");
  CHECK(digest("property P = (a->b->END).") == "3/6 hvu");
}

TEST_CASE("FSP: expressions, sets and labels") {
  CHECK(digest("P = (when (-7/2 == -3 && -7%2 == -1 && !-1 && 1<<2 == 4 && (6^3) == 5) a->P).") == "1/1 hhh");
  CHECK(digest("set S = {a,b,c} P = (when (#S == 3 && @(S,1) == 'b) S\\{b}->P).") == "1/2 hhh");
  CHECK(digest("P = (get[x:{u,v}]->Q[x]), Q[y:{u,v}] = (put[y]->P).") == "3/4 hhh");
  CHECK(digest("range R = 0..1 P = (a[R][i:R].b[i+1]->P).") == "1/4 hhh");
}

TEST_CASE("FSP: composites") {
  CHECK(digest("P = (a->END). Q = (a->STOP). ||S = (P||Q).") == "2/1 hhv");
  CHECK(digest("P = (a->END). Q = (b->STOP). ||S = (P||Q).") == "4/4 vhv");
  CHECK(digest("P = (a->b->P). Q = (c->d->Q). ||S = (P||Q)/{n/{b,d}}.") == "4/5 hhh");
  CHECK(digest("P = (a->b->P). Q = (c->d->Q). ||S = (P||Q). ||T = S/{n/{b,d}}.") == "4/8 hhh");
  CHECK(digest("P = (a.x->P | ab->P | a->P). ||S = P\\{a}.") == "1/2 hhh");
  CHECK(digest("P = (a->P | b->STOP). ||S = P << {a}.") == "1/1 hhv");
  CHECK(digest("P = (t->P | b->STOP)\\{t}. ||S = P >> {b}.") == "1/1 hhv");
  CHECK(digest("P = (a->b->P). ||S = (x[1..2]:P || {x[1],x[2]}::P).") == "3/4 hhh");
  CHECK(digest("P = (a->t->b->P). minimal ||S = P\\{t}.") == "2/2 hhh");
  CHECK(digest("deterministic P = (a->b->P | a->c->P).") == "2/3 hhh");
}

TEST_CASE("FSP: progress declarations and asserts") {
  CHECK(digest("P = (a->Q), Q = (b->Q). progress A = {a} progress B = b") == "2/2 hhvh");
  CHECK(digest("P = (a[1]->P) + {a[2]}. progress A[i:1..2] = {a[i]}") == "1/1 hhv");
  CHECK(digest("P = (a->Q), Q = (b->Q). progress A = if {a} then {c} progress B = if {b} then {a}") == "2/2 hhhv");
  CHECK(check_fsp("P = (a->P). fluent F = <a,b> assert A = [](F -> <>a)")["results"][3]["kind"] == "ltl");
}

TEST_CASE("FSP: several errors come in one run, each with a place and a hint") {
  const Json syntax = check_fsp("P = (a->P)\nQ = (b Q).\n||S = (P | Q).")["diagnostics"];
  REQUIRE(syntax.size() == 3);
  for (std::size_t at = 0; at < 3; ++at) {
    CHECK(syntax[at]["line"] == at + 1);
    CHECK(syntax[at].contains("hint"));
  }
  const Json names = check_fsp("const Size = 2\n/* é */ LAMP = (a[Sise]->LAMP).\n||S = (LAMP || LMAP).")["diagnostics"];
  REQUIRE(names.size() == 2);
  CHECK(names[0]["column"] == 19);
  CHECK(names[0]["hint"] == "did you mean 'Size'?");
  CHECK(names[1]["hint"] == "did you mean 'LAMP'?");
}

TEST_CASE("FSP: only what the target uses is compiled") {
  CHECK(digest("Q = (a[Missing]->Q). P = (a->P).") == "1/1 hhh");
}

TEST_CASE("FSP: bad models are refused with the cause") {
  const std::pair<std::string, std::string> cases[] = {
      {"P = (tau->P).", "'tau' cannot"},
      {"property P = (a->P | a->STOP).", "must be deterministic"},
      {"P = (a[1/0]->P).", "division by zero"},
      {"P = (a[2147483647+1]->P).", "32 bits"},
      {"P = (a[0..99999999]->P).", "more than 1,000,000 labels"},
      {"P = P;END.", "in terms of itself"},
      {"||S = (S || S).", "nested more than"},
      {"Q = (a->Q). P = Q;END.", "never reaches END"},
      {"P = (a->P). P = (b->P).", "already a process"},
      {"P = (a[" + std::string(5000, '(') + "1]->P).", "nested more than"},
      {"P = (a–>P).", "en dash"},
      {"// nothing", "defines no process"},
  };
  for (const auto& refused : cases) {
    CAPTURE(refused.second);
    CHECK(digest(refused.first).find(refused.second) != std::string::npos);
  }
}

TEST_CASE("FSP: text pasted from slides is read as meant") {
  CHECK(digest("P\u00A0= (when (1 ≤ 2 ∧ −1 ≠ 1) ﬁll\u200B → fill → P).") == "2/2 hhh");
}

}  // namespace
}  // namespace piecewise
