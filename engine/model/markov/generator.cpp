#include "model/markov/generator.hpp"

#include <algorithm>
#include <cmath>

namespace piecewise::markov {
namespace {

constexpr double kSumTolerance = 1e-10;

}  // namespace

template <typename Real>
const std::vector<typename Generator<Real>::Outcome>& Generator<Real>::expand(const Word* state) {
  outcomes_.clear();
  overlap_.reset();
  std::int64_t choices = 0;
  try {
    for (const Synchronisation& synchronisation : program_.synchronisations) {
      const std::size_t first = outcomes_.size();
      const std::int64_t added = add_outcomes(synchronisation, state);
      for (std::size_t at = first; program_.has_choices && at < outcomes_.size(); ++at) outcomes_[at].choice += choices;
      choices += added;
    }
  } catch (const InputError& error) {
    fail_in(state, error.diagnostic);
  }
  if (choices > 1 && !program_.is_continuous && !program_.has_choices) {
    for (Outcome& outcome : outcomes_) outcome.weight = outcome.weight / Real(choices);
  }
  return outcomes_;
}

template <typename Real>
std::int64_t Generator<Real>::add_outcomes(const Synchronisation& synchronisation, const Word* state) {
  enabled_.clear();
  std::int64_t choices = 1;
  for (const std::vector<std::uint32_t>& group : synchronisation.groups) {
    const std::size_t before = enabled_.size();
    for (const std::uint32_t index : group) {
      if (program_.commands[index].guard.holds(state)) enabled_.push_back(&program_.commands[index]);
    }
    if (enabled_.size() == before) return 0;
    choices = std::min<std::int64_t>(choices * (enabled_.size() - before), INT32_MAX);
    enabled_.push_back(nullptr);
  }
  for (std::size_t at = 1; choices > 1 && at < enabled_.size(); ++at) {
    if (!overlap_ && enabled_[at - 1] && enabled_[at]) overlap_ = {enabled_[at - 1], enabled_[at]};
  }
  const std::size_t first = outcomes_.size();
  outcomes_.push_back({&synchronisation, nullptr, Real(1), 0});
  if (targets_.size() < outcomes_.size() * program_.words) targets_.resize(2 * outcomes_.size() * program_.words);
  for (std::uint32_t word = 0; word < program_.words; ++word) targets_[first * program_.words + word] = state[word];
  options_.clear();
  for (const Command* command : enabled_) {
    if (command)
      add_options(*command, state);
    else
      multiply_out(first, state);
  }
  return choices;
}

template <typename Real>
void Generator<Real>::add_options(const Command& command, const Word* state) {
  const char* noun = program_.is_continuous ? "rate" : "probability";
  const std::uint32_t rank = program_.has_choices && !options_.empty() ? options_.back().rank + 1 : 0;
  Real total = 0;
  for (const Branch& branch : command.branches) {
    const double weight = evaluate(branch.weight, state);
    if (!(weight >= 0) || std::isinf(weight))
      fail(branch.weight.span, fmt::format("this {} is {}", noun, weight), "it must be a number from 0 up");
    if constexpr (std::is_same_v<Real, double>) {
      if (weight > 0) options_.push_back({&command, &branch, weight, rank});
      total += weight;
    } else {
      const Exact exact = evaluate_exactly(branch.weight, state);
      if ((exact > 0) != (weight > 0)) throw Inexact{};
      if (weight > 0) options_.push_back({&command, &branch, exact, rank});
      total = total + exact;
    }
  }
  if (program_.is_continuous || total == Real(1)) return;
  if constexpr (std::is_same_v<Real, double>) {
    if (std::abs(total - 1) <= kSumTolerance) return;
    fail(command.span, fmt::format("the probabilities of this command sum to {:.12g}, not 1", total),
         "write a fraction such as 1/3, or the last one as 1 minus the others");
  } else {
    throw Inexact{};
  }
}

/// Combines each outcome from `first` on with each option of one more group.
template <typename Real>
void Generator<Real>::multiply_out(std::size_t first, const Word* state) {
  const std::size_t words = program_.words;
  const std::size_t count = outcomes_.size() - first;
  budget_.tick(count * options_.size());
  outcomes_.resize(first + count * options_.size());
  if (targets_.size() < outcomes_.size() * words) targets_.resize(2 * outcomes_.size() * words);
  // From the last option down, since the first one overwrites the originals.
  for (std::size_t place = options_.size(); place-- > 0;) {
    const Option& option = options_[place];
    for (std::size_t from = first; from < first + count; ++from) {
      const std::size_t to = from + place * count;
      const Outcome& before = outcomes_[from];
      outcomes_[to] = {before.source, before.command ? before.command : option.command, before.weight * option.weight,
                       before.choice * (options_.back().rank + 1) + option.rank};
      for (std::size_t word = 0; word < words; ++word) targets_[to * words + word] = targets_[from * words + word];
      apply_update(*option.branch, program_.variables, state, &targets_[to * words]);
    }
  }
  options_.clear();
}

template <typename Real>
Real Generator<Real>::sum(const std::vector<RewardItem>& items, const std::string& action, const Word* state,
                          const Word* next) const {
  Real total = 0;
  try {
    for (const RewardItem& item : items) {
      if (item.action != action || !item.guard.holds(state, next)) continue;
      const double value = evaluate(item.value, state, next);
      if (rewards_ == Rewards::Checked && (!(value >= 0) || std::isinf(value)))
        fail(item.value.span, fmt::format("this reward is {}", value), "a reward must be a number from 0 up");
      total = total + evaluate_as<Real>(item.value, state, next);
    }
  } catch (const InputError& error) {
    fail_in(state, error.diagnostic);
  }
  return total;
}

template <typename Real>
void Generator<Real>::fail_in(const Word* state, Diagnostic diagnostic) const {
  diagnostic.message += fmt::format(", in the state ({})", program_.describe(state));
  throw InputError{std::move(diagnostic)};
}

template class Generator<double>;
template class Generator<Exact>;

}  // namespace piecewise::markov
