#include "base/turns.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace piecewise {

Turn::Turn(Budget& budget, std::uint64_t work) : budget_(budget), outer_end_(budget.turn_end_) {
  if (work < UINT64_MAX - budget.spent()) budget.turn_end_ = std::min(outer_end_, budget.spent() + work);
}

SharedWork::SharedWork(Budget& budget)
    : budget_(budget), start_(budget.spent()), turn_end_(std::exchange(budget.turn_end_, UINT64_MAX)) {}

SharedWork::~SharedWork() {
  budget_.turn_end_ = turn_end_ == UINT64_MAX ? turn_end_ : turn_end_ + (budget_.spent() - start_);
}

bool within_turn(Budget& budget, std::uint64_t work, const std::function<void()>& task) {
  const Turn turn(budget, work);
  try {
    task();
    return true;
  } catch (const TurnOver&) {
    if (turn.is_outer_over()) throw;
    return false;
  }
}

void try_briefly(Budget& budget, std::uint64_t work, const std::function<void()>& task) {
  within_budget([&] { within_turn(budget, work, task); });
}

void take_turns(Budget& budget, const std::vector<std::size_t>& items, const std::function<void(std::size_t)>& task,
                const std::function<void(std::size_t)>& put_off) {
  constexpr std::uint64_t kShortTurn = kWorkPerSecond / 3;
  std::deque<std::size_t> waiting(items.begin(), items.end());
  std::uint64_t long_turn = 2 * kWorkPerSecond;
  for (std::size_t turns = 0; !waiting.empty(); ++turns) {
    const std::size_t item = waiting.front();
    waiting.pop_front();
    const bool is_short = turns < items.size();
    const std::uint64_t work = is_short ? kShortTurn : long_turn;
    if (within_turn(budget, waiting.empty() ? UINT64_MAX : work, [&] { task(item); })) continue;
    if (put_off) put_off(item);
    waiting.push_back(item);
    if (!is_short) long_turn *= 2;
  }
}

}  // namespace piecewise
