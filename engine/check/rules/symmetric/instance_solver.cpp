#include "check/rules/symmetric/instance_solver.hpp"

#include <algorithm>

namespace piecewise::rules {
namespace {

std::uint32_t number_of(const Terms& terms, Term constant) {
  const std::int64_t value = terms.value(constant).as_int64().value();
  return terms.kind(constant) == symbolic::SortKind::Uninterpreted ? value / kElementSpacing - 1 : value;
}

}  // namespace

bool has_finite_instances(const Terms& terms, const System& system, Term property) {
  std::vector<Term> roots = system.axioms;
  roots.insert(roots.end(), {system.init, property});
  for (const Variable& variable : system.variables) roots.push_back(variable.term);
  for (const Rule& rule : system.rules) {
    for (const Term term : terms_of(rule)) roots.push_back(term);
  }
  const auto is_index = [&](Sort sort) { return system.index_of(sort).has_value(); };
  const auto is_finite = [&](Term term) {
    const symbolic::SortInfo& info = terms.info(terms.sort(term));
    const bool is_function = info.kind == symbolic::SortKind::Function;
    if (is_function && !std::all_of(info.parts.begin(), info.parts.end() - 1, is_index)) return false;
    const std::span<const Term> parts = terms.arguments(term);
    if (symbolic::is_quantifier(terms, term))
      return std::all_of(parts.begin(), parts.end() - 1, [&](Term bound) { return is_index(terms.sort(bound)); });
    const Sort sort = is_function ? info.parts.back() : terms.sort(term);
    return sort == symbolic::kBool || terms.info(sort).kind == symbolic::SortKind::Enum || is_index(sort);
  };
  const std::vector<Term> parts = symbolic::subterms(terms, roots);
  return !system.has_outsiders && !system.index_sorts.empty() && std::all_of(parts.begin(), parts.end(), is_finite);
}

InstanceSolver::InstanceSolver(Terms& terms, const System& system, Term property, Sizes sizes, Budget& budget)
    : sizes(std::move(sizes)),
      solver(budget),
      terms_(terms),
      budget_(budget),
      patterns_(terms, system),
      instance_(terms, system, this->sizes, budget),
      graph_(budget),
      encoder_(graph_, solver) {
  for (const Cell& cell : instance_.cells) bits_[kNow][cell.term] = unknown(terms.sort(cell.term));
  const aig::Edge moves = add_moves();
  encoder_.require(edge(instance_.always, kNow));
  initial = encoder_.literal(edge(instance_.init, kNow));
  step = encoder_.literal(graph_.both(moves, edge(instance_.always, kNext)));
  for (const Time time : {kNow, kNext}) this->property[time] = encoder_.literal(edge(instance_.ground(property), time));
  for (const Cell& cell : instance_.cells) {
    Fact fact{cell.variable};
    for (const Term index : cell.indices) fact.indices.push_back(number_of(terms, index));
    for (; fact.value < bits_[kNow][cell.term].size(); ++fact.value)
      facts_[fact] = {encoder_.literal(bits_[kNow][cell.term][fact.value]),
                      encoder_.literal(bits_[kNext][cell.term][fact.value])};
  }
}

std::uint32_t InstanceSolver::count_of(Sort sort) const {
  if (const std::optional<std::size_t> index = instance_.system.index_of(sort)) return sizes[*index];
  return sort == symbolic::kBool ? 2 : terms_.info(sort).members.size();
}

InstanceSolver::Bits InstanceSolver::unknown(Sort sort) {
  Bits bits;
  aig::Edge is_open = aig::kHigh;  // That no value so far is the one.
  while (bits.size() + 1 < count_of(sort)) {
    const aig::Edge is_this = graph_.leaf();
    bits.push_back(graph_.both(is_open, is_this));
    is_open = graph_.both(is_open, ~is_this);
  }
  bits.push_back(is_open);
  return bits;
}

InstanceSolver::Bits InstanceSolver::combined(Term term, const std::unordered_map<Term, Bits>& known) {
  const Op op = terms_.op(term);
  const std::span<const Term> parts = terms_.arguments(term);
  if (op == Op::Variable) return unknown(terms_.sort(term));
  Bits bits(count_of(terms_.sort(term)), aig::kLow);
  if (op == Op::Constant) bits[number_of(terms_, term)] = aig::kHigh;
  for (std::size_t value = 0; op == Op::Ite && value < bits.size(); ++value)
    bits[value] = graph_.choose(known.at(parts[0])[1], known.at(parts[1])[value], known.at(parts[2])[value]);
  if (op == Op::Constant || op == Op::Ite) return bits;
  const Bits& first = known.at(parts[0]);
  aig::Edges operands;
  for (std::size_t value = 0; op == Op::Equal && value < first.size(); ++value)
    operands.push_back(~graph_.both(first[value], known.at(parts[1])[value]));
  for (std::size_t at = 0; op != Op::Equal && at < parts.size(); ++at)
    operands.push_back(known.at(parts[at])[op == Op::Or ? 0 : 1]);
  const aig::Edge truth = graph_.all(operands) ^ (op != Op::And);
  return {~truth, truth};
}

const InstanceSolver::Bits& InstanceSolver::bits_of(Term root, Time time) {
  std::unordered_map<Term, Bits>& known = bits_[time];
  symbolic::walk(
      terms_, root, [&](Term term) { return known.contains(term); },
      [&](Term term) { known.emplace(term, combined(term, known)); });
  return known.at(root);
}

/// Gives the cells their next values, and returns that one move is taken.
aig::Edge InstanceSolver::add_moves() {
  for (const Cell& cell : instance_.cells) bits_[kNext][cell.term] = bits_[kNow][cell.term];
  aig::Edge is_taken = aig::kLow;
  for (const Move& move : instance_.all_moves()) {
    const aig::Edge chosen = graph_.both(graph_.leaf(), edge(move.guard, kNow));
    const aig::Edge taken = graph_.both(chosen, ~is_taken);
    is_taken = graph_.either(is_taken, chosen);
    moves_.emplace_back(encoder_.literal(taken), instance_.system.rules[move.rule].origin);
    for (const auto& [cell, value] : move.updates) {
      const Bits& given = bits_of(value, kNow);
      Bits& next = bits_[kNext].at(cell);
      for (std::size_t at = 0; at < next.size(); ++at) next[at] = graph_.choose(taken, given[at], next[at]);
      if (next.size() == 2) next[0] = ~next[1];
    }
  }
  return is_taken;
}

sat::Lit InstanceSolver::literal(const Fact& fact, Time time) {
  return facts_.at(fact)[time];
}

std::vector<sat::Lit> InstanceSolver::literals(const Pattern& pattern, Time time) {
  budget_.tick(2 * pattern.size());
  std::vector<sat::Lit> found;
  found.reserve(pattern.size());
  for (const Fact& fact : pattern) found.push_back(literal(fact, time));
  return found;
}

void InstanceSolver::exclude(const Pattern& pattern, sat::Lit condition) {
  for (const Pattern& copy : patterns_.orbit(pattern, sizes, budget_)) {
    std::vector<sat::Lit> clause{~condition};
    for (const sat::Lit each : literals(copy, kNow)) clause.push_back(~each);
    solver.add_clause(clause);
  }
}

bool InstanceSolver::solve(const std::vector<sat::Lit>& assumptions, const Pattern& avoided) {
  std::vector<sat::Lit> outside = literals(avoided, kNow);
  for (sat::Lit& each : outside) each = ~each;
  return solver.run({assumptions, outside}) == sat::Outcome::Satisfiable;
}

Pattern InstanceSolver::state(Time time) {
  Pattern facts;
  for (const auto& [fact, at] : facts_) {
    if (solver.is_true(at[time])) facts.push_back(fact);
  }
  return facts;
}

std::size_t InstanceSolver::rule() const {
  return std::find_if(moves_.begin(), moves_.end(), [&](const auto& move) { return solver.is_true(move.first); })
      ->second;
}

}  // namespace piecewise::rules
