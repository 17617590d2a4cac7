#include "lang/lustre/print/printer.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "lang/lustre/syntax/lexicon.hpp"

namespace piecewise::lustre {
namespace {

using reactive::kNoTerm;
using reactive::Op;
using reactive::Term;

/// An expression, and whether it needs brackets as an operand.
struct Printed {
  std::string text;
  bool is_compound = false;

  std::string operand() const { return is_compound ? "(" + text + ")" : text; }
};

class NodePrinter {
 public:
  explicit NodePrinter(reactive::Circuit& circuit)
      : circuit_(circuit),
        hierarchy_(circuit.hierarchy()),
        terms_(hierarchy_.terms),
        first_(hierarchy_.instances[0].first) {
    taken_.insert(lexicon().keywords.begin(), lexicon().keywords.end());
  }

  std::string run(const std::string& name, const std::vector<PrintedCheck>& checks) {
    for (const PrintedCheck& check : checks) circuit_.resolve(check.formula);
    circuit_.system();
    std::vector<Term> variables = circuit_.variables();
    std::sort(variables.begin(), variables.end());
    for (const Term variable : variables) {
      if (terms_.kind(variable) == symbolic::SortKind::Array)
        return fmt::format("-- {} has an array of unknown size, which cannot be written out.\n", name);
      if (hierarchy_.signal_of.contains(variable)) printed_[variable] = {fresh_name(terms_.name(variable))};
    }
    for (const Term variable : variables) {
      if (hierarchy_.signal_of.contains(variable)) declare(variable);
    }
    std::string claims;
    for (const Term formula : circuit_.assumed()) claims += fmt::format("  assert {};\n", text_of(formula).text);
    for (PrintedCheck check : checks) {
      std::replace(check.label.begin(), check.label.end(), '"', '\'');
      claims += fmt::format("  check \"{}\" {};\n", check.label, text_of(check.formula).text);
    }
    while (!undefined_.empty()) define_memory();
    return fmt::format("node {}(\n  {}\n) returns ();\n{}{}let\n{}{}tel\n", name, join(inputs_, ";\n  "),
                       locals_.empty() ? "" : "var\n", locals_, equations_, claims);
  }

 private:
  std::string fresh_name(const std::string& wish) {
    std::string name;
    for (const char byte : wish) {
      if (std::isalnum(static_cast<unsigned char>(byte)))
        name += byte;
      else if (!name.empty() && name.back() != '_')
        name += '_';
    }
    while (name.ends_with('_')) name.pop_back();
    if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) || name.starts_with("int") ||
        name.starts_with("uint"))
      name = "_" + name;
    std::string unique = name;
    while (!taken_.insert(unique).second) unique = fmt::format("{}_{}", name, ++suffixes_[name]);
    return unique;
  }

  std::string type_of(Term term) const {
    if (terms_.width(term) > 0) return fmt::format("uint{}", terms_.width(term));
    return terms_.sort(term) == symbolic::kBool ? "bool" : terms_.sort(term) == symbolic::kInt ? "int" : "real";
  }

  void add_local(const std::string& name, Term term, const std::string& definition) {
    locals_ += fmt::format("  {}: {};\n", name, type_of(term));
    equations_ += fmt::format("  {} = {};\n", name, definition);
  }

  void declare(Term variable) {
    const reactive::Signal& signal = *hierarchy_.signal_of.at(variable);
    const std::string name = printed_[variable].text;
    if (circuit_.definition(variable) != kNoTerm) return add_local(name, variable, text_of(signal.definition).text);
    const std::size_t members = signal.notation.members.size();
    inputs_.push_back(
        fmt::format("{}{}: {}", signal.is_constant ? "const " : "", name,
                    members > 0 ? fmt::format("subrange [0, {}] of int", members - 1) : type_of(variable)));
  }

  void define_memory() {
    const Term memory = undefined_.back();
    undefined_.pop_back();
    const std::string next = text_of(hierarchy_.memory_of.at(memory)->next).operand();
    add_local(printed_[memory].text, memory,
              fmt::format("{} -> pre {}", constant(terms_.constant(terms_.sort(memory), 0)).text, next));
  }

