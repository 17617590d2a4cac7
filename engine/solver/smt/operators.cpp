#include "solver/smt/operators.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"

namespace piecewise::smt {
namespace {

using symbolic::kBool;
using symbolic::kInt;
using symbolic::kNoTerm;
using symbolic::kReal;

/// An order of SMT-LIB in terms of "less".
struct Comparison {
  std::string_view name;
  Op op;
  bool swapped;
  bool negated;
};

constexpr Comparison kComparisons[] = {
    {"<", Op::Less, false, false},
    {">", Op::Less, true, false},
    {"<=", Op::Less, true, true},
    {">=", Op::Less, false, true},
    {"bvult", Op::Less, false, false},
    {"bvugt", Op::Less, true, false},
    {"bvule", Op::Less, true, true},
    {"bvuge", Op::Less, false, true},
    {"bvslt", Op::SignedLess, false, false},
    {"bvsgt", Op::SignedLess, true, false},
    {"bvsle", Op::SignedLess, true, true},
    {"bvsge", Op::SignedLess, false, true},
};

/// One use of an operator. Each group of operators gives kNoTerm for a name that is not its own.
class Application {
 public:
  Application(Terms& terms, const std::string& name, std::vector<Term> arguments, Span span)
      : terms_(terms), name_(name), args_(std::move(arguments)), span_(span) {}

  Term result() {
    for (const auto group :
         {&Application::logic, &Application::equality, &Application::order, &Application::arithmetic,
          &Application::bits, &Application::signed_bits, &Application::overflow, &Application::arrays}) {
      if (const Term made = (this->*group)(); made != kNoTerm) return made;
    }
    return kNoTerm;
  }

 private:
  void expect_count(std::size_t least, std::size_t most = SIZE_MAX) const {
    if (args_.size() >= least && args_.size() <= most) return;
    fail(span_, fmt::format("'{}' takes {}{}", name_, least == most ? "" : "at least ", counted(least, "argument")),
         fmt::format("here it has {}", args_.size()));
  }

  void all_of(Sort sort, std::size_t from = 0) {
    for (std::size_t at = from; at < args_.size(); ++at) args_[at] = coerce(terms_, args_[at], sort, span_);
  }

  void all_alike(std::size_t from = 0) {
    const bool has_real =
        std::any_of(args_.begin() + from, args_.end(), [&](Term term) { return terms_.sort(term) == kReal; });
    all_of(has_real ? kReal : terms_.sort(args_[from]), from);
  }

  void expect_bits() const {
    for (const Term argument : args_) {
      if (terms_.width(argument) == 0)
        fail(span_, fmt::format("'{}' takes bit-vectors", name_), "check the sorts of its arguments");
    }
  }

  void all_numbers() {
    all_alike();
    if (name_.starts_with("bv")) return expect_bits();
    if (terms_.sort(args_[0]) != kInt) all_of(kReal);
  }

  Term fold(Op op) {
    Term made = args_[0];
    for (std::size_t at = 1; at < args_.size(); ++at) made = terms_.make(op, {made, args_[at]});
    return made;
  }

  Term logic() {
    if (name_ == "ite") {
      expect_count(3, 3);
      all_alike(1);
      return terms_.ite(coerce(terms_, args_[0], kBool, span_), args_[1], args_[2]);
    }
    if (!contains({"and", "or", "not", "=>", "xor"}, name_)) return kNoTerm;
    all_of(kBool);
    if (name_ == "and") return terms_.all(args_);
    if (name_ == "or") return terms_.any(args_);
    name_ == "not" ? expect_count(1, 1) : expect_count(2);
    if (name_ == "not") return terms_.negation(args_[0]);
    if (name_ == "xor") return args_.size() % 2 == 0 ? terms_.negation(fold(Op::Equal)) : fold(Op::Equal);
    for (std::size_t at = 0; at + 1 < args_.size(); ++at) args_[at] = terms_.negation(args_[at]);
    return terms_.any(args_);
  }

