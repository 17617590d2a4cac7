#pragma once

#include "methods/adapter/summary.hpp"
#include "model/reactive/circuit.hpp"

namespace piecewise::adapter {

/// Ishii's Definition 26 ("A Hypergraph-based Formalization of Hierarchical Reactive Modules and a Compositional
/// Verification Method"): a module with its children cut out, so that their outputs become inputs.
///
/// We depart from Theorem 29, which lets the adapter assume the children's guarantees outright, and so lets a guarantee
/// prove its own assumption. This adapter assumes only the implications of each `Summary`. Those are true of a child
/// whatever it is fed, so every run of the program is a run of the adapter.
struct Adapter {
  /// The instances in `opened` are inlined. Those in `distrusted` have a broken assumption, so that their summaries say
  /// nothing of their claims.
  Adapter(const reactive::Hierarchy& hierarchy, const Summaries& summaries, const std::set<std::size_t>& opened,
          const std::set<std::size_t>& distrusted, Budget& budget);

  std::vector<std::size_t> closed;
  /// For each claim, the instance whose summary has it once that instance's assumptions are proved; or else 0.
  std::vector<std::size_t> covered_by;
  std::vector<bool> is_visible;  // For each claim, whether the circuit has its streams.
  /// That the assumptions of a child have held so far. An induction needs these beside the claims.
  std::vector<reactive::Term> histories;
  std::vector<reactive::Loan> loans;  // The guarantees that the circuit assumes.
  std::optional<reactive::Circuit> circuit;
};

/// The narrowest D(g): all assumptions but those that read a present input on which g does not depend at present.
std::map<std::size_t, std::vector<std::size_t>> present_assumptions(const reactive::Hierarchy& hierarchy,
                                                                    Budget& budget);

}  // namespace piecewise::adapter
