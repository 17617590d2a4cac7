#pragma once

#include "methods/assumption/journal.hpp"

// Four ways to find an assumption A for the rule "if M1 is safe beside A, and M2 keeps to A, then both are safe
// together". Each expects that M1 is safe until M2 acts: `teacher.is_safe({})`.
//
// In L*, the rows of the table's prefixes all differ, so each is a state of its own in the weakest assumption, and
// there can be only so many. `close_table` adds rows until it has a conjecture, `Teacher::judge` checks the two
// premises, and `distinguishing_suffix` turns a counterexample into a column that splits a state.
namespace piecewise::assumption {

/// An assumption that meets both premises, or the word of a violation.
using Finding = std::variant<Automaton, Letters>;

/// Cobleigh, Giannakopoulou and Păsăreanu ("Learning Assumptions for Compositional Verification"), with the
/// counterexample analysis of Rivest and Schapire.
Finding learn_with_lstar(Teacher& teacher, Journal& journal, Budget& budget);

/// Everything that keeps M1 safe, as the smallest automaton.
Automaton weakest_assumption(Teacher& teacher, Journal& journal, Budget& budget);
/// That automaton, if M2 keeps to it.
Finding build_weakest(Teacher& teacher, Journal& journal, Budget& budget);

struct SearchLimits {
  std::size_t queue_bytes = std::size_t{128} << 20;  // Past this, the search turns to iterative deepening.
  std::size_t tables = 3'000'000;                    // Past this, it throws `Exhausted`.
};

/// Algorithm 1 of Pham, Nguyen, Aoki and Katayama ("A Minimized Assumption Generation Method for Component-Based
/// Software Verification"), with the two improvements of their section 5.2. Its result is small, but not provably
/// least.
Finding search_tables(Teacher& teacher, Journal& journal, Budget& budget, const SearchLimits& limits = {});

/// An assumption with the fewest states and, among those, the fewest transitions, given that one exists. It calls
/// `improved` with each valid assumption on the way. It returns only once all smaller ones are refuted.
Automaton find_minimal(Teacher& teacher, Journal& journal, Budget& budget,
                       const std::function<void(const Automaton&)>& improved);

}  // namespace piecewise::assumption