  Term equality() {
    if (name_ != "=" && name_ != "distinct") return kNoTerm;
    expect_count(2);
    all_alike();
    std::vector<Term> parts;
    for (std::size_t at = 1; at < args_.size(); ++at) {
      if (name_ == "=") parts.push_back(terms_.equal(args_[at - 1], args_[at]));
      for (std::size_t other = 0; name_ != "=" && other < at; ++other)
        parts.push_back(terms_.differ(args_[other], args_[at]));
    }
    return terms_.all(parts);
  }

  Term order() {
    for (const Comparison& comparison : kComparisons) {
      if (comparison.name != name_) continue;
      expect_count(2);
      all_numbers();
      std::vector<Term> parts;
      for (std::size_t at = 1; at < args_.size(); ++at) {
        const Term less = terms_.make(
            comparison.op, {args_[comparison.swapped ? at : at - 1], args_[comparison.swapped ? at - 1 : at]});
        parts.push_back(comparison.negated ? terms_.negation(less) : less);
      }
      return terms_.all(parts);
    }
    return kNoTerm;
  }

  Term arithmetic() {
    if (!contains({"+", "-", "*", "/", "div", "mod", "abs", "to_real", "to_int", "is_int"}, name_)) return kNoTerm;
    contains({"abs", "to_real", "to_int", "is_int"}, name_) ? expect_count(1, 1) : expect_count(1);
    all_numbers();
    if (name_ == "div" || name_ == "mod") all_of(kInt);
    if (contains({"/", "to_real", "to_int", "is_int"}, name_)) all_of(kReal);
    const Term first = args_[0];
    if (name_ == "to_real") return first;
    if (name_ == "to_int") return terms_.make(Op::Floor, {first});
    if (name_ == "is_int") return terms_.equal(first, terms_.make(Op::ToReal, {terms_.make(Op::Floor, {first})}));
    if (name_ == "abs")
      return terms_.ite(terms_.less(first, terms_.constant(terms_.sort(first), 0)), terms_.minus(first), first);
    if (name_ == "-" && args_.size() == 1) return terms_.minus(first);
    return fold(operator_named(symbolic::SortKind::Int));
  }

  /// Op::Constant if no operator from Add to Concat has the name.
  Op operator_named(symbolic::SortKind kind) const {
    for (auto code = static_cast<int>(Op::Add); code <= static_cast<int>(Op::Concat); ++code) {
      if (operator_name(static_cast<Op>(code), kind) == name_) return static_cast<Op>(code);
    }
    return Op::Constant;
  }

  Term bits() {
    const bool inverted = contains({"bvnand", "bvnor", "bvxnor"}, name_);
    const bool unary = contains({"bvnot", "bvneg", "bv2nat", "bv2int", "ubv_to_int"}, name_);
    const Op op = !inverted           ? operator_named(symbolic::SortKind::Bits)
                  : name_ == "bvnand" ? Op::BitAnd
                  : name_ == "bvnor"  ? Op::BitOr
                                      : Op::BitXor;
    if (op == Op::Constant && !unary && name_ != "bvcomp") return kNoTerm;
    unary ? expect_count(1, 1) : expect_count(2);
    expect_bits();
    if (name_ == "bvneg") return terms_.minus(args_[0]);
    if (unary) return terms_.make(name_ == "bvnot" ? Op::BitNot : Op::BitsToInt, args_);
    if (op != Op::Concat) all_alike();
    if (name_ != "bvcomp") return inverted ? terms_.make(Op::BitNot, {fold(op)}) : fold(op);
    const Sort bit = terms_.bits_sort(1);
    return terms_.ite(terms_.equal(args_[0], args_[1]), terms_.constant(bit, 1), terms_.constant(bit, 0));
  }

  Term is_negative(Term bits) { return terms_.make(Op::SignedLess, {bits, terms_.constant(terms_.sort(bits), 0)}); }

