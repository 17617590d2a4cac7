#pragma once

#include "solver/bdd/bdd.hpp"

namespace piecewise::finite {

using bdd::Bdd;

/// A transition relation kept as clusters of conjuncts, from which each variable is quantified as early as it can be
/// (Burch, Clarke and Long, "Symbolic Model Checking with Partitioned Transition Relations").
class Relation {
 public:
  Relation(bdd::Manager& manager, const std::vector<Bdd>& conjuncts, std::vector<bdd::Var> state_bits,
           std::vector<bdd::Var> input_bits);

  /// This relation with more state bits and more conjuncts.
  Relation extended(const std::vector<bdd::Var>& bits, const std::vector<Bdd>& conjuncts) const;

  /// `from` may also speak of the step: of inputs and of next values.
  Bdd image(const Bdd& from) const;
  /// The states with a step into `to` that satisfies `step`.
  Bdd preimage(const Bdd& to, const Bdd& step) const;
  /// One of these states.
  Bdd one_of(const Bdd& states) const;
  /// The values of a step between two single states that satisfies `step`.
  std::vector<bool> step_between(const Bdd& from, const Bdd& to, const Bdd& step) const;

  bdd::Manager& manager() const { return *manager_; }
  std::size_t clusters() const { return forwards_.size(); }

 private:
  struct Stage {
    Bdd cluster;
    Bdd quantified;  // What no later stage names.
  };
  std::vector<Stage> schedule(const std::vector<Bdd>& parts, bool is_forwards) const;
  Bdd run(const std::vector<Stage>& stages, Bdd product) const;

  bdd::Manager* manager_;
  std::vector<bdd::Var> state_bits_;
  std::vector<bdd::Var> input_bits_;
  std::vector<Stage> forwards_;
  std::vector<Stage> backwards_;
};

}  // namespace piecewise::finite
