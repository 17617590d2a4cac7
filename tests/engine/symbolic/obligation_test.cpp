#include <doctest/doctest.h>

#include "certify/symbolic/induction.hpp"
#include "support/z3_host.hpp"

namespace piecewise::certify {
namespace {

/// Two numbers that start at 0 and trade places at each step.
struct Swapping {
  Swapping() {
    const auto x = system.add_state(terms, "and", symbolic::kInt);
    const auto y = system.add_state(terms, "y|)\n(exit)", symbolic::kInt);
    x_is_zero = terms.equal(x.current, terms.integer(0));
    system.init = {{x_is_zero}, {terms.equal(y.current, terms.integer(0))}};
    system.trans = {{terms.equal(x.next, y.current)}, {terms.equal(y.next, x.current)}};
  }

  std::string replies(const Obligations& obligations) {
    const std::uint32_t session = host.new_session();
    std::string reply = host.run_smt(session, certificate_text(terms, {"a\n(exit)"}, obligations));
    host.run_smt(session, "");
    return reply;
  }

  Terms terms;
  testing::Z3Host host;
  Budget budget;
  smt::Workspace workspace{terms, host, budget};
  symbolic::TransitionSystem system;
  Term x_is_zero;
};

TEST_CASE_FIXTURE(Swapping, "obligations: a k-induction is accepted only with a large enough k, in both forms") {
  const Obligations enough = k_induction(terms, system, {{"zero", x_is_zero}}, 2);
  CHECK(discharge(workspace, enough));
  CHECK(replies(enough) == "unsat\nunsat\nunsat\n");
  const Obligations too_short = k_induction(terms, system, {{"zero", x_is_zero}}, 1);
  CHECK_FALSE(discharge(workspace, too_short));
  CHECK(replies(too_short) == "unsat\nsat\n");
}

TEST_CASE_FIXTURE(Swapping, "obligations: the premises of one do not serve another") {
  const Fact zero{"zero", x_is_zero};
  CHECK(discharge(workspace, {{"", {zero}, {zero}}, {"", {zero}, {zero}}}));
  CHECK_FALSE(discharge(workspace, {{"", {zero}, {zero}}, {"", {zero}, {zero}}, {"", {}, {zero}}}));
}

TEST_CASE_FIXTURE(Swapping, "obligations: a certificate divides as the model does") {
  for (const Op op : {Op::Quot, Op::Rem}) {
    for (const auto& [left, right] : {std::pair{7, 2}, {-7, 2}, {7, -2}, {-7, -2}}) {
      const Term written = terms.make_verbatim(op, std::array{terms.integer(left), terms.integer(right)});
      const Term expected = terms.integer(op == Op::Quot ? left / right : left % right);
      CHECK(replies({{"", {}, {{"same", equal(terms, written, expected)}}}}) == "unsat\n");
    }
  }
}

}  // namespace
}  // namespace piecewise::certify
