#include "model/rules/slice.hpp"

#include <algorithm>

#include "model/rules/formulas.hpp"

namespace piecewise::rules {
namespace {

/// An update's value, with a new choice for each greatest part that is neither visible nor a case or a connective.
Term visible_value(Terms& terms, const Update& update, const std::set<Term>& hidden, std::vector<Term>& choices) {
  std::unordered_map<Term, Term> images;  // kNoTerm for a part that cannot be seen.
  const auto chosen = [&](Term part) {
    if (images[part] != kNoTerm) return images[part];
    choices.push_back(new_choice(terms, "Any", update.indices, terms.sort(part)));
    return read(terms, choices.back(), update.indices);
  };
  symbolic::walk(
      terms, update.value, [&](Term term) { return images.contains(term); },
      [&](Term term) {
        const Op op = terms.op(term);
        std::vector<Term> parts(terms.arguments(term).begin(), terms.arguments(term).end());
        const bool is_changed =
            std::any_of(parts.begin(), parts.end(), [&](Term part) { return images[part] != part; });
        if (op != Op::Ite && op != Op::And && op != Op::Or) {
          images[term] = is_changed || hidden.contains(term) ? kNoTerm : term;
          return;
        }
        for (Term& part : parts) part = chosen(part);
        images[term] = terms.remake(term, parts);
      });
  return chosen(update.value);
}

}  // namespace

System slice(Terms& terms, const System& system, const std::set<std::size_t>& components, const std::set<Term>& kept) {
  std::set<Term> hidden = all_variables(system);
  std::erase_if(hidden, [&](Term variable) { return kept.contains(variable); });
  System made = system;
  std::erase_if(made.variables, [&](const Variable& variable) { return hidden.contains(variable.term); });
  made.init = without(terms, made.init, hidden);
  for (Term& axiom : made.axioms) axiom = without(terms, axiom, hidden);
  std::erase(made.axioms, kTrue);
  for (Rule& rule : made.rules)
    std::erase_if(rule.updates, [&](const Update& update) { return hidden.contains(update.variable); });
  std::erase_if(made.rules,
                [&](const Rule& rule) { return !components.contains(rule.component) || rule.updates.empty(); });
  for (Rule& rule : made.rules) {
    rule.guard = without(terms, rule.guard, hidden);
    for (Update& update : rule.updates) update.value = visible_value(terms, update, hidden, rule.choices);
    const std::vector<Term> used = symbolic::subterms(terms, terms_of(rule));
    std::erase_if(rule.choices, [&](Term choice) { return std::find(used.begin(), used.end(), choice) == used.end(); });
  }
  return made;
}

std::set<std::size_t> all_components(const System& system) {
  std::set<std::size_t> all;
  for (std::size_t component = 0; component < system.components.size(); ++component) all.insert(component);
  return all;
}

std::set<Term> all_variables(const System& system) {
  std::set<Term> all;
  for (const Variable& variable : system.variables) all.insert(variable.term);
  return all;
}

}  // namespace piecewise::rules
