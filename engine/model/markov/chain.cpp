#include "model/markov/chain.hpp"

#include <cfloat>
#include <map>
#include <utility>

#include "model/markov/generator.hpp"

namespace piecewise::markov {
namespace {

template <typename Real>
struct RowEntry {
  std::uint32_t target;
  std::uint32_t earning;
  Real weight;
  std::uint32_t choice = 0;
};

/// Sorts the entries of a state, and adds up the entries that differ only in weight.
template <typename Real>
void merge_row(std::vector<RowEntry<Real>>& row) {
  if (row.size() < 2) return;
  const auto key = [](const RowEntry<Real>& entry) {
    return std::pair((std::uint64_t{entry.choice} << 32) | entry.target, entry.earning);
  };
  std::sort(row.begin(), row.end(),
            [&](const RowEntry<Real>& left, const RowEntry<Real>& right) { return key(left) < key(right); });
  std::size_t kept = 0;
  for (std::size_t at = 1; at < row.size(); ++at) {
    if (key(row[at]) == key(row[kept]))
      row[kept].weight = row[kept].weight + row[at].weight;
    else
      row[++kept] = row[at];
  }
  row.resize(kept + 1);
}

template <typename Real>
Matrix<Real> empty_matrix(const Program& program) {
  Matrix<Real> matrix;
  if (program.has_choices) matrix.choices = {0};
  return matrix;
}

template <typename Real>
void add_state(const std::vector<RowEntry<Real>>& row, Matrix<Real>& matrix) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    matrix.add(row[at].target, row[at].weight);
    if (at + 1 == row.size() || row[at + 1].choice != row[at].choice) matrix.end_row();
  }
  matrix.end_state();
}

/// Adds the rows of one state, and returns its outcomes.
template <typename Real, typename NumberOf>
__attribute__((noinline)) const auto& add_rows(Generator<Real>& generator, const Word* state, const NumberOf& number_of,
                                               std::vector<RowEntry<Real>>& row, Matrix<Real>& matrix) {
  const auto& outcomes = generator.expand(state);
  row.clear();
  for (std::size_t at = 0; at < outcomes.size(); ++at)
    row.push_back({number_of(generator.target(at)), 0, outcomes[at].weight, outcomes[at].choice});
  if (outcomes.empty()) row.push_back({matrix.states(), 0, Real(1)});
  merge_row(row);
  add_state(row, matrix);
  return outcomes;
}

/// Numbers what steps earn. Rewards are fractions, so that 0.1 + 0.2 meets a bound of 0.3.
class Earnings {
 public:
  Earnings(const Program& program, const std::vector<std::uint32_t>& structures, Budget& budget)
      : program_(program), structures_(structures), budget_(budget) {}

  std::uint32_t nothing() { return number_of(std::vector<Exact>(structures_.size())); }

  /// Of a step, or without `next` of the loop of a deadlock.
  std::uint32_t of(const Word* state, const std::string& action, const Word* next) {
    if (structures_.empty() && !all.empty()) return 0;
    std::vector<Exact> amounts;
    for (const std::uint32_t index : structures_) {
      const RewardStructure& rewards = program_.rewards[index];
      amounts.push_back(sum(rewards.on_states, "", state, next) +
                        (next ? sum(rewards.on_steps, action, state, next) : 0));
    }
    return number_of(amounts);
  }

  std::vector<std::vector<Exact>> all;

 private:
  Exact sum(const std::vector<RewardItem>& items, const std::string& action, const Word* state, const Word* next) {
    Exact total = 0;
    for (const RewardItem& item : items) {
      budget_.tick();
      if (item.action != action || !item.guard.holds(state, next)) continue;
      try {
        total = total + evaluate_exactly(item.value, state, next);
      } catch (const Inexact&) {
        throw Exhausted{"a reward is no fraction, so it cannot be compared with a bound"};
      }
    }
    return total;
  }

  std::uint32_t number_of(const std::vector<Exact>& amounts) {
    const auto [entry, is_new] = numbers_.try_emplace(amounts, all.size());
    if (is_new) all.push_back(amounts);
    return entry->second;
  }

  const Program& program_;
  const std::vector<std::uint32_t>& structures_;
  Budget& budget_;
  std::map<std::vector<Exact>, std::uint32_t> numbers_;
};

template <typename Real>
Real exit_rate(Generator<Real>& generator, const Word* state) {
  Real rate = 0;
  for (const auto& outcome : generator.expand(state)) rate = rate + outcome.weight;
  return rate;
}

/// Rounding must not leave a loop where a state's rate is the greatest already.
template <typename Real>
bool is_clearly_below(const Real& rate, const Real& greatest) {
  if constexpr (std::is_same_v<Real, double>)
    return rate < greatest * (1 - 64 * DBL_EPSILON);
  else
    return rate < greatest;
}

}  // namespace