  Term signed_bits() {
    if (name_ != "bvsmod" && name_ != "sbv_to_int") return kNoTerm;
    name_ == "bvsmod" ? expect_count(2, 2) : expect_count(1, 1);
    expect_bits();
    all_alike();
    if (name_ == "sbv_to_int") {
      const Term value = terms_.make(Op::BitsToInt, args_);
      const Term span = terms_.integer(symbolic::Number::power_of_two(terms_.width(args_[0])));
      return terms_.ite(is_negative(args_[0]), terms_.make(Op::Sub, {value, span}), value);
    }
    // The remainder has the sign of the dividend, and this that of the divisor.
    const Term rest = terms_.make(Op::Rem, args_);
    const Term is_right = terms_.either(terms_.equal(rest, terms_.constant(terms_.sort(rest), 0)),
                                        terms_.equal(is_negative(args_[0]), is_negative(args_[1])));
    return terms_.ite(is_right, rest, terms_.make(Op::Add, {rest, args_[1]}));
  }

  /// Whether the result differs from that with twice the bits.
  Term overflow() {
    if (!contains({"bvnego", "bvuaddo", "bvsaddo", "bvusubo", "bvssubo", "bvumulo", "bvsmulo", "bvsdivo"}, name_))
      return kNoTerm;
    name_ == "bvnego" ? expect_count(1, 1) : expect_count(2, 2);
    expect_bits();
    all_alike();
    const Sort sort = terms_.sort(args_[0]);
    if (name_ == "bvnego") args_.insert(args_.begin(), terms_.constant(sort, 0));
    const Op op = name_.ends_with("addo")   ? Op::Add
                  : name_.ends_with("mulo") ? Op::Mul
                  : name_ == "bvsdivo"      ? Op::Quot
                                            : Op::Sub;
    const Sort wide = terms_.bits_sort(2 * terms_.info(sort).width);
    const auto widened = [&](Term bits) {
      return terms_.convert(name_[2] == 'u' ? Op::ZeroExtend : Op::SignExtend, bits, wide);
    };
    const Term differs =
        terms_.differ(widened(terms_.make(op, args_)), terms_.make(op, {widened(args_[0]), widened(args_[1])}));
    return op == Op::Quot ? terms_.both(differs, terms_.differ(args_[1], terms_.constant(sort, 0))) : differs;
  }

  Term arrays() {
    if (name_ != "select" && name_ != "store") return kNoTerm;
    name_ == "select" ? expect_count(2, 2) : expect_count(3, 3);
    const symbolic::SortInfo& array = terms_.info(terms_.sort(args_[0]));
    if (array.kind != symbolic::SortKind::Array)
      fail(span_, fmt::format("'{}' takes an array first", name_), "check its sort");
    for (std::size_t at = 1; at < args_.size(); ++at) args_[at] = coerce(terms_, args_[at], array.parts[at - 1], span_);
    return terms_.make(name_ == "select" ? Op::Select : Op::Store, args_);
  }

  Terms& terms_;
  const std::string& name_;
  std::vector<Term> args_;
  Span span_;
};

}  // namespace

std::string sort_name(const Terms& terms, Sort sort) {
  const symbolic::SortInfo& info = terms.info(sort);
  if (sort <= kReal) return sort == kBool ? "Bool" : sort == kInt ? "Int" : "Real";
  if (info.width > 0) return fmt::format("(_ BitVec {})", info.width);
  if (info.kind == symbolic::SortKind::Function) return "a function";
  if (info.parts.empty()) return info.name;
  return fmt::format("(Array {} {})", sort_name(terms, info.parts[0]), sort_name(terms, info.parts[1]));
}

Term coerce(Terms& terms, Term term, Sort wanted, Span span) {
  if (terms.sort(term) == wanted) return term;
  if (terms.sort(term) == kInt && wanted == kReal) return terms.make(Op::ToReal, {term});
  fail(span, fmt::format("expected {}, but found {}", sort_name(terms, wanted), sort_name(terms, terms.sort(term))),
       "check the sorts of the arguments");
}

Term apply_operator(Terms& terms, const std::string& name, std::vector<Term> arguments, Span span) {
  return Application(terms, name, std::move(arguments), span).result();
}

}  // namespace piecewise::smt