  Printed text_of(Term root) {
    constexpr std::size_t kLongestText = 300;
    symbolic::walk(
        terms_, root, [&](Term term) { return printed_.contains(term); },
        [&](Term term) {
          const std::span<const Term> parts = terms_.arguments(term);
          if (std::any_of(parts.begin(), parts.end(), [&](Term part) { return quantified_.contains(part); }))
            quantified_.insert(term);
          Printed made = print(term);
          // Shared parts could make the text exponential, so a long one gets a name.
          if (made.text.size() > kLongestText && !quantified_.contains(term)) {
            const std::string name = fresh_name("part");
            add_local(name, term, made.text);
            made = {name};
          }
          printed_[term] = std::move(made);
        });
    return printed_[root];
  }

  Printed constant(Term term) const {
    const symbolic::Number& value = terms_.value(term);
    const std::string text = reactive::value_text(terms_, term, {});
    if (terms_.width(term) > 0) return {fmt::format("{} {}", type_of(term), text), true};
    if (text.find('/') != std::string::npos)
      return {fmt::format("{}.0 / {}.0", value.numerator().text(), value.denominator().text()), true};
    return {text, value < 0};
  }

  Printed variable(Term term) {
    if (term == first_) return {"true -> false", true};
    if (!hierarchy_.memory_of.contains(term)) {
      quantified_.insert(term);
      return {fresh_name(terms_.name(term))};
    }
    const Term next = hierarchy_.memory_of.at(term)->next;
    if (hierarchy_.signal_of.contains(next)) return {"pre " + printed_[next].text};
    undefined_.push_back(term);
    return {fresh_name("before")};
  }

  /// "a and b", or with the first instant split off, "false -> a and b".
  Printed junction(Term term) {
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

  Printed print(Term term) {
    const Op op = terms_.op(term);
    if (op == Op::Constant) return constant(term);
    if (op == Op::Variable) return variable(term);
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
      return {fmt::format("{} ({}) {}", op == Op::Forall ? "forall" : "exists", join(bound, "; "),
                          operand(parts.size() - 1)),
              true};
    }
    return parts.size() == 1 ? unary(term, printed_[parts[0]].text) : binary(term, operand(0), operand(1));
  }

  Printed unary(Term term, const std::string& operand) const {
    const Op op = terms_.op(term);
    if (op == Op::Not && !printed_.at(terms_.arguments(term)[0]).is_compound && !operand.starts_with("pre "))
      return {"not " + operand, true};
    if (op == Op::Not || op == Op::BitNot) return {fmt::format("{}({})", op == Op::Not ? "not " : "!", operand), true};
    if (op != Op::SignExtend) return {fmt::format("{}({})", type_of(term), operand), true};
    return {fmt::format("{}(int{}({}))", type_of(term), terms_.width(terms_.arguments(term)[0]), operand), true};
  }

  Printed binary(Term term, const std::string& left, const std::string& right) const {
    static const std::map<Op, const char*> kSigns = {
        {Op::Equal, "="},  {Op::Less, "<"},        {Op::Add, "+"},          {Op::Sub, "-"},
        {Op::Mul, "*"},    {Op::Divide, "/"},      {Op::Div, "div"},        {Op::Mod, "mod"},
        {Op::Quot, "div"}, {Op::Rem, "mod"},       {Op::SignedLess, "<"},   {Op::BitAnd, "&&"},
        {Op::BitOr, "||"}, {Op::ShiftLeft, "lsh"}, {Op::ShiftRight, "rsh"}, {Op::SignedShiftRight, "rsh"}};
    const Op op = terms_.op(term);
    const bool is_signed = op == Op::Quot || op == Op::Rem || op == Op::SignedLess || op == Op::SignedShiftRight;
    if (!is_signed) return {fmt::format("{} {} {}", left, kSigns.at(op), right), true};
    const std::string text = fmt::format("(int{0} {1}) {2} (int{0} {3})", terms_.width(terms_.arguments(term)[0]), left,
                                         kSigns.at(op), right);
    return {op == Op::SignedLess ? text : fmt::format("{}({})", type_of(term), text), true};
  }

  reactive::Circuit& circuit_;
  const reactive::Hierarchy& hierarchy_;
  reactive::Terms& terms_;
  Term first_;
  std::map<Term, Printed> printed_;
  std::set<Term> quantified_;  // Terms with a bound variable, which cannot be named outside.
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> suffixes_;
  std::vector<Term> undefined_;  // Memories that have a name and no equation yet.
  Names inputs_;
  std::string locals_;
  std::string equations_;
};

}  // namespace

std::string print_node(reactive::Circuit& circuit, const std::string& name, const std::vector<PrintedCheck>& checks) {
  return NodePrinter(circuit).run(name, checks);
}

}  // namespace piecewise::lustre
