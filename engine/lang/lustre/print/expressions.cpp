#include "lang/lustre/print/expressions.hpp"

#include <algorithm>

#include "logic/terms/walk.hpp"
#include "solver/smt/writer.hpp"

namespace piecewise::lustre {

using reactive::Op;

namespace {

class FormulaPrinter : public ExpressionPrinter {
 public:
  using ExpressionPrinter::ExpressionPrinter;

 private:
  /// The memory of a call on a clock is its own last value between ticks, so only a name can stand for it.
  Printed variable(Term term) override {
    const auto memory = hierarchy_.memory_of.find(term);
    if (memory == hierarchy_.memory_of.end()) return {terms_.name(term)};
    const Term next = memory->second->next;
    const std::vector<Term> read = symbolic::free_variables(terms_, next);
    if (std::binary_search(read.begin(), read.end(), term)) return {terms_.name(term)};
    return {"pre " + text_of(next).operand()};
  }

  Printed shortened(Term /*term*/, Printed text) override {
    constexpr std::size_t kLongestText = 2000;
    return text.text.size() > kLongestText ? Printed{"..."} : std::move(text);
  }
};

}  // namespace

Printed ExpressionPrinter::text_of(Term root) {
  symbolic::walk(
      terms_, root, [&](Term term) { return printed_.contains(term); },
      [&](Term term) { printed_[term] = shortened(term, print(term)); });
  return printed_[root];
}

std::string ExpressionPrinter::type_of(Term term) const {
  if (terms_.width(term) > 0) return fmt::format("uint{}", terms_.width(term));
  return terms_.sort(term) == symbolic::kBool ? "bool" : terms_.sort(term) == symbolic::kInt ? "int" : "real";
}

Printed ExpressionPrinter::constant(Term term) const {
  const symbolic::Number& value = terms_.value(term);
  const std::string text = reactive::value_text(terms_, term, {});
  if (terms_.width(term) > 0) return {fmt::format("{} {}", type_of(term), text), true};
  if (text.find('/') != std::string::npos)
    return {fmt::format("{}.0 / {}.0", value.numerator().text(), value.denominator().text()), true};
  return {text, value < 0};
}

/// "a and b", or with the first instant split off, "false -> a and b".
Printed ExpressionPrinter::junction(Term term) {
  const bool is_and = terms_.op(term) == Op::And;
  const Term start = is_and ? terms_.negation(first_) : first_;
  Names parts;
  for (const Term part : terms_.arguments(term)) {
    if (part != start) parts.push_back(printed_[part].operand());
  }
  const std::string rest = join(parts, is_and ? " and " : " or ");
  if (parts.size() < terms_.arguments(term).size()) return {(is_and ? "false -> " : "true -> ") + rest, true};
  const Term premise = terms_.arguments(term).back();
  if (is_and || parts.size() != 2 || terms_.op(premise) != Op::Not) return {rest, true};
  return {printed_[terms_.arguments(premise)[0]].operand() + " => " + parts[0], true};
}

Printed ExpressionPrinter::print(Term term) {
  const Op op = terms_.op(term);
  if (op == Op::Constant) return constant(term);
  if (op == Op::Variable) return term == first_ ? Printed{"true -> false", true} : variable(term);
  if (op == Op::Select || op == Op::Store || op == Op::ConstArray) return on_array(term);
  if (op == Op::And || op == Op::Or) return junction(term);
  const std::span<const Term> parts = terms_.arguments(term);
  const auto operand = [&](std::size_t at) { return printed_[parts[at]].operand(); };
  if (op == Op::Not && terms_.op(parts[0]) == Op::Less) {
    const std::span<const Term> sides = terms_.arguments(parts[0]);
    return {printed_[sides[1]].operand() + " <= " + printed_[sides[0]].operand(), true};
  }
  if (op == Op::Ite && parts[0] == first_) return {operand(1) + " -> " + operand(2), true};
  if (op == Op::Ite)
    return {fmt::format("if {} then {} else {}", printed_[parts[0]].text, operand(1), operand(2)), true};
  if (op == Op::Forall || op == Op::Exists) {
    Names bound;
    for (const Term each : parts.first(parts.size() - 1)) bound.push_back(printed_[each].text + ": " + type_of(each));
    return {
        fmt::format("{} ({}) {}", op == Op::Forall ? "forall" : "exists", join(bound, "; "), operand(parts.size() - 1)),
        true};
  }
  return parts.size() == 1 ? unary(term, printed_[parts[0]].text) : binary(term, operand(0), operand(1));
}

Printed ExpressionPrinter::unary(Term term, const std::string& operand) const {
  const Op op = terms_.op(term);
  if (op == Op::Not && !printed_.at(terms_.arguments(term)[0]).is_compound && !operand.starts_with("pre "))
    return {"not " + operand, true};
  if (op == Op::Not || op == Op::BitNot) return {fmt::format("{}({})", op == Op::Not ? "not " : "!", operand), true};
  if (op == Op::Extract && terms_.low_bit(term) > 0)
    return {fmt::format("{}({} rsh {})", type_of(term), printed_.at(terms_.arguments(term)[0]).operand(),
                        terms_.low_bit(term)),
            true};
  if (op != Op::SignExtend) return {fmt::format("{}({})", type_of(term), operand), true};
  return {fmt::format("{}(int{}({}))", type_of(term), terms_.width(terms_.arguments(term)[0]), operand), true};
}

Printed ExpressionPrinter::binary(Term term, const std::string& left, const std::string& right) const {
  static const std::map<Op, const char*> kSigns = {
      {Op::Equal, "="},  {Op::Less, "<"},        {Op::Add, "+"},          {Op::Sub, "-"},
      {Op::Mul, "*"},    {Op::Divide, "/"},      {Op::Div, "div"},        {Op::Mod, "mod"},
      {Op::Quot, "div"}, {Op::Rem, "mod"},       {Op::SignedLess, "<"},   {Op::BitAnd, "&&"},
      {Op::BitOr, "||"}, {Op::ShiftLeft, "lsh"}, {Op::ShiftRight, "rsh"}, {Op::SignedShiftRight, "rsh"}};
  const Op op = terms_.op(term);
  const bool is_signed = op == Op::Quot || op == Op::Rem || op == Op::SignedLess || op == Op::SignedShiftRight;
  // A solver's invariant can have operators on bits that Lustre lacks.
  if (!kSigns.contains(op))
    return {fmt::format("{}({}, {})", smt::operator_name(op, symbolic::SortKind::Bits), left, right)};
  if (!is_signed) return {fmt::format("{} {} {}", left, kSigns.at(op), right), true};
  const std::string text =
      fmt::format("(int{0} {1}) {2} (int{0} {3})", terms_.width(terms_.arguments(term)[0]), left, kSigns.at(op), right);
  return {op == Op::SignedLess ? text : fmt::format("{}({})", type_of(term), text), true};
}

Printed ExpressionPrinter::on_array(Term term) const {
  const std::span<const Term> parts = terms_.arguments(term);
  const std::string array = printed_.at(parts[0]).operand();
  if (terms_.op(term) == Op::ConstArray) return {array + "^_", true};
  const std::string update = parts.size() > 2 ? " := " + printed_.at(parts[2]).text : "";
  return {fmt::format("{}[{}{}]", array, printed_.at(parts[1]).text, update)};
}

Names print_formulas(const reactive::Hierarchy& hierarchy, const std::vector<reactive::Term>& formulas) {
  FormulaPrinter printer(hierarchy);
  Names texts;
  for (const reactive::Term formula : formulas) texts.push_back(printer.text_of(formula).text);
  return texts;
}

}  // namespace piecewise::lustre
