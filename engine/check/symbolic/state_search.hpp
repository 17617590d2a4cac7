#pragma once

#include <map>
#include <set>

#include "base/budget.hpp"
#include "check/symbolic/ranges.hpp"
#include "logic/terms/tape.hpp"

namespace piecewise::smt {

/// Breadth-first search, state by state, for a system whose steps are functions of a few small inputs. It finds a deep
/// bug far sooner than a solver does. What it cannot list has no value, and it gives up where that matters.
class StateSearch {
 public:
  StateSearch(Terms& terms, const TransitionSystem& system, const std::vector<Term>& goals, Budget& budget);

  /// Takes all steps from one more state. Gives a shortest counterexample for each goal that fails there for the first
  /// time, unless it is no longer `open`.
  std::map<std::size_t, Path> expand(const std::vector<bool>& open);
  bool is_over() const { return has_given_up_ || next_ == states_.size(); }
  /// Once it is over: that the state is one of those found, if those are all and they are few.
  std::optional<Term> invariant() const;

 private:
  using State = std::vector<symbolic::Tape::Value>;
  struct Memory {
    Term variable;
    std::size_t now;  // Places on the tape.
    std::size_t next;
  };
  struct Input {
    Term variable;
    std::size_t place;
    std::int64_t low;
    std::int64_t count;
  };
  struct Reached {
    const State* state;
    std::size_t parent;
    std::size_t choice;  // Of the inputs at the parent.
  };

  void add_inputs(const TransitionSystem& system, const StepFunctions& steps, const std::map<Term, Range>& ranges);
  void start(const TransitionSystem& system);
  void load(std::size_t state, std::size_t choice);
  bool is_true(std::size_t place);
  void add(State state, std::size_t choice);
  Path path_to(std::size_t state, std::size_t choice);

  Terms& terms_;
  Budget& budget_;
  std::optional<symbolic::Tape> tape_;
  std::vector<Memory> memories_;
  std::vector<Input> inputs_;
  std::size_t choices_ = 1;
  std::size_t is_state_ = 0;  // Places on the tape.
  std::size_t is_within_ = 0;
  std::size_t is_step_ = 0;
  std::vector<std::size_t> goals_;
  std::set<State> seen_;
  std::vector<Reached> states_;
  std::size_t next_ = 0;
  bool has_given_up_ = false;
};

}  // namespace piecewise::smt
