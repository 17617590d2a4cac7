#pragma once

#include "model/rules/formulas.hpp"

namespace piecewise::rules {

/// That `key` has one of `values`, a set of bits. The key is a term of a small enum, or any atom, whose values are
/// false (bit 0) and true (bit 1).
struct Literal {
  Term key = kNoTerm;
  std::uint64_t values = 0;

  bool operator==(const Literal&) const = default;
  bool operator<(const Literal& other) const { return key != other.key ? key < other.key : values < other.values; }
};
using Literals = std::vector<Literal>;
constexpr std::uint64_t kIsFalse = 1;
constexpr std::uint64_t kIsTrue = 2;

/// The states in which some distinct elements, so many of each sort, satisfy the literals. In an ordered system they
/// stand in the order of their numbers.
struct Cube {
  Sizes sizes;
  Literals literals;
};

std::uint64_t all_values(const Terms& terms, Term key);
Term formula_of(Terms& terms, const Literals& literals);
/// Whether an atom is about numbers, bit-vectors or arrays, and so beyond `Equalities`.
bool is_arithmetic(const Terms& terms, Term key);
bool has_arithmetic(const Terms& terms, const Literals& literals);

/// Calls `found` with conjunctions whose union is a lifted, quantifier-free `formula`, until it returns false. Their
/// equalities are not checked. Returns whether it ran to the end.
bool split(const Terms& terms, Term formula, Budget& budget, const std::function<bool(Literals)>& found);

/// What the equalities among some literals imply.
class Equalities {
 public:
  Equalities(const Terms& terms, const Literals& literals);

  bool is_consistent() const;
  /// The values that are left for an atom.
  std::uint64_t possible(Term key) const;
  /// The same equalities in a normal form, with all that can be said without the terms that are `gone`.
  Literals normal_form(Terms& terms, const std::function<bool(Term)>& gone) const;

  static bool is_equality(const Terms& terms, Term key);

 private:
  Term find(Term term) const;

  const Terms& terms_;
  std::map<Term, Term> parents_;  // A class that has a constant has it as its root.
  std::vector<std::pair<Term, Term>> different_;
  bool joins_constants_ = false;
};

/// The ways to see the elements of one cube among those of a larger one.
class Embeddings {
 public:
  Embeddings(Terms& terms, const System& system) : terms_(terms), system_(system) {}

  /// Each maps distinct elements to distinct ones, and keeps their order where that matters.
  std::deque<symbolic::Substitution>& all(const Sizes& from, const Sizes& to);
  /// Renumbers a cube without the elements that it does not name.
  Cube compact(const Cube& cube);

 private:
  Terms& terms_;
  const System& system_;
  std::map<std::pair<Sizes, Sizes>, std::deque<symbolic::Substitution>> known_;
};

Literals renamed(const Literals& literals, symbolic::Substitution& renaming);

/// That no elements satisfy the cube, as a closed formula.
Term exclusion_of(Terms& terms, const System& system, const Cube& cube);

}  // namespace piecewise::rules
