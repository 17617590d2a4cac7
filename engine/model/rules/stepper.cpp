#include "model/rules/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/state_store.hpp"
#include "logic/terms/evaluator.hpp"

namespace piecewise::rules {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

symbolic::Number to_number(double value) {
  return symbolic::Number::parse(fmt::format("{}", value)).value_or(0);
}

}  // namespace

Stepper::Stepper(Instance& instance, Budget& budget)
    : instance_(instance), terms_(instance.terms), budget_(budget), moves_(instance.all_moves()) {
  for (const Cell& cell : instance.cells) places_.emplace(cell.term, places_.size());
}

Term Stepper::constant(Sort sort, double value) const {
  return terms_.constant(sort, to_number(value));
}

double& Stepper::slot(Term term) {
  if (term >= slots_.size()) slots_.resize(terms_.size(), kUnknown);
  return slots_[term];
}

void Stepper::load(const Values& state) {
  for (std::size_t at = 0; at < state.size(); ++at) slot(instance_.cells[at].term) = state[at];
}

double Stepper::value(Term term, const Values& state) {
  load(state);
  return evaluate(term);
}

std::vector<double> Stepper::values(Term term, const std::vector<Values>& states) {
  std::vector<std::pair<Term, std::size_t>> read;
  for (const Term variable : symbolic::free_variables(terms_, term)) {
    if (places_.contains(variable)) read.emplace_back(variable, places_[variable]);
  }
  budget_.tick(states.size() / 4);
  std::vector<double> found;
  found.reserve(states.size());
  for (const Values& state : states) {
    for (const auto& [cell, place] : read) slot(cell) = state[place];
    found.push_back(evaluate(term));
  }
  return found;
}

double Stepper::calculate(Term term, double left, double right) const {
  const Op op = terms_.op(term);
  if (op == Op::Equal) return left == right ? 1 : 0;
  if (op == Op::Less) return left < right ? 1 : 0;
  const std::uint32_t width = terms_.width(terms_.arguments(term)[0]);
  if (width == 0 && (op == Op::Add || op == Op::Sub)) return op == Op::Add ? left + right : left - right;
  const auto result =
      symbolic::compute({op, terms_.width(term), width, terms_.low_bit(term)}, to_number(left), to_number(right));
  return result ? to_double(*result) : kUnknown;
}

/// In three values, so that a formula can be refuted before all its unknowns are set.
double Stepper::evaluate(Term term, std::size_t depth) {
  constexpr std::size_t kDeepest = 2000;
  if (depth > kDeepest) throw Exhausted{"a formula is nested too deeply to step through"};
  const Op op = terms_.op(term);
  if (op == Op::Variable) return slot(term);
  if (op == Op::Constant) return std::isnan(slot(term)) ? slot(term) = to_double(terms_.value(term)) : slot(term);
  budget_.tick();
  const std::span<const Term> parts = terms_.arguments(term);
  if (op == Op::And || op == Op::Or) {
    const double decisive = op == Op::Or ? 1 : 0;
    double result = 1 - decisive;
    for (const Term part : parts) {
      const double operand = evaluate(part, depth + 1);
      if (operand == decisive) return decisive;
      if (std::isnan(operand)) result = kUnknown;
    }
    return result;
  }
  const double first = evaluate(parts[0], depth + 1);
  if (std::isnan(first) || op >= Op::Select) return kUnknown;
  if (op == Op::Not) return 1 - first;
  if (op == Op::Ite) return evaluate(parts[first == 0 ? 2 : 1], depth + 1);
  const double last = parts.size() == 1 ? first : evaluate(parts[1], depth + 1);
  return std::isnan(last) ? kUnknown : calculate(term, first, last);
}

