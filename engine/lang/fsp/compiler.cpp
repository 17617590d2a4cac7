#include "lang/fsp/compiler.hpp"

#include <set>

#include "lang/fsp/assertions.hpp"
#include "lang/fsp/primitive.hpp"
#include "lang/fsp/renaming.hpp"
#include "model/lts/monitor.hpp"
#include "model/lts/product.hpp"

namespace piecewise::fsp {
namespace {

/// A composite whose meaning is more than its components side by side.
bool is_reduced(const Process& composite) {
  return composite.is_minimal || composite.is_deterministic || composite.is_property;
}

bool is_built_alone(const Process& process) {
  return !process.body || is_reduced(process) || process.priority || process.hiding || process.is_composed_first;
}

std::string with_arguments(const std::string& name, const Bindings& parameters) {
  Names values;
  for (const auto& parameter : parameters) values.push_back(to_text(parameter.second));
  return values.empty() ? name : fmt::format("{}({})", name, join(values, ","));
}

/// A label tells processes apart, so their arguments can go.
std::string labelled(const std::string& label, const std::string& name) {
  return label + ":" + name.substr(0, name.find('('));
}

/// Makes each name differ from those before it, as P, P#2, P#3.
class Numbering {
 public:
  std::string operator()(const std::string& name) {
    const std::size_t uses = ++uses_[name];
    return uses == 1 ? name : fmt::format("{}#{}", name, uses);
  }

