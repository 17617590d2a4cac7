#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "base/source.hpp"

namespace piecewise::temporal {

/// The few operators to which all of LTL and CTL is reduced.
enum class Kind : std::uint8_t {
  True,
  Atom,
  Not,
  And,
  Same,
  Next,
  Until,
  Previous,  // False at the first position.
  Since,
  ExistsNext,
  ExistsUntil,
  ExistsAlways,
};

/// A subformula: its place in a `Formula`, after those of its operands.
using Part = std::uint32_t;

/// A formula of LTL or CTL over numbered atoms, whose meaning is the language's. Equal subformulas are one part.
class Formula {
 public:
  struct Node {
    Kind kind = Kind::True;
    Part left = 0;  // The only operand, where there is one; an atom's number.
    Part right = 0;
  };
  /// A subformula as the user wrote it, which a trace shows.
  struct Label {
    Part part = 0;
    std::string text;
    Span span;
  };
  static constexpr Part kTruth = 0;

  Part atom(std::uint32_t number) { return make(Kind::Atom, number); }
  Part make(Kind kind, Part left, Part right = kTruth);

  Part negation(Part part);
  Part both(Part left, Part right);
  Part either(Part left, Part right);
  Part implies(Part left, Part right) { return either(negation(left), right); }
  /// The operator between negations: release from Until, AX from ExistsNext, and so on.
  Part dual(Kind kind, Part operand) { return negation(make(kind, negation(operand))); }
  Part dual(Kind kind, Part left, Part right);
  /// From Until: F and G. From Since: O and H. From ExistsUntil: EF and AG.
  Part sometime(Kind until, Part operand) { return make(until, kTruth, operand); }
  Part always(Kind until, Part operand) { return negation(sometime(until, negation(operand))); }
  Part weak_until(Part left, Part right);
  Part all_until(Part left, Part right);
  /// `left` until `right`, which comes after `from` to `to` steps of `step`, or of its dual.
  Part bounded_until(Kind step, bool by_dual, Part left, Part right, std::uint32_t from, std::uint32_t to);

  /// Does nothing if a part has this text already.
  void label(Part part, std::string text, Span span);

  std::size_t size() const { return nodes_.size(); }
  const Node& operator[](Part part) const { return nodes_[part]; }
  const std::vector<Label>& labels() const { return labels_; }

  /// That no premise is ever true, with `until` for the logic: Until or ExistsUntil.
  Formula premises_never_true(Kind until) const;

  Part root = kTruth;
  /// The left sides of the implications that the formula claims. If none is ever true, it holds and says nothing.
  std::vector<Label> premises;

 private:
  std::vector<Node> nodes_{Node{}};
  std::map<std::tuple<Kind, Part, Part>, Part> known_;
  std::vector<Label> labels_;
};

/// The text of a formula on one line, without the line comments that start so, and cut short if it is long.
std::string one_line(std::string_view text, std::string_view comment);

}  // namespace piecewise::temporal
