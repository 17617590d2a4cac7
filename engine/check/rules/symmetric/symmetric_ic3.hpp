#pragma once

#include <queue>

#include "check/rules/symmetric/instance_solver.hpp"

// IC3 on one instance, in which a lemma rules out all copies of its pattern at once (Goel and Sakallah, "On Symmetry
// and Quantification: A New Approach to Verify Distributed Protocols"). The elements of a sort are alike, so where one
// copy is blocked, all are.
//
// Frame i has the lemmas of level i and above, and holds for i steps. Throughout, only the last frame may have a step
// to a bad state, so a level without lemmas makes those above it inductive with the property.
namespace piecewise::rules {

class SymmetricIc3 {
 public:
  /// Which lemmas it prefers. That decides whether they hold for every size, and neither choice is best on all models.
  enum class Taste { FewElements, FewVariables };
  enum class Status { Open, Proved, Refuted };

  /// `seeds` are lemmas of a smaller instance. Those that hold for one step here start in the first frame.
  SymmetricIc3(Terms& terms, const System& system, Term property, const Sizes& sizes, const std::vector<Pattern>& seeds,
               Taste taste, Budget& budget);

  /// Blocks one state, or opens one frame.
  Status step();
  /// Once proved.
  std::vector<Pattern> invariant() const;
  /// Once refuted: the rules of a run to a bad state, by their origins.
  std::vector<std::size_t> rules;

 private:
  /// A state with a run to a bad one, which must be shown absent from a frame.
  struct Obligation {
    std::size_t frame = 0;
    Pattern state;
    std::vector<std::size_t> rules;  // Of that run, the last first.
    bool operator<(const Obligation& other) const {
      return std::pair(other.frame, rules.size()) < std::pair(frame, other.rules.size());
    }
  };

  std::vector<sat::Lit> in_frame(std::size_t frame) const;
  bool meets(std::size_t frame, const Pattern& pattern);
  bool blocks(std::size_t frame, Pattern& pattern);
  bool shrinks_to(Pattern& pattern, std::size_t frame, Pattern part);
  void generalise(Pattern& pattern, std::size_t frame);
  void learn(const Pattern& pattern, std::size_t level);
  Status handle(Obligation obligation);
  void add_level();
  Status open_frame();

  Patterns patterns_;
  InstanceSolver instance_;
  Taste taste_;
  std::set<Term> derived_;          // The variables that axioms define by others.
  std::vector<Term> plain_;         // Those to drop whole, the ones that never change first.
  std::vector<sat::Lit> switches_;  // By level; each turns on the lemmas of its level.
  std::vector<std::vector<Pattern>> lemmas_;
  std::priority_queue<Obligation> obligations_;
  std::size_t fixpoint_ = 0;
};

}  // namespace piecewise::rules
