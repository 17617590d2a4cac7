#include "lang/smv/constraints.hpp"

#include "base/scc.hpp"

namespace piecewise::smv {

void check_reads(const Value& value, const Setting& setting) {
  if (value.reads_next && !setting.allows_next) {
    fail(value.span, fmt::format("'next' cannot be used in {}", setting.name),
         "it can in TRANS, after 'next(x) :=', and in INVARSPEC and LTLSPEC");
  }
  if (value.reads_input && !setting.allows_input) {
    fail(value.span, fmt::format("an input cannot be used in {}", setting.name),
         "an IVAR, like 'running', belongs to a step and not to a state; declare it under VAR instead");
  }
}

Value Constraints::formula(const Expr& expr, Instance& scope, const Setting& setting) {
  Value value = lowering_.evaluate(expr, scope);
  lowering_.operators.require(value, kBoolean);
  check_reads(value, setting);
  faults.push_back(value.fault);
  return value;
}

void Constraints::add(const Item& item, Instance& scope) {
  const auto constrain = [&](Time time, const Setting& setting) {
    const Term term = formula(item.first, scope, setting).term;
    emit(time, {term, item.span}, components_.owners(scope, term, std::nullopt));
  };
  const auto fairness = [&](const Expr& expr) {
    return formula(expr, scope, {"a fairness condition", false, true}).term;
  };
  if (item.kind == Item::Kind::Init) constrain(kInitially, {"INIT"});
  if (item.kind == Item::Kind::Trans) constrain(kAfterStep, {"TRANS", true, true});
  if (item.kind == Item::Kind::Invar) constrain(kAlways, {"INVAR"});
  if (item.kind == Item::Kind::Justice) model_.justice.push_back(fairness(item.first));
  if (item.kind == Item::Kind::Compassion)
    model_.compassion.push_back({fairness(item.first), fairness(item.second), item.span});
  if (item.kind != Item::Kind::Assign) return;
  const Time time = item.first.is_form(form::kInit)   ? kInitially
                    : item.first.is_form(form::kNext) ? kAfterStep
                                                      : kAlways;
  const bool is_wrapped = time != kAlways && item.first.args.size() == 1;
  const Value target = lowering_.evaluate(is_wrapped ? item.first.args[0] : item.first, scope);
  assign(target, lowering_.evaluate(item.second, scope), time, item, scope);
}

void Constraints::assign(const Value& target, Value value, Time time, const Item& item, Instance& scope) {
  Operators& operators = lowering_.operators;
  value.span = item.second.span;
  if (target.array) {
    if (value.array) operators.require_same_shape(target, value);
    for (std::size_t i = 0; i < target.array->elements.size(); ++i) {
      assign(target.array->elements[i], value.array ? value.array->elements[i] : value, time, item, scope);
    }
    return;
  }
  const std::optional<finite::Role> role = model_.role(target.term);
  if (!role || role->time != finite::Role::Time::Current || target.fault != kFalse) {
    fail(item.first.span, "this is not a variable, so it cannot be assigned",
         "name a variable under VAR, or an element of an array by a constant index within its bounds");
  }
  const std::uint32_t variable = role->variable;
  check_is_first(variable, time, item, scope);
  check_reads(value,
              time == kAfterStep ? Setting{"", true, true} : Setting{time == kAlways ? "'x :='" : "'init(x) :='"});
  std::array sides{target, value};
  if (target.type == kReal) operators.mix_numbers(sides);
  value = sides[1];
  if (operators.common_type(target, value).kind != target.type.kind) fail_type(model_.terms, value, target.type);
  const Domain& domain = model_.domain(variable);
  if (domain.is_integer()) {
    const Term is_outside = model_.terms.negation(operators.sets.within(value.term, domain));
    value = operators.guarded(value, is_outside, {.span = item.span, .target = variable, .values = value.term});
  }
  faults.push_back(time == kAfterStep ? model_.terms.both(instances_.running(scope.process), value.fault)
                                      : value.fault);
  assignments_[variable][time].push_back(
      {value, item.span, scope.process, components_.owners(scope, value.term, variable)});
}

void Constraints::check_is_first(std::uint32_t variable, Time time, const Item& item, const Instance& scope) {
  const std::string& name = model_.name(variable);
  if (model_.variable(variable).is_input()) {
    fail(item.first.span, fmt::format("{} is an input, so it cannot be assigned", name), "declare it under VAR");
  }
  if (time != kInitially && std::binary_search(instances_.frozen.begin(), instances_.frozen.end(), variable)) {
    fail(item.first.span, fmt::format("{} is frozen", name), fmt::format("only init({}) can be assigned", name));
  }
  const Assignments& known = assignments_[variable];
  for (const Assignment& other : known[time]) {
    if (time == kAfterStep && other.process != scope.process) continue;
    fail(item.first.span, fmt::format("{} is assigned twice", name), "join the two assignments in one case");
  }
  if (time == kAlways ? known[kInitially].empty() && known[kAfterStep].empty() : known[kAlways].empty()) return;
  fail(item.first.span, fmt::format("{0} is assigned both by '{0} :=' and by init or next", name),
       fmt::format("'{} :=' gives its value in every state, so use either that or the other two", name));
}

/// One value for all processes: that of the one that moves, and the old value while the others do.
Constraints::Assignment Constraints::merged_next(std::uint32_t variable) {
  Assignment merged{{type_of(model_.domain(variable)), model_.variable(variable).current}};
  for (const Assignment& each : assignments_[variable][kAfterStep]) {
    merged.value = lowering_.operators.choose({kBoolean, instances_.running(each.process)}, each.value, merged.value);
    merged.span = each.span;
    merged.owners.insert(merged.owners.end(), each.owners.begin(), each.owners.end());
  }
  return merged;
}

void Constraints::emit_assignment(std::uint32_t variable, Time time, const Assignment& assignment) {
  Sets& sets = lowering_.operators.sets;
  const Value& value = assignment.value;
  const Term target = time == kAfterStep ? model_.variable(variable).next : model_.variable(variable).current;
  const bool chooses = value.type.is_set;
  const bool by_cases = chooses || model_.domain(variable).is_integer();
  emit(time,
       {.formula = by_cases ? sets.contains(value.term, target) : model_.terms.equal(target, value.term),
        .span = assignment.span,
        .assigns = variable,
        .function = chooses ? sets.choose(value.term, model_.details[variable].choice) : value.term,
        .chooses = chooses},
       assignment.owners);
}

void Constraints::emit(Time time, const symbolic::Constraint& constraint, const std::vector<std::uint32_t>& owners) {
  using Membership = finite::Membership;
  symbolic::TransitionSystem& system = model_.system;
  auto& list = time == kInitially ? system.init : time == kAfterStep ? system.trans : system.invar;
  const auto places = time == kInitially   ? &Membership::init
                      : time == kAfterStep ? &Membership::trans
                                           : &Membership::invar;
  for (const std::uint32_t owner : owners) (model_.memberships[owner].*places).push_back(list.size());
  list.push_back(constraint);
  if (!owners.empty()) list.back().component = owners[0];
}

/// While one process moves, a variable that only others assign keeps its value. So two may read each other's next.
void Constraints::settle_resting(Assignment& assignment) {
  symbolic::Substitution resting(model_.terms);
  for (const Term leaf : symbolic::free_variables(model_.terms, assignment.value.term)) {
    const std::optional<finite::Role> role = model_.role(leaf);
    if (!role || role->time != finite::Role::Time::Next) continue;
    const std::vector<Assignment>& its = assignments_[role->variable][kAfterStep];
    const auto is_ours = [&](const Assignment& other) { return other.process == assignment.process; };
    if (!its.empty() && std::none_of(its.begin(), its.end(), is_ours))
      resting.set(leaf, model_.variable(role->variable).current);
  }
  assignment.value.term = resting(assignment.value.term);
}

/// Looks for a circle among the values of the first state, or among those of the next.
void Constraints::check_acyclic(Time time, Budget& budget) {
  std::vector<std::uint32_t> first_edge;
  std::vector<std::uint32_t> targets;
  std::vector<Span> spans(assignments_.size());
  const auto circle = [&](std::span<const std::uint32_t> members) {
    Names names;
    for (const std::uint32_t member : members) names.push_back(model_.name(member));
    fail(spans[members[0]],
         fmt::format("the {} of {} is assigned in a circle", time == kAfterStep ? "next value" : "value",
                     in_words(names)),
         "let one of the assignments read an earlier value");
  };
  for (std::uint32_t variable = 0; variable < assignments_.size(); ++variable) {
    first_edge.push_back(targets.size());
    const Time used = assignments_[variable][kAlways].empty() ? time : kAlways;
    for (const Assignment& assignment : assignments_[variable][used]) {
      spans[variable] = assignment.span;
      if (used == kAfterStep && !assignment.value.reads_next) continue;
      for (const Term leaf : symbolic::free_variables(model_.terms, assignment.value.term)) {
        const std::optional<finite::Role> role = model_.role(leaf);
        if (!role || (used == kAfterStep && role->time != finite::Role::Time::Next)) continue;
        if (role->variable == variable) circle({&variable, 1});
        targets.push_back(role->variable);
      }
    }
  }
  first_edge.push_back(targets.size());
  const auto found = [&](std::span<const std::uint32_t> members) {
    if (members.size() > 1) circle(members);
  };
  for_each_scc(
      assignments_.size(), [&](std::uint32_t vertex) { return first_edge[vertex]; },
      [&](std::uint32_t edge) { return targets[edge]; }, found, budget);
}

void Constraints::finish(Budget& budget) {
  for (Assignments& of_variable : assignments_) {
    for (Assignment& assignment : of_variable[kAfterStep]) {
      if (model_.scheduler && assignment.value.reads_next) settle_resting(assignment);
    }
  }
  check_acyclic(kInitially, budget);
  check_acyclic(kAfterStep, budget);
  for (std::uint32_t variable = 0; variable < assignments_.size(); ++variable) {
    budget.tick(20);
    for (const Time time : {kInitially, kAlways}) {
      for (const Assignment& assignment : assignments_[variable][time]) emit_assignment(variable, time, assignment);
    }
    if (!assignments_[variable][kAfterStep].empty()) emit_assignment(variable, kAfterStep, merged_next(variable));
  }
  for (const std::uint32_t variable : instances_.frozen) {
    Assignment keep = merged_next(variable);
    keep.span = model_.variable(variable).span;
    keep.owners = {model_.variable(variable).component};
    emit_assignment(variable, kAfterStep, keep);
  }
}

}  // namespace piecewise::smv