std::vector<double> Stepper::candidates(Term unknown, Term formula) {
  constexpr std::uint32_t kWidestListed = 6;
  const symbolic::SortInfo& info = terms_.info(terms_.sort(unknown));
  std::vector<double> values;
  if (const auto found = instance_.elements.find(terms_.sort(unknown)); found != instance_.elements.end()) {
    for (const Term each : found->second) values.push_back(evaluate(each));
    if (instance_.system.has_outsiders) values.push_back(0);
    return values;
  }
  std::size_t count = info.kind == symbolic::SortKind::Enum   ? info.members.size()
                      : info.kind == symbolic::SortKind::Bool ? 2
                                                              : 0;
  if (info.width > 0 && info.width <= kWidestListed) count = std::size_t{1} << info.width;
  for (std::size_t value = 0; value < count; ++value) values.push_back(static_cast<double>(value));
  if (count > 0) return values;

  if (!parts_.contains(formula)) parts_[formula] = symbolic::subterms(terms_, {&formula, 1});
  values = {0, 1};
  for (const Term part : parts_[formula]) {
    const std::span<const Term> sides = terms_.arguments(part);
    const bool compares = terms_.op(part) == Op::Equal || terms_.op(part) == Op::Less;
    if (!compares || (sides[0] != unknown && sides[1] != unknown)) continue;
    const double other = evaluate(sides[sides[0] == unknown ? 1 : 0]);
    if (std::isnan(other)) continue;
    const std::vector<Term> conjuncts = symbolic::flatten(terms_, Op::And, formula);
    if (terms_.op(part) == Op::Equal && std::find(conjuncts.begin(), conjuncts.end(), part) != conjuncts.end())
      return {other};
    values.push_back(other);
    if (terms_.op(part) == Op::Less && info.width == 0) values.insert(values.end(), {other - 1, other + 1});
  }
  is_partial = true;
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Calls `found` with the unknowns set to each solution. False if that stopped it.
bool Stepper::solve(Term formula, const std::vector<Term>& unknowns, const std::function<bool()>& found) {
  std::vector<std::vector<double>> untried;
  bool goes_on = true;
  for (const Term unknown : unknowns) slot(unknown) = kUnknown;
  do {
    const double truth = evaluate(formula);
    if (truth != 0 && untried.size() < unknowns.size()) {
      untried.push_back(candidates(unknowns[untried.size()], formula));
      std::reverse(untried.back().begin(), untried.back().end());
    } else if (truth == 1) {
      goes_on = found();
    }
    for (; !untried.empty() && untried.back().empty(); untried.pop_back())
      slot(unknowns[untried.size() - 1]) = kUnknown;
    if (untried.empty()) break;
    slot(unknowns[untried.size() - 1]) = untried.back().back();
    untried.back().pop_back();
  } while (goes_on);
  return goes_on;
}

void Stepper::initial(const Visit& visit) {
  const Term formula = terms_.both(instance_.init, instance_.always);
  // The cells that are free come last, so that a dead end is not met once for each of their values.
  std::vector<Term> unknowns;
  for (const Cell& cell : instance_.cells) unknowns.push_back(cell.term);
  const std::vector<Term> named = symbolic::free_variables(terms_, formula);
  std::stable_partition(unknowns.begin(), unknowns.end(),
                        [&](Term cell) { return std::binary_search(named.begin(), named.end(), cell); });
  solve(formula, unknowns, [&] {
    Values state;
    for (const Cell& cell : instance_.cells) state.push_back(slot(cell.term));
    return visit(state, nullptr);
  });
}

void Stepper::successors(const Values& state, const Visit& visit) {
  load(state);
  Values next;
  for (const Move& move : moves_) {
    if (move.choices.empty() && evaluate(move.guard) != 1) continue;
    const bool goes_on = solve(move.choices.empty() ? kTrue : move.guard, move.choices, [&] {
      budget_.tick(state.size() / 4);
      next = state;
      for (const auto& [cell, value] : move.updates) next[places_[cell]] = evaluate(value);
      const bool is_state = std::all_of(next.begin(), next.end(), [](double each) { return std::isfinite(each); }) &&
                            (instance_.always == kTrue || value(instance_.always, next) == 1);
      const bool wants_more = !is_state || visit(next, &move);
      load(state);
      return wants_more;
    });
    if (!goes_on) return;
  }
}

Reachable explore(Stepper& stepper, std::size_t most, const std::function<bool(const Values&)>& is_goal) {
  Reachable found;
  std::optional<StateStore> seen;
  std::vector<Word> packed;
  std::size_t from = 0;
  bool goes_on = true;
  bool has_all_initial = true;
  const Stepper::Visit add = [&](const Values& state, const Move* move) {
    packed.assign(state.size() + 1, 0);
    if (!state.empty()) std::memcpy(packed.data(), state.data(), state.size() * sizeof(double));
    if (!seen) seen.emplace(packed.size());
    if (seen->add(packed.data()) < found.states.size()) return true;
    found.origins.emplace_back(move ? from : found.states.size(), move ? move->rule : 0);
    found.states.push_back(state);
    goes_on = found.states.size() < most && !(is_goal && is_goal(state));
    // Room is left for what follows the initial states.
    if (!move && found.states.size() * 8 > most) has_all_initial = false;
    return goes_on && (move || has_all_initial);
  };
  stepper.initial(add);
  for (; goes_on && from < found.states.size(); ++from) stepper.successors(Values(found.states[from]), add);
  found.is_complete = goes_on && has_all_initial && !stepper.is_partial;
  return found;
}

std::vector<std::size_t> rules_to(std::size_t state, const System& system, const Reachable& reachable) {
  std::vector<std::size_t> rules;
  for (std::size_t at = state; reachable.origins[at].first != at; at = reachable.origins[at].first)
    rules.insert(rules.begin(), system.rules[reachable.origins[at].second].origin);
  return rules;
}

std::optional<std::vector<Move>> follow(Stepper& stepper, const std::vector<std::size_t>& rules, Term property) {
  constexpr std::size_t kWidestLayer = 2000;
  std::map<Values, std::vector<const Move*>> layer;
  stepper.initial([&](const Values& state, const Move* /*move*/) {
    layer[state];
    return layer.size() < kWidestLayer / 10;
  });
  for (const std::size_t rule : rules) {
    std::map<Values, std::vector<const Move*>> next;
    for (const auto& entry : layer) {
      stepper.successors(entry.first, [&](const Values& state, const Move* move) {
        if (move->rule == rule && next.emplace(state, entry.second).second) next[state].push_back(move);
        return next.size() < kWidestLayer;
      });
    }
    layer = std::move(next);
  }
  for (const auto& [state, taken] : layer) {
    if (stepper.value(property, state) != 0) continue;
    std::vector<Move> moves;
    for (const Move* move : taken) moves.push_back(*move);
    return moves;
  }
  return std::nullopt;
}

}  // namespace piecewise::rules
