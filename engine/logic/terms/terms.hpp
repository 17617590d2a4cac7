#pragma once

#include <cstdint>
#include <deque>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "logic/exact/number.hpp"

namespace piecewise::symbolic {

/// Numbers within one `Terms`. Equal terms have equal numbers, and a term's number is above those of its arguments.
using Term = std::uint32_t;
using Sort = std::uint32_t;

constexpr Term kFalse = 0;
constexpr Term kTrue = 1;
constexpr Term kNoTerm = UINT32_MAX;
constexpr Sort kBool = 0;
constexpr Sort kInt = 1;
constexpr Sort kReal = 2;

enum class SortKind : std::uint8_t { Bool, Int, Real, Bits, Enum, Uninterpreted, Array, Function };

struct SortInfo {
  SortKind kind = SortKind::Bool;
  std::uint32_t width = 0;  // Of Bits.
  std::string name;         // Of Enum and Uninterpreted.
  Names members;            // Of Enum.
  std::vector<Sort> parts;  // Array: index and element. Function: the arguments, then the result.
};

/// Each means what it does in SMT-LIB, unless noted.
enum class Op : std::uint8_t {
  Constant,  // Bool: 0 or 1. Bits: unsigned. Enum: the member's index. Uninterpreted: distinct elements 0, 1, ...
  Variable,  // Also an uninterpreted function, and a variable that a quantifier binds.
  Not,
  And,  // And and Or take any number of arguments.
  Or,
  Ite,
  Equal,
  Less,  // From here to Mul: on Int, Real and (unsigned) Bits.
  Add,
  Sub,
  Mul,
  Divide,  // On Real.
  Div,     // Div and Mod: Euclidean on Int, unsigned on Bits.
  Mod,
  Quot,  // Quot and Rem truncate as in C: on Int, and signed on Bits (bvsdiv, bvsrem).
  Rem,
  ToReal,
  Floor,       // Real to Int.
  SignedLess,  // From here to BitsToInt: on Bits.
  BitNot,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  SignedShiftRight,
  Concat,
  Extract,  // From bit `low_bit(term)` up, as many as the term's sort has.
  ZeroExtend,
  SignExtend,
  BitsToInt,  // Unsigned.
  IntToBits,  // Wraps.
  Select,
  Store,
  ConstArray,
  Apply,   // A variable of a Function sort, then its arguments.
  Forall,  // Forall and Exists: the bound variables, then the body.
  Exists,
};

/// A term as it was asked for, and the simpler one that was made instead.
struct Rewrite {
  Term asked = kNoTerm;
  Term made = kNoTerm;
};

/// A store of typed, hash-consed terms. Making a term folds its constants. A front end checks the user's types first:
/// arguments of the wrong sort are a fault of ours.
class Terms {
 public:
  Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Sort bits_sort(std::uint32_t width);
  Sort array_sort(Sort index, Sort element);
  Sort function_sort(std::vector<Sort> arguments, Sort result);
  /// These two make a new sort at each call.
  Sort enum_sort(std::string name, Names members);
  Sort uninterpreted_sort(std::string name);
  const SortInfo& info(Sort sort) const { return sorts_[sort]; }

  /// A new variable at each call. Its name is for people, and need not be unique.
  Term variable(std::string name, Sort sort);
  Term constant(Sort sort, const Number& value);
  Term integer(const Number& value) { return constant(kInt, value); }
  static Term boolean(bool value) { return value ? kTrue : kFalse; }

