#include "model/reactive/simulator.hpp"

#include <algorithm>
#include <set>

#include "base/diagnostics.hpp"
#include "base/limits.hpp"

namespace piecewise::reactive {
namespace {

symbolic::Substitution evaluation(Terms& terms, const smt::Valuation& values) {
  symbolic::Substitution evaluate(terms);
  for (const auto& [variable, value] : values) evaluate.set(variable, value);
  return evaluate;
}

std::string type_text(const Terms& terms, Term variable, const Notation& notation) {
  if (!notation.members.empty()) return "enum";
  if (terms.width(variable) > 0) return fmt::format("{}int{}", notation.is_signed ? "" : "u", terms.width(variable));
  return terms.sort(variable) == symbolic::kBool ? "bool" : terms.sort(variable) == symbolic::kInt ? "int" : "real";
}

}  // namespace

Simulator::Simulator(std::shared_ptr<const Hierarchy> hierarchy, Budget& budget)
    : hierarchy_(std::move(hierarchy)), terms_(hierarchy_->terms), circuit_(*hierarchy_, {}, budget) {
  std::set<Term> seen;
  std::map<std::string, std::size_t> uses;
  const auto show = [&](Term variable, const std::string& group, Span span) {
    if (!seen.insert(variable).second) return;
    circuit_.resolve(variable);
    std::string name = terms_.name(variable);
    if (++uses[name] > 1) name += fmt::format(" ({})", uses[name]);
    shown_.push_back(variable);
    columns_.push_back({name, group, span, is_chosen(variable) ? "input" : ""});
  };
  for (const Signal& constant : hierarchy_->program.constants) show(constant.variable, "", constant.span);
  for (const Instance& instance : hierarchy_->instances) {
    for (const Signal& signal : instance.signals) {
      if (signal.role != Signal::Role::Hidden) show(signal.variable, instance.name, signal.span);
    }
  }
  for (const Claim& claim : hierarchy_->claims) circuit_.resolve(hierarchy_->formula_of(claim));
  circuit_.resolve(hierarchy_->assumptions_of(0));
  system_ = circuit_.system();
  // What the next instant needs, and the named streams do not give, is a column too; and so is every free choice.
  std::vector<Term> needed;
  for (const Term variable : circuit_.variables()) {
    if (const auto memory = hierarchy_->memory_of.find(variable); memory != hierarchy_->memory_of.end())
      needed.push_back(memory->second->next);
    else if (circuit_.definition(variable) == kNoTerm)
      needed.push_back(variable);
  }
  for (const Term term : needed) {
    for (const Term variable : symbolic::free_variables(terms_, term)) show(variable, "internal", {});
  }
}

std::vector<Column> Simulator::columns() const {
  return columns_;
}

const Notation& Simulator::notation_of(Term variable) const {
  const auto signal = hierarchy_->signal_of.find(variable);
  return signal != hierarchy_->signal_of.end() ? signal->second->notation
                                               : hierarchy_->memory_of.at(variable)->notation;
}

bool Simulator::is_chosen(Term variable) const {
  return hierarchy_->signal_of.contains(variable) && circuit_.definition(variable) == kNoTerm &&
         terms_.kind(variable) != symbolic::SortKind::Array;
}

std::vector<InputField> Simulator::inputs() const {
  std::vector<InputField> fields;
  for (std::size_t at = 0; at < shown_.size(); ++at) {
    const Term variable = shown_[at];
    if (!is_chosen(variable)) continue;
    const Notation& notation = notation_of(variable);
    fields.push_back({columns_[at].name, type_text(terms_, variable, notation),
                      value_text(terms_, terms_.constant(terms_.sort(variable), 0), notation),
                      terms_.sort(variable) == symbolic::kBool ? Names{"false", "true"} : notation.members});
  }
  return fields;
}

Term Simulator::parse_value(Term variable, const std::string& text) const {
  const Notation& notation = notation_of(variable);
  const symbolic::Sort sort = terms_.sort(variable);
  const Names choices = sort == symbolic::kBool ? Names{"false", "true"} : notation.members;
  const std::size_t start = std::min(text.find_first_not_of(' '), text.size());
  const std::string word = text.substr(start, text.find_last_not_of(' ') + 1 - start);
  const auto choice = std::find(choices.begin(), choices.end(), word);
  if (choice != choices.end()) return terms_.constant(sort, choice - choices.begin());
  const std::optional<symbolic::Number> number = choices.empty() ? symbolic::Number::parse(word) : std::nullopt;
  if (number && (number->is_integer() || sort == symbolic::kReal)) {
    const Term value = terms_.constant(sort, *number);
    if (terms_.width(variable) == 0 || value_text(terms_, value, notation) == number->text()) return value;
  }
  fail({},
       fmt::format("'{}' is no value for {}, which is of type {}", text, terms_.name(variable),
                   type_text(terms_, variable, notation)),
       !choices.empty()          ? "write one of: " + join(choices, ", ")
       : sort == symbolic::kReal ? "write a number such as 0.25 or 1/3"
                                 : "write a whole number that fits the type");
}

Successors Simulator::initial(const InputValues& inputs, Budget& /*budget*/) {
  return instant({{hierarchy_->instances[0].first, kTrue}}, inputs);
}

Successors Simulator::successors(const Names& values, const InputValues& inputs, Budget& budget) {
  smt::Valuation before;
  for (std::size_t at = 0; at < shown_.size(); ++at) {
    // Exact fractions can grow at every instant, and the work with the square of their length.
    const std::size_t length = values[at].size();
    if (length > limits::kLiteralLength)
      throw Exhausted{fmt::format("{} has grown past {}", columns_[at].name, counted(limits::kLiteralLength, "digit"))};
    budget.tick(1 + length * length / 8);
    if (values[at] != "?" && !values[at].empty()) before[shown_[at]] = parse_value(shown_[at], values[at]);
  }
  symbolic::Substitution evaluate = evaluation(terms_, before);
  smt::Valuation now;
  for (const Term variable : circuit_.variables()) {
    if (const auto memory = hierarchy_->memory_of.find(variable); memory != hierarchy_->memory_of.end()) {
      const Term value = evaluate(memory->second->next);
      now[variable] = terms_.is_constant(value) ? value : terms_.variable("unknown", terms_.sort(variable));
    } else if (hierarchy_->signal_of.at(variable)->is_constant && before.contains(variable)) {
      now[variable] = before[variable];
    }
  }
  return instant(std::move(now), inputs);
}

/// Completes `values` with the user's inputs. The step's action names what those break.
Successors Simulator::instant(smt::Valuation values, const InputValues& inputs) {
  for (std::size_t at = 0; at < shown_.size(); ++at) {
    const auto given = inputs.find(columns_[at].name);
    if (given != inputs.end() && is_chosen(shown_[at]))
      values.emplace(shown_[at], parse_value(shown_[at], given->second));
  }
  for (const Term variable : circuit_.variables()) {
    if (circuit_.definition(variable) == kNoTerm)
      values.emplace(variable, smt::default_value(terms_, terms_.sort(variable)));
  }
  Step step = trace(circuit_, {values}).steps[0];
  symbolic::Substitution evaluate = evaluation(terms_, values);
  const auto fails = [&](Term formula) { return evaluate(circuit_.resolve(formula)) == kFalse; };
  Names broken;
  for (const Claim& claim : hierarchy_->claims) {
    if (fails(hierarchy_->formula_of(claim))) broken.push_back("\"" + hierarchy_->clause_of(claim).name + "\"");
  }
  const bool breaks_assumption = fails(terms_.both(hierarchy_->assumptions_of(0), terms_.all(circuit_.assumed())));
  if (breaks_assumption) {
    step.action = "these inputs break an assumption or an assert";
  } else if (!broken.empty()) {
    step.action = "violates " + in_words(broken, 3);
    step.state.mark = "error";
  }
  return {.steps = {step}, .breaks_assumption = breaks_assumption};
}

Trace Simulator::trace_of(const smt::Path& run) const {
  Trace trace{.columns = columns_};
  for (const smt::Valuation& values : run) {
    Step& step = trace.steps.emplace_back();
    for (const Term stream : shown_)
      step.state.values.push_back(
          value_text(terms_, values.contains(stream) ? values.at(stream) : stream, notation_of(stream)));
  }
  return trace;
}

Trace Simulator::trace(Circuit& circuit, const smt::Path& path) const {
  const std::set<Term> present(circuit.variables().begin(), circuit.variables().end());
  const bool is_whole = &circuit == &circuit_;
  Trace trace;
  std::vector<Term> streams;
  for (std::size_t at = 0; at < shown_.size(); ++at) {
    if (!is_whole && (!present.contains(shown_[at]) || !columns_[at].span.known())) continue;
    trace.columns.push_back(columns_[at]);
    streams.push_back(shown_[at]);
  }
  for (const smt::Valuation& values : path) {
    symbolic::Substitution evaluate = evaluation(terms_, values);
    Step& step = trace.steps.emplace_back();
    for (const Term stream : streams)
      step.state.values.push_back(value_text(terms_, evaluate(circuit.resolve(stream)), notation_of(stream)));
  }
  return trace;
}

}  // namespace piecewise::reactive
