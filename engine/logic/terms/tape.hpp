#pragma once

#include <optional>
#include <unordered_map>

#include "logic/terms/evaluator.hpp"

namespace piecewise::symbolic {

/// Evaluates the same terms again and again, as an `Evaluator` does once.
class Tape {
 public:
  using Value = std::optional<Number>;

  Tape(const Terms& terms, std::span<const Term> roots);

  /// Of a term in the roots, for `operator[]`.
  std::size_t place_of(Term term) const { return places_.at(term); }
  /// A variable keeps what it is given. Any other term has its value after `run`.
  Value& operator[](std::size_t place) { return values_[place]; }
  void run();
  std::size_t size() const { return values_.size(); }

 private:
  struct Instruction {
    Operation operation;
    std::size_t place = 0;
    std::vector<std::size_t> operands;
  };

  Value result_of(const Instruction& instruction) const;

  std::unordered_map<Term, std::size_t> places_;
  std::vector<Instruction> instructions_;
  std::vector<Value> values_;
};

}  // namespace piecewise::symbolic
