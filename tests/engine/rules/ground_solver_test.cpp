#include "solver/ground/ground_solver.hpp"

#include <doctest/doctest.h>

#include "solver/smt/solver.hpp"
#include "support/random.hpp"
#include "support/request.hpp"
#include "support/z3_host.hpp"

namespace piecewise::rules {
namespace {

using symbolic::Op;
using symbolic::Sort;
using symbolic::Term;

/// Formulas over a few elements, an enumeration, and functions between them.
class RandomGround {
 public:
  RandomGround(symbolic::Terms& terms, std::uint32_t seed, bool is_ordered)
      : terms_(terms), random_(seed), is_ordered_(is_ordered) {
    for (const char* name : {"x", "y", "z"}) elements_.push_back(terms.variable(name, process_));
    if (random_.chance(50)) elements_.push_back(terms.constant(process_, 0));
    if (random_.chance(50)) elements_.push_back(terms.constant(process_, 100));
  }

  Term clauses(int count) {
    std::vector<Term> all;
    while (count-- > 0) all.push_back(random_.chance(60) ? literal() : terms_.either(literal(), literal()));
    return terms_.all(all);
  }

 private:
  Term literal() { return random_.chance(50) ? atom() : terms_.negation(atom()); }

  Term atom() {
    const std::uint32_t kind = random_.below(is_ordered_ ? 7 : 5);
    if (kind == 0) return terms_.make(Op::Apply, {linked_, element(), element()});
    if (kind == 1) return terms_.equal(flag_, terms_.equal(element(), element()));
    if (kind == 2) return terms_.equal(element(), element());
    return kind < 5 ? terms_.equal(colour(), colour()) : terms_.less(element(), element());
  }

  Term element() {
    if (random_.chance(4)) return terms_.ite(flag_, random_.pick(elements_), random_.pick(elements_));
    return random_.chance(10) ? terms_.make(Op::Apply, {next_, random_.pick(elements_)}) : random_.pick(elements_);
  }

  Term colour() {
    if (random_.chance(10)) return terms_.ite(flag_, colour(), colour());
    if (random_.chance(40)) return terms_.constant(colours_, random_.below(3));
    return terms_.make(Op::Apply, {colour_of_, element()});
  }

  symbolic::Terms& terms_;
  testing::Random random_;
  bool is_ordered_;
  Sort process_ = terms_.uninterpreted_sort("process");
  Sort colours_ = terms_.enum_sort("colour", {"red", "green", "blue"});
  Term flag_ = terms_.variable("flag", symbolic::kBool);
  Term next_ = terms_.variable("next", terms_.function_sort({process_}, process_));
  Term colour_of_ = terms_.variable("colour_of", terms_.function_sort({process_}, colours_));
  Term linked_ = terms_.variable("linked", terms_.function_sort({process_, process_}, symbolic::kBool));
  std::vector<Term> elements_;
};

TEST_CASE("rules: the ground solver agrees with Z3 on random formulas") {
  int answers[2] = {0, 0};
  for (std::uint32_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    symbolic::Terms terms;
    testing::Z3Host host;
    Budget budget;
    smt::Workspace workspace{terms, host, budget};
    RandomGround random(terms, seed, seed % 2 == 0);
    const Term premise = random.clauses(3);
    GroundSolver ours(terms, premise, seed % 2 == 0, budget);
    smt::Solver reference(workspace);
    reference.add(premise);
    for (int round = 0; round < 12; ++round) {
      const Term query = random.clauses(7);
      const bool expected = reference.check(query) == smt::Status::Sat;
      REQUIRE(ours.is_satisfiable(query) == std::optional(expected));
      ++answers[expected ? 1 : 0];
    }
  }
  CHECK(std::min(answers[0], answers[1]) > 100);
}

TEST_CASE("rules: the ground solver passes on numbers, quantifiers, an unexpected order and many elements") {
  symbolic::Terms terms;
  Budget budget;
  const Sort process = terms.uninterpreted_sort("process");
  const Term first = terms.variable("first", process);
  const Term second = terms.variable("second", process);
  const Term positive = terms.less(terms.integer(0), terms.variable("count", symbolic::kInt));
  std::vector<Term> many(100);
  for (Term& each : many) each = terms.differ(first, terms.variable("other", process));
  GroundSolver solver(terms, symbolic::kTrue, false, budget);
  CHECK_FALSE(solver.is_satisfiable(positive).has_value());
  CHECK_FALSE(solver.is_satisfiable(terms.quantify(Op::Forall, {second}, terms.equal(first, second))).has_value());
  CHECK_FALSE(solver.is_satisfiable(terms.less(first, second)).has_value());
  CHECK_FALSE(solver.is_satisfiable(terms.all(many)).has_value());
  CHECK(solver.is_satisfiable(terms.equal(first, second)) == std::optional(true));
  CHECK_FALSE(GroundSolver(terms, positive, false, budget).is_satisfiable(symbolic::kTrue).has_value());
}

TEST_CASE("rules: a Cubicle model without numbers is proved and certified without Z3") {
  const Json report = testing::check(
      "array In[proc] : bool var Lock : bool init (z) { In[z] = False && Lock = False }"
      "unsafe (x y) { In[x] = True && In[y] = True }"
      "transition enter (i) requires { Lock = False } { In[i] := True; Lock := True }"
      "transition leave (i) requires { In[i] = True } { In[i] := False; Lock := False }",
      {{"language", "cubicle"}});
  CHECK(report["results"][0]["verdict"] == "holds");
  CHECK(report["results"][0]["certified"] == true);
}

}  // namespace
}  // namespace piecewise::rules
