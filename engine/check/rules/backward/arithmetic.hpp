#pragma once

#include <unordered_map>

#include "check/rules/backward/cube.hpp"

// Linear arithmetic on the few literals of a cube, by Fourier and Motzkin's elimination of one unknown after another.
// A search asks thousands of such questions, and each would cost Z3 far more than it takes to answer here.
//
// Every derived row follows from the literals, so "inconsistent" is always right. Rows over whole numbers are rounded,
// as in Pugh's "The Omega Test". Where something was left out or may be too weak, `has_guessed` says so.
namespace piecewise::rules {

class Arithmetic {
 public:
  Arithmetic(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  /// False only if no numbers satisfy the literals. Those that are not about numbers are passed over.
  bool is_consistent(const Literals& literals);
  /// The values that consistent `facts` leave for an arithmetic atom.
  std::uint64_t possible(Term key, const Literals& facts);
  /// Without the arithmetic literals that the others imply.
  Literals without_implied(Literals literals);

  /// With what they imply about the order of their cells in place of the arithmetic literals, the weakest first. There
  /// are finitely many such orders, but no end of sums.
  Literals with_order_only(const Literals& literals);

  /// Set when an answer of "consistent" may be wrong. The caller resets it.
  bool has_guessed = false;

 private:
  /// An atom's left side minus its right side, in whole coefficients. The constant has the key `kNoTerm`.
  using Sum = std::vector<std::pair<Term, std::int64_t>>;

  const std::optional<Sum>& sum_of(Term key);

  Terms& terms_;
  Budget& budget_;
  std::unordered_map<Term, std::optional<Sum>> sums_;  // Nothing for an atom that is not linear.
};

}  // namespace piecewise::rules
