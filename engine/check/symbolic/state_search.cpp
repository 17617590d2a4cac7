#include "check/symbolic/state_search.hpp"

namespace piecewise::smt {
namespace {

constexpr std::size_t kMostInputChoices = 64;
constexpr std::size_t kMostValuesKept = 3'000'000;
constexpr std::size_t kMostStatesWritten = 300;

}  // namespace

StateSearch::StateSearch(Terms& terms, const TransitionSystem& system, const std::vector<Term>& goals, Budget& budget)
    : terms_(terms), budget_(budget) {
  const StepFunctions steps(terms, system);
  // A memory that starts anywhere has no value, and some value is within its bounds.
  const std::map<Term, Range> ranges = small_ranges(terms, system);
  std::vector<Term> conditions;
  std::vector<Term> bounds;
  for (const Term fact : conjuncts(terms, system.invar)) {
    const Term bounded = bounded_by(terms, fact);
    (ranges.contains(bounded) && steps.next.contains(bounded) ? bounds : conditions).push_back(fact);
  }
  const Term is_state = terms.all(conditions);
  const Term is_step = terms.all(steps.constraints);
  std::vector<Term> roots = goals;
  roots.insert(roots.end(), {is_state, terms.all(bounds), is_step, symbolic::conjunction(terms, system.init)});
  for (const symbolic::SystemVariable& variable : system.variables) {
    roots.push_back(variable.current);
    if (steps.next.contains(variable.current)) roots.push_back(steps.next.at(variable.current));
  }
  const symbolic::Tape& tape = tape_.emplace(terms, roots);
  is_state_ = tape.place_of(is_state);
  is_within_ = tape.place_of(terms.all(bounds));
  is_step_ = tape.place_of(is_step);
  for (const Term goal : goals) goals_.push_back(tape.place_of(goal));
  for (const symbolic::SystemVariable& variable : system.variables) {
    const auto next = steps.next.find(variable.current);
    if (next != steps.next.end())
      memories_.push_back({variable.current, tape.place_of(variable.current), tape.place_of(next->second)});
  }
  start(system);
  add_inputs(system, steps, ranges);
}

/// The inputs have no values yet, so an initial condition on one of them ends the search.
void StateSearch::start(const TransitionSystem& system) {
  Valuation fixed;
  for (const Term fact : conjuncts(terms_, system.init)) {
    for (const auto& [left, right] : as_equations(terms_, fact)) {
      if (terms_.is_constant(right)) fixed.emplace(left, right);
    }
  }
  State first;
  for (const Memory& memory : memories_)
    first.push_back(fixed.contains(memory.variable) ? std::optional(terms_.value(fixed[memory.variable]))
                                                    : std::nullopt);
  add(std::move(first), 0);
  load(0, 0);
  if (!is_true(tape_->place_of(symbolic::conjunction(terms_, system.init)))) has_given_up_ = true;
}

void StateSearch::add_inputs(const TransitionSystem& system, const StepFunctions& steps,
                             const std::map<Term, Range>& ranges) {
  constexpr std::uint32_t kWidestListed = 6;
  for (const symbolic::SystemVariable& variable : system.variables) {
    const Term input = variable.current;
    const std::uint32_t bits = terms_.sort(input) == symbolic::kBool ? 1 : terms_.width(input);
    if (steps.next.contains(input) || (!ranges.contains(input) && (bits == 0 || bits > kWidestListed))) continue;
    const Range range = ranges.contains(input) ? ranges.at(input) : Range{0, (1 << bits) - 1};
    inputs_.push_back({input, tape_->place_of(input), range.low, range.high - range.low + 1});
    choices_ *= inputs_.back().count;
    if (choices_ <= kMostInputChoices) continue;
    has_given_up_ = true;
    return;
  }
}

void StateSearch::load(std::size_t state, std::size_t choice) {
  symbolic::Tape& tape = *tape_;
  constexpr std::size_t kWorkOfKeeping = 25;
  budget_.tick(kWorkOfKeeping + tape.size() / 2 + memories_.size());
  for (std::size_t at = 0; at < memories_.size(); ++at) tape[memories_[at].now] = (*states_[state].state)[at];
  for (const Input& input : inputs_) {
    tape[input.place] = input.low + static_cast<std::int64_t>(choice % input.count);
    choice /= input.count;
  }
  tape.run();
}

bool StateSearch::is_true(std::size_t place) {
  const symbolic::Tape::Value& value = (*tape_)[place];
  has_given_up_ = has_given_up_ || !value;
  return value && !value->is_zero();
}

void StateSearch::add(State state, std::size_t choice) {
  constexpr std::size_t kLongestNumber = 200;
  const auto [entry, is_new] = seen_.insert(std::move(state));
  if (!is_new) return;
  states_.push_back({&*entry, next_, choice});
  for (const symbolic::Tape::Value& value : *entry)
    has_given_up_ = has_given_up_ || (value && !value->as_int64() && value->text().size() > kLongestNumber);
  has_given_up_ = has_given_up_ || states_.size() * (memories_.size() + 4) > kMostValuesKept;
}

Path StateSearch::path_to(std::size_t state, std::size_t choice) {
  Path path;
  for (bool is_first = false; !is_first; choice = states_[state].choice, state = states_[state].parent) {
    is_first = state == 0;
    load(state, choice);
    Valuation& instant = path.emplace_back();
    const auto note = [&](Term variable, std::size_t place) {
      if (const symbolic::Tape::Value& value = (*tape_)[place])
        instant[variable] = terms_.constant(terms_.sort(variable), *value);
    };
    for (const Memory& memory : memories_) note(memory.variable, memory.now);
    for (const Input& input : inputs_) note(input.variable, input.place);
  }
  return {path.rbegin(), path.rend()};
}

std::map<std::size_t, Path> StateSearch::expand(const std::vector<bool>& open) {
  std::map<std::size_t, std::size_t> failures;  // The choice for each goal.
  for (std::size_t choice = 0; choice < choices_ && !has_given_up_; ++choice) {
    load(next_, choice);
    if ((*tape_)[is_within_] == symbolic::Number(0) || !is_true(is_state_)) continue;
    for (std::size_t goal = 0; goal < goals_.size(); ++goal) {
      if (open[goal] && !is_true(goals_[goal]) && !has_given_up_) failures.emplace(goal, choice);
    }
    if (!is_true(is_step_)) continue;
    State after;
    after.reserve(memories_.size());
    for (const Memory& memory : memories_) after.push_back((*tape_)[memory.next]);
    add(std::move(after), choice);
  }
  std::map<std::size_t, Path> paths;
  for (const auto& [goal, choice] : failures) paths[goal] = path_to(next_, choice);
  ++next_;
  return paths;
}

std::optional<Term> StateSearch::invariant() const {
  if (has_given_up_ || states_.size() > kMostStatesWritten) return std::nullopt;
  std::vector<Term> cases;
  for (const Reached& reached : states_) {
    std::vector<Term> facts;
    for (std::size_t at = 0; at < memories_.size(); ++at) {
      const Term variable = memories_[at].variable;
      if (const symbolic::Tape::Value& value = (*reached.state)[at])
        facts.push_back(terms_.equal(variable, terms_.constant(terms_.sort(variable), *value)));
    }
    cases.push_back(terms_.all(facts));
  }
  return terms_.any(cases);
}

}  // namespace piecewise::smt
