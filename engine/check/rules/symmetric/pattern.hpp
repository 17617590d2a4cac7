#pragma once

#include <functional>
#include <map>
#include <optional>
#include <tuple>

#include "base/budget.hpp"
#include "model/rules/system.hpp"

namespace piecewise::rules {

/// That a cell of an instance has a value. Elements count from 0, so it means the same in instances of all sizes.
struct Fact {
  /// For all the elements of its sort that the pattern does not name.
  static constexpr std::uint32_t kEveryOther = UINT32_MAX;

  Term variable = kNoTerm;
  std::vector<std::uint32_t> indices;
  std::uint32_t value = 0;  // A truth value, a member of an enumeration, or an element.

  bool operator==(const Fact&) const = default;
  bool operator<(const Fact& other) const {
    return std::tie(variable, indices, value) < std::tie(other.variable, other.indices, other.value);
  }
};

/// The states in which some distinct elements, put for those that it names, make all these facts true. A lemma says
/// that there is no such state. It is sorted.
using Pattern = std::vector<Fact>;

/// Renames the elements of patterns, and turns them into formulas.
class Patterns {
 public:
  /// For each index sort, some of its elements.
  using Named = std::vector<std::vector<std::uint32_t>>;

  Patterns(Terms& terms, const System& system) : terms_(terms), system_(system) {}

  Named named_in(const Pattern& pattern) const;
  bool names(const Fact& fact, std::size_t sort, std::uint32_t element) const;
  /// Without `kEveryOther`, for an instance that has all the elements that it names.
  Pattern written_out(const Pattern& pattern, const Sizes& sizes) const;
  /// Each distinct copy of a pattern that is written out, with other elements.
  std::vector<Pattern> orbit(const Pattern& pattern, const Sizes& sizes, Budget& budget) const;
  /// If it names all the elements of a sort, and several in just the same way, it may mean every element but the
  /// rest, however many there are. Its lemma then says that one exists.
  std::optional<Pattern> with_every_other(const Pattern& pattern, const Sizes& sizes) const;
  /// The patterns in which two of its elements are one. A lemma about two says nothing of a sort that has only one.
  std::vector<Pattern> with_two_as_one(const Pattern& pattern) const;
  Term lemma(const Pattern& pattern) const;

 private:
  using Visit = std::function<void(std::size_t sort, std::uint32_t& element)>;

  /// The indices, and the value if that is an element.
  void for_each_element(Fact& fact, const Visit& visit) const;
  Pattern renamed(Pattern pattern, const Visit& rename) const;
  std::vector<std::uint32_t> alike(const Pattern& pattern, std::size_t sort, std::uint32_t size) const;
  Term formula_of(const Fact& fact, const std::vector<std::map<std::uint32_t, Term>>& variables) const;

  Terms& terms_;
  const System& system_;
};

}  // namespace piecewise::rules
