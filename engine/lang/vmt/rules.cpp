#include "lang/vmt/rules.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "model/rules/nesting.hpp"

namespace piecewise::vmt {
namespace {

using rules::Op;

/// One conjunct of a relation, under the universal variables around it.
struct Conjunct {
  std::vector<Term> bound;
  Term body;
};

class RuleMaker {
 public:
  RuleMaker(const Script& script, rules::Terms& terms, Budget& budget)
      : script_(script), terms_(terms), budget_(budget) {
    for (const auto& [current, next] : script.next) current_of_[next] = current;
  }

  rules::System run(bool alternatives) {
    system_.init = terms_.all(script_.init);
    system_.axioms = script_.axioms;
    system_.defined = script_.defined;
    system_.properties = script_.properties;
    for (rules::Property& property : system_.properties) {
      if (property.formula != rules::kNoTerm && reads_next(property.formula)) property.formula = rules::kNoTerm;
    }
    find_index_sorts();
    sort_variables();
    std::vector<Term> parts;
    for (const Script::Relation& relation : script_.trans) parts.push_back(relation.formula);
    const Term relation = terms_.all(parts);
    for (Script::Relation action : script_.actions) {
      action.formula = terms_.both(action.formula, relation);
      for (const Script::Relation& each : script_.trans) action.named.insert(each.named.begin(), each.named.end());
      add_rule(action, true);
    }
    if (!script_.actions.empty()) return std::move(system_);
    const Script::Relation joined =
        script_.trans.size() == 1 ? script_.trans[0] : Script::Relation{"step", {}, relation};
    for (const Script::Relation& each : alternatives ? script_.trans : std::vector{joined}) {
      const std::vector<Term> cases = symbolic::flatten(terms_, Op::Or, each.formula);
      for (std::size_t at = 0; at < cases.size(); ++at)
        add_rule({cases.size() == 1 ? each.name : fmt::format("{}{}", each.name, at + 1), each.span, cases[at]}, false);
    }
    return std::move(system_);
  }

 private:
  std::vector<Term> state_formulas() const {
    std::vector<Term> formulas = script_.axioms;
    formulas.push_back(system_.init);
    for (const rules::Property& property : system_.properties) {
      if (property.formula != rules::kNoTerm) formulas.push_back(property.formula);
    }
    return formulas;
  }

  /// The declared sorts are index sorts as soon as one of them is quantified, or indexes a state variable.
  void find_index_sorts() {
    std::vector<Term> roots = state_formulas();
    for (const auto* list : {&script_.trans, &script_.actions}) {
      for (const Script::Relation& relation : *list) roots.push_back(relation.formula);
    }
    const auto is_declared = [&](Term term) { return terms_.kind(term) == symbolic::SortKind::Uninterpreted; };
    for (const Term term : symbolic::subterms(terms_, roots)) {
      const std::span<const Term> parts = terms_.arguments(term);
      const bool indexes =
          terms_.op(term) >= Op::Forall || (terms_.op(term) == Op::Apply && script_.next.contains(parts[0]));
      if (indexes && std::any_of(parts.begin(), parts.end(), is_declared)) system_.index_sorts = script_.sorts;
    }
  }

  /// Whether elements of an index sort occur where an instance cannot list them.
  bool hides_index(rules::Sort sort) const {
    const symbolic::SortInfo& info = terms_.info(sort);
    const auto is_index = [&](rules::Sort part) { return system_.index_of(part).has_value(); };
    if (std::any_of(info.parts.begin(), info.parts.end(), [&](rules::Sort part) { return hides_index(part); }))
      return true;
    if (info.kind == symbolic::SortKind::Array) return std::any_of(info.parts.begin(), info.parts.end(), is_index);
    return !info.parts.empty() && is_index(info.parts.back()) &&
           !std::all_of(info.parts.begin(), info.parts.end(), is_index);
  }

