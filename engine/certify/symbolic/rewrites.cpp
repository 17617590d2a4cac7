#include "certify/symbolic/rewrites.hpp"

#include <set>

namespace piecewise::certify {
namespace {

/// Most rewrites only put the operands of a symmetric operator in order, and need no solver.
bool only_reorders(const Terms& terms, const symbolic::Rewrite& rewrite) {
  const Op op = terms.op(rewrite.asked);
  const auto operands = [&](Term term) { return std::set(terms.arguments(term).begin(), terms.arguments(term).end()); };
  return (op == Op::And || op == Op::Or || op == Op::Equal) && terms.op(rewrite.made) == op &&
         operands(rewrite.asked) == operands(rewrite.made);
}

}  // namespace

bool keep_meaning(smt::Workspace& workspace, const std::vector<symbolic::Rewrite>& rewrites) {
  Terms& terms = workspace.terms;
  std::set<Term> equations;
  for (const symbolic::Rewrite& rewrite : rewrites) {
    workspace.budget.tick(5);
    if (only_reorders(terms, rewrite)) continue;
    // An And or an Or needs two operands in SMT-LIB.
    std::vector<Term> parts(terms.arguments(rewrite.asked).begin(), terms.arguments(rewrite.asked).end());
    const Op op = terms.op(rewrite.asked);
    const Term asked = op == Op::And ? all(terms, parts) : op == Op::Or ? any(terms, parts) : rewrite.asked;
    if (asked != rewrite.made) equations.insert(equal(terms, asked, rewrite.made));
  }
  Obligation obligation{"Simplifying changed no meaning."};
  for (const Term equation : equations) obligation.goals.push_back({"rewrite", equation});
  return discharge(workspace, {obligation});
}

}  // namespace piecewise::certify
