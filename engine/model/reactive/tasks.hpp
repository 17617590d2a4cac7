#pragma once

#include <map>
#include <set>

#include "base/budget.hpp"
#include "model/reactive/module.hpp"

namespace piecewise::reactive {

/// The task hypergraph of one module: what each stream reads at the same instant. A call is one task for each of its
/// outputs, so feedback through a module that delays its input is no cycle.
class Tasks {
 public:
  Tasks(const Terms& terms, const Program& program, const Module& module, Budget& budget);

  /// Empty for a stream that no task computes.
  const std::vector<Term>& reads(Term variable) const;
  /// All variables whose present value can matter to that of `term`.
  std::set<Term> reached_from(Term term) const;
  /// Variables of which each reads the next, and the last the first. Empty if the module is causal.
  std::vector<Term> cycle() const;

 private:
  const Terms& terms_;
  Budget& budget_;
  std::map<Term, std::vector<Term>> reads_;
};

}  // namespace piecewise::reactive
