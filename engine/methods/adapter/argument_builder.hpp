#pragma once

#include "methods/adapter/adapter.hpp"

namespace piecewise::adapter {

/// Writes down a node's proof for the certifier as it grows: each induction, with all that its prover was given.
class ArgumentBuilder {
 public:
  ArgumentBuilder(const reactive::Hierarchy& hierarchy, bool is_top) : argument{&hierarchy, is_top} {}

  /// A prover starts on this adapter, and is given the claims in `known`.
  void start(const Adapter& adapter, const std::vector<reactive::Claim>& known);
  /// Adds the next step of that prover, of which `induction` has the claims, the lemmas and k.
  void add_step(reactive::Induction induction);
  /// Adds that the claims of `induction` follow from its loans, since the assumptions of those calls are proved.
  void add_inheritance(reactive::Induction induction);

  reactive::Argument argument;

 private:
  void add(reactive::Induction induction);
  void add_roots(const reactive::Induction& induction);

  const Adapter* adapter_ = nullptr;
  std::map<reactive::Claim, std::size_t> proved_in_;
  std::set<std::size_t> given_;        // The inductions that the prover at work may use.
  std::vector<reactive::Term> roots_;  // All that its steps so far speak of.
};

}  // namespace piecewise::adapter
