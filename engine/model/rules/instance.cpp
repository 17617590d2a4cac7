#include "model/rules/instance.hpp"

#include <algorithm>

namespace piecewise::rules {

Instance::Instance(Terms& terms, const System& system, const Sizes& sizes, Budget& budget)
    : terms(terms),
      system(system),
      elements(elements_of(terms, system, sizes)),
      selector(terms.variable("move", symbolic::kInt)),
      budget_(budget),
      grounding_(terms, [this](Term original, Term term) {
        return this->terms.op(original) == this->terms.op(term) ? expand(term) : term;
      }) {
  for (const Variable& variable : system.variables) add_cells(variable);
  init = ground(system.init);
  std::vector<Term> facts{ground(terms.all(system.axioms))};
  for (const Cell& cell : cells) facts.push_back(membership(cell.term));
  always = terms.all(facts);
}

void Instance::add_cells(const Variable& variable) {
  std::vector<Term> indices;
  const symbolic::SortInfo& info = terms.info(terms.sort(variable.term));
  state_.insert(variable.term);
  for (std::size_t at = 0; info.kind == symbolic::SortKind::Function && at + 1 < info.parts.size(); ++at) {
    if (!elements.contains(info.parts[at])) return;  // A fixed function of numbers stays a function.
    indices.push_back(element(terms, info.parts[at], 0));
  }
  for_each_tuple(terms, indices, elements, [&](const std::vector<Term>& tuple) {
    const Term cell = cell_at(variable.term, tuple);
    cells.push_back(
        {cell, variable.term, tuple, {terms.name(cell), tuple.empty() ? "" : value_text(tuple[0]), variable.span}});
    state_.insert(cell);
  });
}

Term Instance::membership(Term term) {
  if (system.has_outsiders || !elements.contains(terms.sort(term))) return kTrue;
  std::vector<Term> cases;
  for (const Term each : elements.at(terms.sort(term))) cases.push_back(terms.equal(term, each));
  return terms.any(cases);
}

/// A read at an index that is not known yet is a choice among all elements.
Term Instance::cell_at(Term function, std::vector<Term> indices) {
  budget_.tick(5);
  for (Term& index : indices) {
    if (terms.is_constant(index)) continue;
    const Term unknown = index;
    Term made = kNoTerm;
    for (const Term each : elements.at(terms.sort(unknown))) {
      index = each;
      const Term there = cell_at(function, indices);
      made = made == kNoTerm ? there : terms.ite(terms.equal(unknown, each), there, made);
    }
    return made;
  }
  if (indices.empty()) return function;
  const Term place = read(terms, function, indices);
  if (!places_.contains(place)) {
    Names names;
    for (const Term index : indices) names.push_back(value_text(index));
    places_[place] = terms.variable(fmt::format("{}[{}]", terms.name(function), join(names, ", ")), terms.sort(place));
  }
  return places_[place];
}

Term Instance::expand(Term term) {
  const Op op = terms.op(term);
  const std::span<const Term> parts = terms.arguments(term);
  const auto is_index = [&](Term part) { return elements.contains(terms.sort(part)); };
  if (op == Op::Apply && std::all_of(parts.begin() + 1, parts.end(), is_index))
    return cell_at(parts[0], {parts.begin() + 1, parts.end()});
  if (op != Op::Forall && op != Op::Exists) return term;
  std::vector<Term> listed;
  std::vector<Term> others;
  for (const Term bound : parts.first(parts.size() - 1)) (is_index(bound) ? listed : others).push_back(bound);
  std::vector<Term> cases;
  for_each_tuple(terms, listed, elements, [&](const std::vector<Term>& tuple) {
    budget_.tick(30);
    symbolic::Substitution at(terms);
    for (std::size_t index = 0; index < listed.size(); ++index) at.set(listed[index], tuple[index]);
    cases.push_back(at(parts.back()));
  });
  return terms.quantify(op, others, terms.make(op == Op::Forall ? Op::And : Op::Or, cases));
}

std::vector<Move> Instance::moves_of(std::size_t index) {
  const Rule& rule = system.rules[index];
  std::vector<Move> moves;
  for_each_tuple(terms, rule.parameters, elements, [&](const std::vector<Term>& arguments) {
    symbolic::Substitution given(terms);
    for (std::size_t at = 0; at < arguments.size(); ++at) given.set(rule.parameters[at], arguments[at]);
    Move move{index, arguments, ground(given(rule.guard))};
    if (move.guard == kFalse) return;
    std::vector<Term> roots{move.guard};
    for (const Update& update : rule.updates) {
      for_each_tuple(terms, update.indices, elements, [&](const std::vector<Term>& tuple) {
        symbolic::Substitution at(terms);
        for (std::size_t place = 0; place < tuple.size(); ++place) at.set(update.indices[place], tuple[place]);
        const Term cell = cell_at(update.variable, tuple);
        roots.push_back(ground(at(given(update.value))));
        if (roots.back() != cell) move.updates.emplace_back(cell, roots.back());
      });
    }
    std::set<Term> choices;
    for (const Term root : rule.choices.empty() ? std::vector<Term>{} : roots) {
      for (const Term variable : symbolic::free_variables(terms, root)) {
        if (!state_.contains(variable) && choices.insert(variable).second)
          move.guard = terms.both(move.guard, membership(variable));
      }
    }
    move.choices.assign(choices.begin(), choices.end());
    moves.push_back(std::move(move));
  });
  return moves;
}

std::vector<Move> Instance::all_moves() {
  std::vector<Move> all;
  for (std::size_t rule = 0; rule < system.rules.size(); ++rule) {
    for (Move& move : moves_of(rule)) all.push_back(std::move(move));
  }
  return all;
}

symbolic::TransitionSystem Instance::transition_system(const std::vector<Move>& moves) {
  symbolic::TransitionSystem made{.init = {{init}}, .invar = {{always}}};
  std::map<Term, Term> next;
  std::set<Term> inputs;
  std::vector<Term> enabled;
  for (const Cell& cell : cells) next[cell.term] = cell.term;
  for (std::size_t at = 0; at < moves.size(); ++at) {
    const Term is_taken =
        moves.size() == 1 ? kTrue : terms.equal(selector, terms.integer(static_cast<std::int64_t>(at)));
    enabled.push_back(terms.both(is_taken, moves[at].guard));
    for (const auto& [cell, value] : moves[at].updates) next[cell] = terms.ite(is_taken, value, next[cell]);
    inputs.insert(moves[at].choices.begin(), moves[at].choices.end());
  }
  made.trans.push_back({terms.any(enabled)});
  for (const Cell& cell : cells) {
    made.variables.push_back({cell.term, terms.variable(terms.name(cell.term) + "'", terms.sort(cell.term))});
    made.trans.push_back({terms.equal(made.variables.back().next, next[cell.term])});
  }
  inputs.insert(selector);
  for (const Term input : inputs) made.variables.push_back({input});
  return made;
}

std::string Instance::value_text(Term value) const {
  const std::span<const Term> parts = terms.arguments(value);
  if (terms.op(value) == Op::ConstArray) return fmt::format("all {}", value_text(parts[0]));
  if (terms.op(value) == Op::Store)
    return fmt::format("{}: {}, {}", value_text(parts[1]), value_text(parts[2]), value_text(parts[0]));
  if (!terms.is_constant(value)) return "?";
  const symbolic::SortInfo& info = terms.info(terms.sort(value));
  const symbolic::Number& number = terms.value(value);
  if (info.kind == symbolic::SortKind::Bool)
    return system.has_outsiders ? (value == kTrue ? "True" : "False") : (value == kTrue ? "true" : "false");
  if (info.kind == symbolic::SortKind::Enum) return info.members[*number.as_int64()];
  if (info.kind != symbolic::SortKind::Uninterpreted) return number.text();
  const auto found = elements.find(terms.sort(value));
  if (found == elements.end()) return info.name + number.text();
  if (std::find(found->second.begin(), found->second.end(), value) == found->second.end())
    return number.is_zero() ? "nobody" : "nobody" + number.text();
  return (system.has_outsiders ? "#" : info.name) + (number / kElementSpacing).text();
}

Names Instance::lanes() const {
  Names names;
  for (const auto& entry : elements) {
    for (const Term each : entry.second) names.push_back(value_text(each));
  }
  return names;
}

Step Instance::step_of(const Move& move) const {
  const Rule& rule = system.rules[move.rule];
  Step step{.action = rule.name, .span = rule.span};
  for (const Term argument : move.arguments) step.actors.push_back(value_text(argument));
  if (!step.actors.empty()) step.action += "(" + join(step.actors, ", ") + ")";
  return step;
}

}  // namespace piecewise::rules
