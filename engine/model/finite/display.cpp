#include "model/finite/display.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"

namespace piecewise::finite {

std::string value_text(const Model& model, const Domain& domain, const Number& value) {
  if (domain.kind == Domain::Kind::Boolean) return value.is_zero() ? "FALSE" : "TRUE";
  if (domain.kind == Domain::Kind::UnsignedWord) return fmt::format("0ud{}_{}", domain.width, value.text());
  if (domain.kind == Domain::Kind::SignedWord) {
    const Number number = value.wrapped_signed(domain.width);
    return fmt::format("{}0sd{}_{}", number < 0 ? "-" : "", domain.width, number.abs().text());
  }
  const std::int64_t number = value.as_int64().value_or(0);
  const bool is_symbol = domain.kind == Domain::Kind::Listed && number >= kFirstSymbol &&
                         static_cast<std::uint64_t>(number - kFirstSymbol) < model.symbols.size();
  return is_symbol ? model.symbols[number - kFirstSymbol] : value.text();
}

std::optional<Number> read_value(const Model& model, const Domain& domain, const std::string& text) {
  if (domain.kind == Domain::Kind::Boolean || domain.kind == Domain::Kind::Listed) {
    for (std::uint64_t code = 0; code < domain.size(); ++code) {
      if (value_text(model, domain, domain.value(code)) == text) return domain.value(code);
    }
    return std::nullopt;
  }
  std::optional<Number> value = Number::parse(domain.is_word() ? text.substr(text.find('_') + 1) : text);
  if (!value || !value->is_integer()) return std::nullopt;
  if (domain.is_word()) value = (text.starts_with('-') ? -*value : *value).wrapped(domain.width);
  return domain.contains(*value) && value_text(model, domain, *value) == text ? value : std::nullopt;
}

std::string domain_text(const Model& model, const Domain& domain) {
  if (domain.kind == Domain::Kind::Boolean) return "boolean";
  if (domain.is_unbounded()) return domain.kind == Domain::Kind::Real ? "real" : "integer";
  if (domain.kind == Domain::Kind::Range) return fmt::format("{}..{}", domain.low, domain.high);
  if (domain.is_word()) {
    return fmt::format("{} word[{}]", domain.kind == Domain::Kind::SignedWord ? "signed" : "unsigned", domain.width);
  }
  Names values;
  for (const std::int64_t value : domain.listed) values.push_back(value_text(model, domain, value));
  return "{" + join(values, ", ") + "}";
}

symbolic::Evaluator evaluator_at(const Model& model, const Valuation& now, const Valuation* next) {
  symbolic::Evaluator evaluator(model.terms);
  for (std::uint32_t index = 0; index < now.size(); ++index) {
    const symbolic::SystemVariable& variable = model.variable(index);
    evaluator.set(variable.current, now[index]);
    if (next != nullptr && !variable.is_input()) evaluator.set(variable.next, (*next)[index]);
  }
  return evaluator;
}

Layout::Layout(const Model& model, bool with_inputs) : model_(model) {
  for (std::uint32_t index = 0; index < model.variable_count(); ++index) {
    const symbolic::SystemVariable& variable = model.variable(index);
    if (with_inputs || !variable.is_input()) sources_.push_back({variable.component, false, index});
  }
  for (std::uint32_t index = 0; index < model.derived.size(); ++index) {
    const Derived& derived = model.derived[index];
    if (with_inputs || !derived.reads_input) sources_.push_back({derived.component, true, index});
  }
  std::sort(sources_.begin(), sources_.end(), [](const Source& left, const Source& right) {
    return std::tie(left.component, left.is_derived, left.index) <
           std::tie(right.component, right.is_derived, right.index);
  });
  for (const Source& source : sources_) {
    Column column;
    if (source.is_derived) {
      column = {model.derived[source.index].name, "", model.derived[source.index].span, "derived"};
    } else {
      const symbolic::SystemVariable& variable = model.variable(source.index);
      column = {model.name(source.index), "", variable.span, variable.is_input() ? "input" : ""};
    }
    if (source.component != symbolic::kNoComponent) column.group = model.system.components[source.component].name;
    if (column.group == column.name) column.group.clear();
    columns_.push_back(std::move(column));
  }
}

State Layout::state(const Valuation& valuation, bool has_inputs) const {
  symbolic::Evaluator evaluator = evaluator_at(model_, model_.derived.empty() ? Valuation() : valuation);
  State state;
  for (const Source& source : sources_) {
    std::string& text = state.values.emplace_back();
    if (source.is_derived) {
      const Derived& derived = model_.derived[source.index];
      const std::optional<Number>& value = evaluator.value(derived.term);
      const bool is_known = value && evaluator.holds(derived.defined) && (has_inputs || !derived.reads_input);
      if (is_known) text = value_text(model_, derived.domain, *value);
    } else if (has_inputs || !model_.variable(source.index).is_input()) {
      text = value_text(model_, model_.domain(source.index), valuation[source.index]);
    }
  }
  return state;
}

Valuation Layout::read(const Names& values) const {
  if (values.size() != sources_.size()) fail({}, "this is not a state of the model", "start again");
  Valuation valuation(model_.variable_count());
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (sources_[at].is_derived) continue;
    const std::optional<Number> value = read_value(model_, model_.domain(sources_[at].index), values[at]);
    if (!value) fail({}, fmt::format("{} cannot be {}", columns_[at].name, values[at]), "start again");
    valuation[sources_[at].index] = *value;
  }
  return valuation;
}

Trace to_trace(const Model& model, const Run& run) {
  const Layout layout(model, true);
  Trace trace{.columns = layout.columns(), .loop = run.loop};
  for (std::size_t at = 0; at < run.states.size(); ++at) {
    const bool is_last = at + 1 == run.states.size();
    Step step{layout.state(run.states[is_last ? run.loop.value_or(at) : at], !is_last || run.loop)};
    if (at > 0 && model.scheduler) {
      step.action = value_text(model, model.domain(*model.scheduler), run.states[at - 1][*model.scheduler]);
    }
    trace.steps.push_back(std::move(step));
  }
  return trace;
}

}  // namespace piecewise::finite