 private:
  std::map<std::string, std::size_t> uses_;
};

bool merges_actions(const std::vector<lts::Component>& components, const lts::Renaming& renaming) {
  std::map<std::string, std::string> origins;
  for (const lts::Component& component : components) {
    for (const std::string& action : component.lts->alphabet.visible()) {
      for (const std::string& image : renaming(action)) {
        if (origins.emplace(image, action).first->second != action) return true;
      }
    }
  }
  return false;
}

template <typename Item>
void append_moved(std::vector<Item>& to, std::vector<Item> from) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

}  // namespace

Compiler::Compiler(const File& file, const Sources& sources, const Overrides& overrides, Diagnostics& diagnostics,
                   Budget& budget)
    : file_(file),
      sources_(sources),
      overrides_(overrides),
      diagnostics_(diagnostics),
      budget_(budget),
      evaluator_(file, overrides, diagnostics, budget) {
  // As in LTSA, a composite may have the name of a process, and then a use means the process.
  for (const Process& process : file.processes) {
    if (!process.body || !processes_.contains(process.name.text)) processes_[process.name.text] = &process;
  }
}

Bindings Compiler::parameters_of(const Process& target) const {
  Bindings parameters = evaluator_.bind(target.parameters, {});
  for (auto& [name, value] : parameters) {
    if (const auto given = overrides_.find(std::string(name)); given != overrides_.end())
      value = to_value(given->second);
  }
  return parameters;
}

std::optional<lts::System> Compiler::unreduced(const Process& target) {
  if (!target.body || !is_reduced(target)) return std::nullopt;
  instances_ = 0;
  return open_system(target, parameters_of(target));
}

lts::System Compiler::system_of(const Process& target) {
  const Bindings parameters = parameters_of(target);
  if (target.body && !is_reduced(target)) return open_system(target, parameters);
  const Name& name = target.name;
  return lts::System({{name.text, lts_of(target, parameters, name.span), name.span, target.is_property, name.text}});
}

std::vector<lts::ProgressGoal> Compiler::goals_of(const Progress& progress) const {
  std::vector<lts::ProgressGoal> goals;
  evaluator_.for_each(progress.indices, {}, [&](const std::string& indices, const Bindings& bindings) {
    goals.push_back(
        {progress.name.text + (indices.empty() ? "" : "." + indices), evaluator_.labels(progress.actions, bindings)});
    if (progress.condition) goals.back().condition = evaluator_.labels(*progress.condition, bindings);
  });
  return goals;
}

const Process& Compiler::find(const Name& name) const {
  if (const auto found = processes_.find(name.text); found != processes_.end()) return *found->second;
  for (const Name& imported : file_.imports) {
    if (imported.text == name.text)
      fail(name.span, "'import' is not supported, as a model is one file", "write " + name.text + " in FSP");
  }
  for (const Assertion& assertion : file_.assertions) {
    if (assertion.name.text != name.text) continue;
    fail(name.span, "using this formula as a process is not supported",
         "only a constraint is one, and only in a composite");
  }
  fail(name.span, "there is no process named " + name.text,
       did_you_mean(name.text, file_.process_names(),
                    "define it; a local process cannot be used outside its own process"));
}

std::shared_ptr<const lts::Lts> Compiler::lts_of(const Process& process, const Bindings& parameters, Span use) {
  const Nested nested(depth_, use);
  used_.insert(&process);
  const std::string key = with_arguments(process.name.text, parameters);
  const auto [entry, is_new] = built_.try_emplace((process.body ? "||" : "") + key);
  if (!is_new && !entry->second)
    fail(use, key + " is defined in terms of itself", "to repeat, go on with a local process instead");
  if (!is_new) return entry->second;
  const auto build = [&](const Call& call, const Bindings& bindings) {
    const Process& inner = find(call.name);
    const std::vector<Value> arguments = evaluator_.arguments(call, inner.parameters.size(), bindings);
    return lts_of(inner, evaluator_.bind(inner.parameters, arguments), call.name.span);
  };
  try {
    entry->second = std::make_shared<const lts::Lts>(
        process.body ? build_composite(process, parameters)
                     : compile_primitive(process, parameters, {file_, evaluator_, diagnostics_, budget_, build}));
  } catch (const InputError&) {
    built_.erase(entry);
    throw;
  }
  return entry->second;
}

lts::Lts Compiler::build_composite(const Process& composite, const Bindings& parameters) {
  lts::Lts lts = lts::compose(open_system(composite, parameters), budget_);
  if (composite.is_property) return lts::complete_with_error(make_deterministic(std::move(lts), budget_), budget_);
  if (composite.is_deterministic) return make_deterministic(std::move(lts), budget_);
  if (composite.is_minimal) return lts::minimise(lts::bypass_silent_states(std::move(lts), budget_), budget_);
  return lts;
}

lts::System Compiler::open_system(const Process& composite, const Bindings& parameters) {
  std::vector<lts::Component> components;
  Numbering member_names;
  Numbering component_names;
  for (Member& member : members_of(*composite.body, parameters)) {
    const std::string member_name = member_names(member.name);
    for (lts::Component& component : member.components) {
      component.name = component_names(component.name);
      component.member = member_name;
      components.push_back(std::move(component));
    }
  }
  if (components.empty() && !diagnostics_.has_errors()) {
    fail(composite.name.span, composite.name.text + " holds no process", "check the conditions in it");
  }
  lts::System system(std::move(components));
  if (const std::optional<Priority>& priority = composite.priority) {
    const lts::System::ActionTest covered = covered_by(evaluator_.labels(priority->set, parameters));
    system.prefer(priority->is_high ? covered : std::not_fn(covered), !priority->is_high);
  }
  if (composite.hiding) system.hide(hidden_by(*composite.hiding, evaluator_, parameters));
  return system;
}

Compiler::Members Compiler::members_of(const Body& body, const Bindings& bindings) {
  const Nested nested(depth_, body.span);
  Members members;
  if (body.kind == Body::Kind::Conditional) {
    const std::size_t arm = evaluator_.holds(body.head, bindings) ? 0 : 1;
    return arm < body.parts.size() ? members_of(body.parts[arm], bindings) : members;
  }
  if (body.kind == Body::Kind::Forall) {
    evaluator_.for_each(body.head, bindings, [&](const std::string& /*indices*/, const Bindings& bound) {
      append_moved(members, members_of(body.parts[0], bound));
    });
    return members;
  }
  members = labelled_members(body, bindings);
  if (body.sharing) {
    const lts::Renaming shared = prefixing(evaluator_.labels(*body.sharing, bindings));
    for (Member& member : members) rename(member, shared);
  }
  if (body.relabels.empty()) return members;
  const lts::Renaming relabelled = relabelling(body.relabels, evaluator_, bindings);
  for (Member& member : members) {
    // Actions that become one must not start to synchronise inside a composite that has a name of its own.
    if (member.components.size() > 1 && merges_actions(member.components, relabelled)) {
      const auto whole = std::make_shared<const lts::Lts>(lts::compose(lts::System(member.components), budget_));
      member.components = {{member.name, whole, body.span}};
    }
    rename(member, relabelled);
  }
  return members;
}

Compiler::Members Compiler::labelled_members(const Body& body, const Bindings& bindings) {
  if (!body.labelling) return bare_members(body, bindings);
  Members members;
  evaluator_.for_each(*body.labelling, bindings, [&](const std::string& label, const Bindings& bound) {
    for (Member& member : bare_members(body, bound)) {
      rename(member, prefixing({label}));
      member.name = labelled(label, member.name);
      for (lts::Component& component : member.components) component.name = labelled(label, component.name);
      members.push_back(std::move(member));
    }
  });
  return members;
}

Compiler::Members Compiler::bare_members(const Body& body, const Bindings& bindings) {
  if (body.kind == Body::Kind::Call) return {member_of(body.call, bindings)};
  Members members;
  for (const Body& part : body.parts) {
    // Past a limit every other part would fail in the same way, and a recursive composite has very many.
    const bool hopeless =
        diagnostics_.has_errors() && (depth_ > limits::kNesting / 10 || instances_ > limits::kInstances);
    if (!hopeless) diagnostics_.attempt([&] { append_moved(members, members_of(part, bindings)); });
  }
  return members;
}

Compiler::Member Compiler::member_of(const Call& call, const Bindings& bindings) {
  if (++instances_ > limits::kInstances) {
    fail(call.name.span, "the model has more than " + counted(limits::kInstances, "process", "processes"),
         "use smaller ranges");
  }
  for (const Assertion& assertion : file_.assertions) {
    if (assertion.is_constraint && assertion.name.text == call.name.text && !processes_.contains(call.name.text))
      return monitor_of(assertion, call, bindings);
  }
  const Process& process = find(call.name);
  const Bindings parameters =
      evaluator_.bind(process.parameters, evaluator_.arguments(call, process.parameters.size(), bindings));
  Member member{call.arguments ? with_arguments(call.name.text, parameters) : call.name.text};
  if (auto components = looked_through(process, parameters, call.name.span)) {
    member.components = std::move(*components);
    return member;
  }
  if (is_built_alone(process)) {
    member.components = {
        {member.name, lts_of(process, parameters, call.name.span), process.name.span, process.is_property}};
    return member;
  }
  for (Member& inner : members_of(*process.body, parameters))
    append_moved(member.components, std::move(inner.components));
  return member;
}

std::optional<std::vector<lts::Component>> Compiler::looked_through(const Process& composite,
                                                                    const Bindings& parameters, Span use) {
  const bool only_hides = composite.body && composite.hiding && !is_reduced(composite) && !composite.priority &&
                          !composite.is_composed_first;
  const std::string key = with_arguments(composite.name.text, parameters);
  if (!most_nested_states_ || !only_hides || built_.contains("||" + key)) return std::nullopt;
  const Nested nested(depth_, use);
  used_.insert(&composite);
  const lts::System system = open_system(composite, parameters);
  lts::Product product(system);
  // Whether a system has ended depends on how its processes are grouped.
  const auto can_end = [](const lts::Component& component) { return component.lts->end.has_value(); };
  const bool must_be_built = std::any_of(system.components().begin(), system.components().end(), can_end);
  product.explore_until(budget_, [&] { return !must_be_built && product.states() > *most_nested_states_; });
  if (product.is_complete()) {
    built_["||" + key] = std::make_shared<const lts::Lts>(product.to_lts(budget_));
    return std::nullopt;
  }
  Member member{key, system.components()};
  const std::string suffix = lts::kPrivateSign + std::to_string(++opened_);
  rename(member, [&](const std::string& action) {
    return Names{system.is_hidden(*system.alphabet().find(action)) ? action + suffix : action};
  });
  return std::move(member.components);
}

/// A constraint blocks the actions that would break its formula.
Compiler::Member Compiler::monitor_of(const Assertion& assertion, const Call& call, const Bindings& bindings) {
  const std::vector<Value> arguments = evaluator_.arguments(call, assertion.parameters.size(), bindings);
  const Bindings parameters = evaluator_.bind(assertion.parameters, arguments);
  const lts::FluentFormula formula =
      compile_assertion(assertion, file_, evaluator_, sources_, budget_, formula_parts_, arguments);
  const Names extension = assertion.extension ? evaluator_.labels(*assertion.extension, parameters) : Names{};
  std::optional<lts::Lts> allowed = lts::monitor(formula, extension, budget_);
  if (!allowed) {
    fail(call.name.span, call.name.text + " cannot be a process, since it says that something must happen in the end",
         "use W instead of U, and no <>; or check it as an assert");
  }
  const std::string name = call.arguments ? with_arguments(call.name.text, parameters) : call.name.text;
  return {name, {{name, std::make_shared<const lts::Lts>(std::move(*allowed)), assertion.name.span}}};
}

void Compiler::rename(Member& member, const lts::Renaming& renaming) {
  for (lts::Component& component : member.components) {
    component.lts = std::make_shared<const lts::Lts>(lts::rename(*component.lts, renaming, budget_));
  }
}

}  // namespace piecewise::fsp
