#pragma once

#include <vector>

#include "base/budget.hpp"

// Turns are measured in work and not in time, so that a check goes the same way on every machine.
namespace piecewise {

/// The work of about a second.
constexpr std::uint64_t kWorkPerSecond = 10'000'000;

/// While it lives, the budget throws `TurnOver` after so much more work, or at the end of the turn around it.
class Turn {
 public:
  Turn(Budget& budget, std::uint64_t work);
  ~Turn() { budget_.turn_end_ = outer_end_; }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  bool is_outer_over() const { return budget_.spent() > outer_end_; }

 private:
  Budget& budget_;
  std::uint64_t outer_end_;
};

/// While it lives, work counts towards no turn. It is for what all properties need, such as the state space.
class SharedWork {
 public:
  explicit SharedWork(Budget& budget);
  ~SharedWork();
  SharedWork(const SharedWork&) = delete;
  SharedWork& operator=(const SharedWork&) = delete;

 private:
  Budget& budget_;
  std::uint64_t start_;
  std::uint64_t turn_end_;
};

/// Runs `task`, and abandons it after about `work`. True if it ran to its end.
bool within_turn(Budget& budget, std::uint64_t work, const std::function<void()>& task);

/// Runs an optional check, such as one for a warning, and abandons it when `work` or the budget runs out.
void try_briefly(Budget& budget, std::uint64_t work, const std::function<void()>& task);

/// Runs `task` to its end for each item, so that a hard item does not keep the others waiting. A task whose turn ends
/// is begun afresh later. Each gets one short turn; after that every turn is twice as long as the last one that did not
/// suffice, so few are begun often even where all are slow. `put_off` hears of each turn that ended.
void take_turns(Budget& budget, const std::vector<std::size_t>& items, const std::function<void(std::size_t)>& task,
                const std::function<void(std::size_t)>& put_off = {});

}  // namespace piecewise
