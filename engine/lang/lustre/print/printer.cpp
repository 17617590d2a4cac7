#include "lang/lustre/print/printer.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "lang/lustre/print/expressions.hpp"
#include "lang/lustre/syntax/lexicon.hpp"

namespace piecewise::lustre {
namespace {

using reactive::kNoTerm;

class NodePrinter : ExpressionPrinter {
 public:
  explicit NodePrinter(reactive::Circuit& circuit) : ExpressionPrinter(circuit.hierarchy()), circuit_(circuit) {
    taken_.insert(lexicon().keywords.begin(), lexicon().keywords.end());
  }

  std::string run(const std::string& name, const std::vector<PrintedCheck>& checks) {
    for (const PrintedCheck& check : checks) circuit_.resolve(check.formula);
    circuit_.system();
    std::vector<Term> variables = circuit_.variables();
    std::sort(variables.begin(), variables.end());
    for (const Term variable : variables) {
      if (terms_.kind(variable) == symbolic::SortKind::Array)
        return fmt::format(
            "-- {} has an array of unknown size or with a quantified index, which cannot be written out.\n", name);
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

  Printed shortened(Term term, Printed text) override {
    constexpr std::size_t kLongestText = 300;
    const std::span<const Term> parts = terms_.arguments(term);
    if (std::any_of(parts.begin(), parts.end(), [&](Term part) { return quantified_.contains(part); }))
      quantified_.insert(term);
    if (text.text.size() <= kLongestText || quantified_.contains(term)) return text;
    const std::string name = fresh_name("part");
    add_local(name, term, text.text);
    return {name};
  }

  Printed variable(Term term) override {
    if (!hierarchy_.memory_of.contains(term)) {
      quantified_.insert(term);
      return {fresh_name(terms_.name(term))};
    }
    const Term next = hierarchy_.memory_of.at(term)->next;
    if (hierarchy_.signal_of.contains(next)) return {"pre " + printed_[next].text};
    undefined_.push_back(term);
    return {fresh_name("before")};
  }

  reactive::Circuit& circuit_;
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
