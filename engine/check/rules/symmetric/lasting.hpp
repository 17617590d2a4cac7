#pragma once

#include "check/rules/symmetric/instance_solver.hpp"

namespace piecewise::rules {

/// Tries the lemmas of one instance on another.
class LemmaTrial {
 public:
  LemmaTrial(Terms& terms, const System& system, Term property, const Sizes& sizes, std::vector<Pattern> lemmas,
             Budget& budget);

  /// Drops lemmas until the rest are inductive, given the property (Flanagan and Leino, "Houdini, an Annotation
  /// Assistant for ESC/Java"). Tells whether they keep the property too.
  bool keep_lasting();
  std::vector<Pattern> kept() const;
  /// After that has succeeded: those that the property needs, and that these need in turn. Short ones are preferred.
  std::vector<Pattern> needed();

 private:
  bool is_preserved(const std::vector<sat::Lit>& failure, const std::vector<std::size_t>& assumed);
  std::vector<sat::Lit> entering(std::size_t lemma) {
    return instance_.literals(written_[lemma], InstanceSolver::kNext);
  }
  void add_supports(const std::vector<sat::Lit>& failure, std::vector<std::size_t>& found);

  InstanceSolver instance_;
  std::vector<Pattern> lemmas_;
  std::vector<Pattern> written_;
  std::vector<sat::Lit> switches_;
  std::vector<std::size_t> kept_;
};

}  // namespace piecewise::rules
