#include "api/fsp/warnings.hpp"

#include "api/vacuity.hpp"
#include "check/lts/fluents/refute.hpp"

namespace piecewise::fsp {
namespace {

bool calls(const Body& body, const Process& process) {
  if (body.kind == Body::Kind::Call) return body.call.name.text == process.name.text;
  return std::any_of(body.parts.begin(), body.parts.end(), [&](const Body& part) { return calls(part, process); });
}

const Process* composite_with(const File& file, const Process& member) {
  for (const Process& process : file.processes) {
    if (process.body && calls(*process.body, member)) return &process;
  }
  return nullptr;
}

/// A property that another composite has is left out on purpose by whoever chose the target.
void warn_of_property(const File& file, const Process& property, const Process& target, const Context& context) {
  const Process* home = composite_with(file, property);
  if (home && !context.options.target.empty()) return;
  context.diagnostics.warning(
      property.name.span,
      fmt::format("the property {} is not part of {}, so it is not checked", property.name.text, target.name.text),
      home ? "choose the target " + home->name.text + " to check it"
           : fmt::format("compose them: ||CHECK = ({} || {}).", target.name.text, property.name.text));
}

bool can_happen(const Names& actions, lts::Product& product, Budget& budget) {
  std::vector<bool> is_wanted(product.system().alphabet().size());
  for (const std::string& name : actions) {
    if (const std::optional<lts::Action> action = product.system().alphabet().find(name)) is_wanted[*action] = true;
  }
  std::uint32_t edge = 0;
  const auto is_found = [&] {
    const std::uint32_t end = product.first_edge(product.expanded());
    while (edge < end && !is_wanted[product.edge(edge).action]) ++edge;
    return edge < end;
  };
  product.explore_until(budget, is_found);
  return is_found();
}

}  // namespace

void warn_of_left_out(const File& file, const Process& target, const Compiler& compiler, const Context& context) {
  Names others;
  for (const Process& process : file.processes) {
    if (&process == &target || compiler.has_used(process)) continue;
    others.push_back(process.name.text);
    if (process.is_property && !target.is_property) warn_of_property(file, process, target, context);
  }
  if (target.body || others.empty() || !context.options.target.empty()) return;
  context.diagnostics.warning(
      target.name.span, fmt::format("only {} is checked, without {}", target.name.text, in_words(others)),
      "to check them together, choose the target DEFAULT, or add a composite: ||ALL = (P || Q).");
}

void warn_of_unchecked(const File& file, const Context& context) {
  std::vector<Name> left;
  for (const Progress& progress : file.progress) left.push_back(progress.name);
  for (const Assertion& assertion : file.assertions) {
    if (!assertion.is_constraint) left.push_back(assertion.name);
  }
  if (left.empty()) return;
  Names names{"deadlock"};
  for (const Name& name : left) names.push_back(name.text);
  context.diagnostics.warning(
      left[0].span,
      fmt::format("this method decides safety alone, so it leaves {} unchecked", in_words(names, names.size())),
      "the method monolithic checks them all");
}

void look_at_safety(std::size_t index, lts::Product& product, const Context& context, Report& report) {
  if (!report.holds(index)) return;
  try_briefly(context.budget, vacuity_work(context.budget), [&] {
    std::size_t properties = 0;
    std::vector<const lts::Component*> idle;
    for (const lts::Component& component : product.system().components()) {
      if (!component.is_property) continue;
      ++properties;
      if (!can_happen(component.lts->alphabet.visible(), product, context.budget)) idle.push_back(&component);
    }
    for (const lts::Component* property : idle) {
      context.diagnostics.warning(property->span,
                                  fmt::format("no action of {} ever happens, so it cannot fail", property->name),
                                  "check that the system can get as far as those actions");
    }
    if (properties > 0 && idle.size() == properties) report.mark_vacuous(index, "no action of a property ever happens");
  });
}

void look_at_progress(std::size_t index, const ProgressCheck& check, lts::Product& product, const Context& context,
                      Report& report) {
  Names conditions;
  for (const lts::ProgressGoal& goal : check.goals) {
    if (!goal.condition) return;
    conditions.insert(conditions.end(), goal.condition->begin(), goal.condition->end());
  }
  if (report.holds(index) && !conditions.empty() && !can_happen(conditions, product, context.budget))
    report_idle_premise(index, check.question.span, context, report);
}

void look_at_assertion(std::size_t index, const AssertionCheck& check, const lts::Product& product,
                       const Context& context, Report& report) {
  const temporal::Formula& formula = check.property.formula;
  if (!report.holds(index)) return;
  if (product.first_edge(product.expanded()) == 0) {
    context.diagnostics.warning(check.question.span, "the system takes no step, so this says nothing",
                                "find out why it is stuck from the start");
    return report.mark_vacuous(index, "no run can go on");
  }
  if (formula.premises.empty()) return;
  try_briefly(context.budget, vacuity_work(context.budget), [&] {
    const lts::FluentFormula never{formula.premises_never_true(temporal::Kind::Until), check.property.fluents};
    if (!lts::refute(product, never, check.fair_choice, context.budget))
      report_idle_premise(index, formula.premises[0].span, context, report);
  });
}

}  // namespace piecewise::fsp
