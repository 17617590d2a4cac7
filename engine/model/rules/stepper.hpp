#pragma once

#include "model/rules/instance.hpp"

namespace piecewise::rules {

/// The value of each cell. Doubles are exact for the small numbers met here, and no verdict rests on them.
using Values = std::vector<double>;

/// Steps through the states of an instance, one by one. Where a number or a datum is free, only a few values are tried.
class Stepper {
 public:
  /// It returns false to stop the listing.
  using Visit = std::function<bool(const Values& state, const Move* move)>;

  Stepper(Instance& instance, Budget& budget);

  void initial(const Visit& visit);
  void successors(const Values& state, const Visit& visit);
  /// Of a ground term. NaN if it has none.
  double value(Term term, const Values& state);
  /// The same in each of many states.
  std::vector<double> values(Term term, const std::vector<Values>& states);
  Term constant(Sort sort, double value) const;

  bool is_partial = false;  // Some values were not tried.

 private:
  void load(const Values& state);
  double& slot(Term term);
  double evaluate(Term term, std::size_t depth = 0);
  double calculate(Term term, double left, double right) const;
  std::vector<double> candidates(Term unknown, Term formula);
  bool solve(Term formula, const std::vector<Term>& unknowns, const std::function<bool()>& found);

  Instance& instance_;
  Terms& terms_;
  Budget& budget_;
  std::vector<Move> moves_;
  std::vector<double> slots_;  // By term: the value of a variable or constant.
  std::map<Term, std::size_t> places_;
  std::map<Term, std::vector<Term>> parts_;  // Of the formulas solved so far.
};

/// States in the order found, breadth-first, with the move that first led to each.
struct Reachable {
  std::vector<Values> states;
  std::vector<std::pair<std::size_t, std::size_t>>
      origins;  // The state before, and the rule. Initial states name themselves.
  bool is_complete = false;
};

/// Stops at `most` states, or after one for which `is_goal` holds.
Reachable explore(Stepper& stepper, std::size_t most, const std::function<bool(const Values&)>& is_goal = {});

/// The origins of the rules that lead to a state.
std::vector<std::size_t> rules_to(std::size_t state, const System& system, const Reachable& reachable);

/// Moves of the given rules that lead from an initial state to one where `property` is false. It may miss them.
std::optional<std::vector<Move>> follow(Stepper& stepper, const std::vector<std::size_t>& rules, Term property);

}  // namespace piecewise::rules