  void sort_variables() {
    const std::vector<Term> named = symbolic::subterms(terms_, state_formulas());
    const std::set<Term> in_states(named.begin(), named.end());
    for (const rules::Variable& variable : script_.declared) {
      const symbolic::SortInfo& info = terms_.info(terms_.sort(variable.term));
      const bool is_function = info.kind == symbolic::SortKind::Function;
      if (current_of_.contains(variable.term)) {
        if (in_states.contains(variable.term))
          fail(variable.span, terms_.name(variable.term) + " is a next value, but a formula about one state names it",
               "use next values only in :trans and :action");
        continue;
      }
      if (hides_index(terms_.sort(variable.term)))
        fail(variable.span, "an array or a function from numbers to a quantified sort is not supported",
             "use a function over declared sorts");
      const bool has_next = script_.next.contains(variable.term);
      if (has_next && is_function && !std::all_of(info.parts.begin(), info.parts.end() - 1, [&](rules::Sort sort) {
            return system_.index_of(sort).has_value();
          }))
        fail(variable.span, "a state function is supported only over declared sorts that are quantified",
             "use an (Array Int ...) for a function of numbers");
      const bool is_input = !has_next && !is_function && !script_.rigid.contains(variable.term);
      if (!is_input || in_states.contains(variable.term)) system_.variables.push_back(variable);
      if (is_input) (in_states.contains(variable.term) ? watched_inputs_ : inputs_).insert(variable.term);
    }
  }

  /// Takes the existential variables at the top as parameters or choices, and splits what is left.
  std::vector<Conjunct> conjuncts(Term relation, rules::Rule& rule) {
    std::vector<Conjunct> found;
    for (std::vector<Conjunct> open{{{}, relation}}; !open.empty();) {
      budget_.tick(10);
      Conjunct next = std::move(open.back());
      open.pop_back();
      const Op op = terms_.op(next.body);
      const std::span<const Term> parts = terms_.arguments(next.body);
      if (op == Op::And) {
        for (const Term part : symbolic::flatten(terms_, Op::And, next.body)) open.push_back({next.bound, part});
      } else if (op == Op::Forall || (op == Op::Exists && next.bound.empty())) {
        for (const Term variable : parts.first(parts.size() - 1))
          (op == Op::Forall                          ? next.bound
           : system_.index_of(terms_.sort(variable)) ? rule.parameters
                                                     : rule.choices)
              .push_back(variable);
        open.push_back({next.bound, parts.back()});
      } else {
        found.push_back(std::move(next));
      }
    }
    return found;
  }

  Term head_of(Term term) const { return terms_.op(term) == Op::Apply ? terms_.arguments(term)[0] : term; }

  bool reads_next(Term root) {
    symbolic::walk(
        terms_, root, [&](Term term) { return reads_next_.contains(term); },
        [&](Term term) {
          const std::span<const Term> parts = terms_.arguments(term);
          reads_next_[term] = current_of_.contains(term) ||
                              std::any_of(parts.begin(), parts.end(), [&](Term part) { return reads_next_[part]; });
        });
    return reads_next_[root];
  }

  /// Reads a formula as "this next place has that value", also through cases.
  std::optional<std::pair<Term, Term>> as_definition(Term formula, std::size_t depth = 0) {
    const std::span<const Term> parts = terms_.arguments(formula);
    const Op op = terms_.op(formula);
    if (current_of_.contains(head_of(formula))) return {{formula, rules::kTrue}};
    if (op == Op::Not && current_of_.contains(head_of(parts[0]))) return {{parts[0], rules::kFalse}};
    for (std::size_t side = 0; op == Op::Equal && side < 2; ++side) {
      if (current_of_.contains(head_of(parts[side])) && !reads_next(parts[1 - side]))
        return {{parts[side], parts[1 - side]}};
    }
    if (op != Op::Ite || reads_next(parts[0]) || depth > limits::kNesting) return std::nullopt;
    if (const auto known = cases_.find(formula); known != cases_.end()) return known->second;
    const auto then = as_definition(parts[1], depth + 1);
    const auto otherwise = then ? as_definition(parts[2], depth + 1) : std::nullopt;
    if (!otherwise || then->first != otherwise->first) return cases_[formula] = std::nullopt;
    return cases_[formula] = std::pair(then->first, terms_.ite(parts[0], then->second, otherwise->second));
  }

