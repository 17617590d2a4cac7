#pragma once

#include <memory>

#include "methods/assumption/learners.hpp"
#include "methods/assumption/split.hpp"

namespace piecewise::assumption {

using Learner = std::function<Finding(Teacher&, Journal&, Budget&)>;

struct Effort {
  std::size_t largest_state_space = 0;
  std::size_t queries = 0;
  std::size_t conjectures = 0;
};

/// The assume-guarantee rule on one split, with a learner for its assumption.
class Proof {
 public:
  Proof(const lts::System& whole, const Split& split, Journal& journal, Budget& budget);

  /// An assumption over `teacher().interface()`, or a run of the whole system to ERROR. With `refine_alphabet` it
  /// starts from the properties' actions and adds others as needed, after Gheorghiu, Giannakopoulou and Păsăreanu
  /// ("Refining Interface Alphabets for Compositional Verification").
  std::variant<Automaton, lts::Run> run(const Learner& learner, bool refine_alphabet);

  Teacher& teacher() { return *teacher_; }
  Effort effort() const;

 private:
  Names property_actions() const;
  Names shared_actions(const Side& side, const Side::Path& path) const;
  lts::Run interleave(const Side::Path& m1_path, const Side::Path& m2_path) const;
  void place(const Side& side, lts::StateId state, lts::Locals& whole_state) const;

  const lts::System& whole_;
  const Split& split_;
  Journal& journal_;
  Budget& budget_;
  std::unique_ptr<Teacher> teacher_;
  Effort earlier_;  // That of the teachers of smaller alphabets.
};

}  // namespace piecewise::assumption
