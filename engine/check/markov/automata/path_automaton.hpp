#pragma once

#include <memory>
#include <string>

#include "base/budget.hpp"
#include "model/markov/path_formula.hpp"

namespace piecewise::markov {

/// A deterministic automaton for a path formula, whose modes are made as they are asked for. A path satisfies the
/// formula if it gets to `kSatisfied`, or if the least priority that it meets again and again is even.
class PathAutomaton {
 public:
  static constexpr std::uint32_t kFailed = 0;
  static constexpr std::uint32_t kSatisfied = 1;

  virtual ~PathAutomaton() = default;

  virtual std::uint32_t start(std::uint32_t state) = 0;
  /// The mode after a step that earns `earned` and leads to `state`.
  virtual std::uint32_t next(std::uint32_t mode, const std::vector<Exact>& earned, std::uint32_t state) = 0;
  /// What the mode has counted, in words. It may be empty, or the same as another's.
  virtual std::string describe(std::uint32_t /*mode*/) const { return {}; }

  std::vector<std::uint16_t> priorities{1, 0};  // Of each mode so far.
};

/// For a formula that is made, by !, & and |, of parts that a finite path can satisfy or refute. Null for another.
std::unique_ptr<PathAutomaton> weak_automaton(const PathFormula& formula, Budget& budget);

/// For any formula. It can be far larger.
std::unique_ptr<PathAutomaton> parity_automaton(const PathFormula& formula, Budget& budget);

}  // namespace piecewise::markov