  /// Any operator whose sort follows from its arguments.
  Term make(Op op, std::span<const Term> arguments);
  Term make(Op op, std::initializer_list<Term> arguments) { return make(op, {arguments.begin(), arguments.size()}); }
  /// ZeroExtend, SignExtend, IntToBits or ConstArray, to the given sort.
  Term convert(Op op, Term argument, Sort sort);
  Term extract(Term bits, std::uint32_t high, std::uint32_t low);
  /// `term` with other arguments, of the same sorts.
  Term remake(Term term, std::span<const Term> arguments);
  /// `make` and `remake` without any folding, so that a certifier does not lean on the simplifier.
  Term make_verbatim(Op op, std::span<const Term> arguments) {
    return intern(op, result_sort(op, arguments), arguments);
  }
  Term remake_verbatim(Term term, std::span<const Term> arguments) {
    return arguments.empty() ? term : intern(op(term), sort(term), arguments, nodes_[term].payload);
  }

  /// From now on, adds to `log` each term that is folded or simplified, so that a certifier can check that. Null stops.
  void record_rewrites(std::vector<Rewrite>* log) { log_ = log; }

  Term negation(Term term) { return make(Op::Not, {term}); }
  Term both(Term left, Term right) { return make(Op::And, {left, right}); }
  Term either(Term left, Term right) { return make(Op::Or, {left, right}); }
  Term all(std::span<const Term> terms) { return make(Op::And, terms); }
  Term any(std::span<const Term> terms) { return make(Op::Or, terms); }
  Term implies(Term left, Term right) { return either(negation(left), right); }
  Term ite(Term condition, Term then, Term otherwise) { return make(Op::Ite, {condition, then, otherwise}); }
  Term equal(Term left, Term right) { return make(Op::Equal, {left, right}); }
  Term differ(Term left, Term right) { return negation(equal(left, right)); }
  Term less(Term left, Term right) { return make(Op::Less, {left, right}); }
  Term at_most(Term left, Term right) { return negation(less(right, left)); }
  Term minus(Term term) { return make(Op::Sub, {constant(sort(term), 0), term}); }
  /// The bound variables should be new ones, used nowhere else, so that no substitution can capture them.
  Term quantify(Op op, std::vector<Term> variables, Term body);

  std::size_t size() const { return nodes_.size(); }
  Op op(Term term) const { return nodes_[term].op; }
  Sort sort(Term term) const { return nodes_[term].sort; }
  SortKind kind(Term term) const { return info(sort(term)).kind; }
  std::uint32_t width(Term term) const { return info(sort(term)).width; }
  /// Stays valid while more terms are made, as do the references below.
  std::span<const Term> arguments(Term term) const { return {nodes_[term].arguments, nodes_[term].count}; }
  bool is_constant(Term term) const { return op(term) == Op::Constant; }
  const Number& value(Term constant) const { return numbers_[nodes_[constant].payload]; }
  const std::string& name(Term variable) const { return names_[nodes_[variable].payload]; }
  std::uint32_t low_bit(Term extract) const { return nodes_[extract].payload; }

 private:
  struct Node {
    Op op = Op::Constant;
    Sort sort = kBool;
    std::uint32_t payload = 0;
    std::uint32_t count = 0;
    const Term* arguments = nullptr;
    std::uint32_t hash = 0;
  };

  Sort shared_sort(SortInfo wanted);
  Sort result_sort(Op op, std::span<const Term> arguments);
  Term build(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload = 0);
  Term intern(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload = 0);
  Term add(const Node& node, std::size_t slot);
  const Term* keep(std::span<const Term> arguments);

  // In simplify.cpp. Those that may find nothing to do give kNoTerm then.
  Term simplify(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload);
  Term junction(Op op, std::span<const Term> arguments);
  Term simplify_ite(Term condition, Term then, Term otherwise);
  Term simplify_equal(Term left, Term right);
  Term simplify_arithmetic(Op op, Term left, Term right);
  Term simplify_select(Term array, Term index);

  std::deque<SortInfo> sorts_;
  std::vector<Node> nodes_;
  std::vector<Term> slots_;  // A hash table of the nodes, with open addressing.
  std::vector<std::vector<Term>> argument_blocks_;
  std::deque<Number> numbers_;
  std::deque<std::string> names_;
  std::vector<Rewrite>* log_ = nullptr;
};

}  // namespace piecewise::symbolic