Chain::Chain(const Program& program, Budget& budget)
    : program_(program), store_(program.words), matrix_(empty_matrix<double>(program)) {
  const std::vector<Word> initial = program.initial_states(budget);
  for (std::size_t at = 0; at < initial.size(); at += program.words) store_.add(&initial[at]);
  initial_states_ = store_.size();
  const Activity activity(budget, [&] { return "built " + counted(states(), "state"); });
  Generator<double> generator(program, budget);
  std::vector<RowEntry<double>> row;
  const auto number_of = [&](const Word* target) { return store_.add(target); };
  for (std::uint32_t next = 0; next < states(); ++next) {
    budget.tick(2);
    const auto& outcomes = add_rows(generator, state(next), number_of, row, matrix_);
    deadlocks_.push_back(outcomes.empty());
    if (program.has_choices) {
      sources_.resize(matrix_.rows());
      for (const auto& outcome : outcomes) sources_[matrix_.first_row(next) + outcome.choice] = outcome.source;
    } else if (!program.is_continuous && generator.overlap()) {
      overlaps_.try_emplace(*generator.overlap(), next);
    }
  }
}

Matrix<Exact> Chain::exact_matrix(Budget& budget) const {
  Generator<Exact> generator(program_, budget);
  std::vector<RowEntry<Exact>> row;
  Matrix<Exact> matrix = empty_matrix<Exact>(program_);
  const auto number_of = [&](const Word* target) { return find(target).value(); };
  for (std::uint32_t next = 0; next < states(); ++next) {
    budget.tick(100);
    add_rows(generator, state(next), number_of, row, matrix);
  }
  return matrix;
}

template <typename Real>
std::vector<Real> reward_rates(const Chain& chain, const RewardStructure& rewards, bool with_steps, Budget& budget) {
  Generator<Real> generator(chain.program(), budget);
  std::vector<Real> rates;
  for (std::uint32_t index = 0; index < chain.states(); ++index) {
    budget.tick();
    const Word* state = chain.state(index);
    const std::size_t first = rates.size();
    rates.resize(with_steps ? chain.matrix().first_row(index + 1) : index + 1, generator.state_reward(rewards, state));
    if (!with_steps || rewards.on_steps.empty()) continue;
    if (chain.program().has_choices && !rewards.names_target) {
      for (std::size_t row = first; row < rates.size() && chain.source_of(row); ++row)
        rates[row] = rates[row] + generator.action_reward(rewards, state, chain.source_of(row)->action);
      continue;
    }
    const auto& outcomes = generator.expand(state);
    for (std::size_t at = 0; at < outcomes.size(); ++at) {
      Real& rate = rates[first + outcomes[at].choice];
      rate = rate + outcomes[at].weight * generator.step_reward(rewards, state, at);
    }
  }
  return rates;
}

template <typename Real>
Steps<Real> steps_of(const Chain& chain, const std::vector<std::uint32_t>& structures, bool uniformise,
                     Budget& budget) {
  // For its check that no reward is negative.
  for (const std::uint32_t index : structures)
    reward_rates<double>(chain, chain.program().rewards[index], true, budget);
  Generator<Real> generator(chain.program(), budget);
  Earnings earnings(chain.program(), structures, budget);
  Real greatest = 0;
  for (std::uint32_t index = 0; uniformise && index < chain.states(); ++index)
    greatest = std::max(greatest, exit_rate(generator, chain.state(index)));
  Steps<Real> steps{empty_matrix<Real>(chain.program())};
  std::vector<RowEntry<Real>> row;
  for (std::uint32_t index = 0; index < chain.states(); ++index) {
    budget.tick(4);
    const Word* state = chain.state(index);
    const auto& outcomes = generator.expand(state);
    Real rate = 0;
    row.clear();
    for (std::size_t at = 0; at < outcomes.size(); ++at) {
      row.push_back({*chain.find(generator.target(at)),
                     earnings.of(state, outcomes[at].source->action, generator.target(at)), outcomes[at].weight,
                     outcomes[at].choice});
      rate = rate + outcomes[at].weight;
    }
    if (is_clearly_below(rate, greatest))
      row.push_back({index, earnings.nothing(), greatest - std::exchange(rate, greatest)});
    if (row.empty())
      row.push_back({index, uniformise ? earnings.nothing() : earnings.of(state, "", nullptr), rate = Real(1)});
    merge_row(row);
    for (RowEntry<Real>& entry : row) {
      if (!chain.program().has_choices) entry.weight = entry.weight / rate;
      steps.earning.push_back(entry.earning);
    }
    add_state(row, steps.matrix);
  }
  steps.earnings = std::move(earnings.all);
  return steps;
}

template std::vector<double> reward_rates(const Chain&, const RewardStructure&, bool, Budget&);
template std::vector<Exact> reward_rates(const Chain&, const RewardStructure&, bool, Budget&);
template Steps<double> steps_of(const Chain&, const std::vector<std::uint32_t>&, bool, Budget&);
template Steps<Exact> steps_of(const Chain&, const std::vector<std::uint32_t>&, bool, Budget&);

}  // namespace piecewise::markov