  std::vector<Term> bound_in(const Conjunct& conjunct) const {
    if (conjunct.bound.empty()) return {};
    const std::vector<Term> named = symbolic::free_variables(terms_, conjunct.body);
    std::vector<Term> bound = conjunct.bound;
    std::erase_if(bound, [&](Term variable) { return !std::binary_search(named.begin(), named.end(), variable); });
    return bound;
  }

  /// It is an update if it defines a next variable at every index, by nothing but those indices.
  std::optional<rules::Update> as_update(const Conjunct& conjunct) {
    const auto definition = as_definition(conjunct.body);
    if (!definition) return std::nullopt;
    const std::span<const Term> place = terms_.arguments(definition->first);
    const std::vector<Term> indices(place.begin() + (place.empty() ? 0 : 1), place.end());
    const std::vector<Term> bound = bound_in(conjunct);
    if (!std::is_permutation(indices.begin(), indices.end(), bound.begin(), bound.end())) return std::nullopt;
    return rules::Update{current_of_.at(head_of(definition->first)), indices, definition->second};
  }

  rules::Update free_update(Term variable, rules::Rule& rule) {
    rules::Update update{variable};
    const symbolic::SortInfo& info = terms_.info(terms_.sort(variable));
    for (std::size_t at = 0; info.kind == symbolic::SortKind::Function && at + 1 < info.parts.size(); ++at)
      update.indices.push_back(terms_.variable(fmt::format("j{}", at + 1), info.parts[at]));
    rule.choices.push_back(terms_.variable(terms_.name(variable) + ".new", terms_.sort(variable)));
    update.value = rules::read(terms_, rule.choices.back(), update.indices);
    return update;
  }

  /// In an action, a variable whose next value is not named keeps its value. Elsewhere it is free.
  void add_rule(const Script::Relation& relation, bool keeps_unnamed) {
    rules::Rule rule{.name = relation.name,
                     .span = relation.span,
                     .component = system_.components.size(),
                     .origin = system_.rules.size()};
    std::map<Term, rules::Update> updates;
    std::vector<Term> conditions;
    for (const Conjunct& conjunct : conjuncts(relation.formula, rule)) {
      const std::optional<rules::Update> update = as_update(conjunct);
      if (!update || !updates.emplace(update->variable, *update).second)
        conditions.push_back(terms_.quantify(Op::Forall, bound_in(conjunct), conjunct.body));
    }
    const std::vector<Term> named = symbolic::free_variables(terms_, relation.formula);
    rules::Rule of_next;  // Its updates say what each next variable stands for.
    budget_.tick(script_.next.size());
    for (const auto& [current, next] : script_.next) {
      if (!updates.contains(current) && keeps_unnamed && !relation.named.contains(next) &&
          !script_.defined.contains(current))
        continue;
      const rules::Update update = updates.contains(current) ? updates[current] : free_update(current, rule);
      of_next.updates.push_back({next, update.indices, update.value});
      if (update.value != rules::read(terms_, current, update.indices)) rule.updates.push_back(update);
    }
    rule.guard = rules::before(terms_, of_next)(terms_.all(conditions));
    for (const Term input : watched_inputs_) rule.updates.push_back(free_update(input, rule));
    for (const Term variable : named) {
      if (inputs_.contains(variable)) rule.choices.push_back(variable);
    }
    system_.components.push_back({relation.name, relation.span});
    system_.rules.push_back(std::move(rule));
  }

  const Script& script_;
  rules::Terms& terms_;
  Budget& budget_;
  rules::System system_;
  std::map<Term, Term> current_of_;
  std::set<Term> inputs_;
  std::set<Term> watched_inputs_;  // A formula about one state names these, so they are part of the state.
  std::unordered_map<Term, bool> reads_next_;
  std::map<Term, std::optional<std::pair<Term, Term>>> cases_;  // Lets can share one many times over.
};

}  // namespace

rules::System to_rules(const Script& script, rules::Terms& terms, bool alternatives, Budget& budget) {
  rules::System system = RuleMaker(script, terms, budget).run(alternatives);
  rules::check_nesting(terms, system);
  return system;
}

}  // namespace piecewise::vmt
