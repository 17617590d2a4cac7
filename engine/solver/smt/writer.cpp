#include "solver/smt/writer.hpp"

#include "logic/terms/walk.hpp"

namespace piecewise::smt {
namespace {

using symbolic::SortKind;

struct Spelling {
  Op op;
  std::string_view plain;
  std::string_view bits;  // Empty where it is the same.
};

constexpr Spelling kSpellings[] = {
    {Op::Not, "not"},
    {Op::And, "and"},
    {Op::Or, "or"},
    {Op::Ite, "ite"},
    {Op::Equal, "="},
    {Op::Less, "<", "bvult"},
    {Op::Add, "+", "bvadd"},
    {Op::Sub, "-", "bvsub"},
    {Op::Mul, "*", "bvmul"},
    {Op::Divide, "/"},
    {Op::Div, "div", "bvudiv"},
    {Op::Mod, "mod", "bvurem"},
    {Op::Quot, "", "bvsdiv"},
    {Op::Rem, "", "bvsrem"},
    {Op::ToReal, "to_real"},
    {Op::Floor, "to_int"},
    {Op::SignedLess, "", "bvslt"},
    {Op::BitNot, "", "bvnot"},
    {Op::BitAnd, "", "bvand"},
    {Op::BitOr, "", "bvor"},
    {Op::BitXor, "", "bvxor"},
    {Op::ShiftLeft, "", "bvshl"},
    {Op::ShiftRight, "", "bvlshr"},
    {Op::SignedShiftRight, "", "bvashr"},
    {Op::Concat, "", "concat"},
    {Op::BitsToInt, "", "bv2nat"},
    {Op::Select, "select"},
    {Op::Store, "store"},
    {Op::Forall, "forall"},
    {Op::Exists, "exists"},
};

}  // namespace

std::string_view operator_name(Op op, SortKind kind) {
  for (const Spelling& spelling : kSpellings) {
    if (spelling.op == op) return kind == SortKind::Bits && !spelling.bits.empty() ? spelling.bits : spelling.plain;
  }
  return {};
}

std::string literal(const symbolic::SortInfo& sort, const symbolic::Number& value) {
  if (sort.kind == SortKind::Bool) return value.is_zero() ? "false" : "true";
  if (sort.kind == SortKind::Bits) return fmt::format("(_ bv{} {})", value.text(), sort.width);
  std::string text = value.abs().numerator().text() + (sort.kind == SortKind::Real ? ".0" : "");
  if (!value.is_integer()) text = fmt::format("(/ {} {}.0)", text, value.denominator().text());
  return value < 0 ? fmt::format("(- {})", text) : text;
}

std::string Writer::sort(Sort sort, std::string& script) {
  const symbolic::SortInfo& info = terms_.info(sort);
  if (sort <= symbolic::kReal) return sort == symbolic::kBool ? "Bool" : sort == symbolic::kInt ? "Int" : "Real";
  if (info.kind == SortKind::Bits) return fmt::format("(_ BitVec {})", info.width);
  if (info.kind == SortKind::Uninterpreted && numbers_elements_) return "Int";
  if (info.kind == SortKind::Array) {
    const std::string index = this->sort(info.parts[0], script);
    return fmt::format("(Array {} {})", index, this->sort(info.parts[1], script));
  }
  std::string name = fmt::format("S{}", sort);
  if (!sorts_.insert(sort).second) return name;
  if (info.kind == SortKind::Uninterpreted) {
    script += fmt::format("(declare-sort {} 0)\n", name);
    return name;
  }
  script += fmt::format("(declare-datatypes (({} 0)) ((", name);
  for (std::size_t member = 0; member < info.members.size(); ++member) script += fmt::format("({}_{})", name, member);
  script += ")))\n";
  return name;
}

std::string Writer::constant(Term term, std::string& script) {
  if (terms_.kind(term) == SortKind::Uninterpreted && !numbers_elements_)
    throw std::logic_error("an element has no name in SMT-LIB");
  if (terms_.kind(term) == SortKind::Enum) return sort(terms_.sort(term), script) + "_" + terms_.value(term).text();
  return literal(terms_.info(terms_.sort(term)), terms_.value(term));
}

std::string Writer::reference(Term term, std::string& script) {
  return terms_.is_constant(term) ? constant(term, script) : "t" + std::to_string(term);
}

std::string Writer::head(Term term, std::string& script) {
  const Term first = terms_.arguments(term)[0];
  const std::uint32_t width = terms_.width(term);
  switch (terms_.op(term)) {
    case Op::Extract:
      return fmt::format("(_ extract {} {})", terms_.low_bit(term) + width - 1, terms_.low_bit(term));
    case Op::ZeroExtend:
      return fmt::format("(_ zero_extend {})", width - terms_.width(first));
    case Op::SignExtend:
      return fmt::format("(_ sign_extend {})", width - terms_.width(first));
    case Op::IntToBits:
      return fmt::format("(_ int2bv {})", width);
    case Op::ConstArray:
      return fmt::format("(as const {})", sort(terms_.sort(term), script));
    default:
      return std::string(operator_name(terms_.op(term), terms_.kind(first)));
  }
}

std::string Writer::compound(Term term, std::string& script) {
  if (is_quantifier(terms_, term)) return quantifier(term, script);
  const std::span<const Term> arguments = terms_.arguments(term);
  const Op op = terms_.op(term);
  const bool scales = op >= Op::Mul && op <= Op::Mod && terms_.kind(term) != SortKind::Bits;
  if (scales && !terms_.is_constant(arguments[1]) && (op != Op::Mul || !terms_.is_constant(arguments[0])))
    nonlinear_ = true;
  std::string text = "(" + head(term, script);
  for (const Term argument : arguments) text += (text.size() > 1 ? " " : "") + reference(argument, script);
  return text + ")";
}

std::string Writer::quantifier(Term term, std::string& script) {
  const std::span<const Term> arguments = terms_.arguments(term);
  std::string text = fmt::format("({} (", operator_name(terms_.op(term), SortKind::Bool));
  for (const Term bound : arguments.first(arguments.size() - 1))
    text += fmt::format("(t{} {})", bound, sort(terms_.sort(bound), script));
  text += ") ";
  std::unordered_set<Term> seen;
  std::size_t lets = 0;
  walk_outside_quantifiers(terms_, arguments.back(), seen, [&](Term part) {
    if (terms_.arguments(part).empty()) return;
    text += fmt::format("(let ((t{} {})) ", part, compound(part, script));
    ++lets;
  });
  return text + reference(arguments.back(), script) + std::string(lets + 1, ')');
}

void Writer::introduce(Term term, std::string& script) {
  if (terms_.is_constant(term)) return;
  if (is_quantifier(terms_, term)) {
    for (const Term variable : symbolic::free_variables(terms_, term)) write(variable, script);
  }
  const symbolic::SortInfo& info = terms_.info(terms_.sort(term));
  Names parameters;
  const bool is_function = info.kind == SortKind::Function;
  for (std::size_t at = 0; is_function && at + 1 < info.parts.size(); ++at)
    parameters.push_back(sort(info.parts[at], script));
  const std::string result = sort(is_function ? info.parts.back() : terms_.sort(term), script);
  const std::string command = terms_.op(term) == Op::Variable
                                  ? fmt::format("(declare-fun t{} ({}) {})\n", term, join(parameters, " "), result)
                                  : fmt::format("(define-fun t{} () {} {})\n", term, result, compound(term, script));
  script += command;
}

std::string Writer::write(Term term, std::string& script) {
  walk_outside_quantifiers(terms_, term, written_, [&](Term part) { introduce(part, script); });
  return reference(term, script);
}

}  // namespace piecewise::smt
