#include "api/fsp/in_turns.hpp"

#include <cmath>

#include "api/fsp/monolithic.hpp"
#include "api/fsp/recursive.hpp"
#include "api/fsp/stepwise.hpp"
#include "base/turns.hpp"

namespace piecewise::fsp {
namespace {

constexpr std::uint64_t kFirstTurnOfWhole = kWorkPerSecond / 5;
/// The product is built to its end if it is known to have no more states than this.
constexpr double kStatesWithinReach = 3e7;
/// Until the product has this many states, the other methods get only a small share of the time.
constexpr lts::StateId kLargeProduct = 5'000'000;

class Turns {
 public:
  Turns(const Questions& questions, const Context& context, Report& report)
      : questions_(questions), context_(context), report_(report), pieces_(questions, context, report) {}

  void run() {
    whole_.emplace(questions_, context_, report_);
    for (std::uint64_t turn = kFirstTurnOfWhole; !has_reduced_; turn += turn / 2) {
      if (advance_whole(turn)) return;
      const std::uint64_t share = !whole_ || whole_->states() > kLargeProduct || is_wide() ? turn : turn / 12;
      has_reduced_ = take_turn(is_stepwise_in_, share, [&] { pieces_.decide_deadlock_and_safety(); });
      if (report_.is_open(Questions::kSafety))
        take_turn(is_learner_in_, share / 2,
                  [&] { decide_recursively(questions_.system, Questions::kSafety, context_, report_); });
      if (!whole_ && !is_stepwise_in_ && (!is_learner_in_ || !report_.is_open(Questions::kSafety)))
        throw Exhausted{reason_};
    }
    if (pieces_.most_states() <= kStatesWithinReach && advance_whole(UINT64_MAX)) return;
    bool has_judged = false;
    for (std::uint64_t turn = kWorkPerSecond; !has_judged && is_stepwise_in_; turn *= 2) {
      has_judged = take_turn(is_stepwise_in_, turn, [&] { pieces_.decide_progress(); });
      if (!has_judged && advance_whole(turn / 2)) return;
    }
    if (has_judged && questions_.assertions.empty()) return;
    if (!advance_whole(UINT64_MAX)) throw Exhausted{reason_};
  }

 private:
  /// Whether the processes have so many states side by side that the product is seldom within reach.
  bool is_wide() const {
    constexpr double kWideBits = 56;
    double bits = 0;
    for (const lts::Component& component : questions_.system.components()) bits += std::log2(component.lts->states());
    return bits > kWideBits;
  }

  /// True if it has answered everything. A product that runs out of memory makes room for the others.
  bool advance_whole(std::uint64_t work) {
    bool is_complete = false;
    const std::optional<std::string> stopped =
        whole_ ? within_budget([&] { is_complete = whole_->explore(work); }) : std::nullopt;
    if (is_complete) whole_->finish();
    if (stopped) {
      reason_ = *stopped;
      whole_.reset();
    }
    return is_complete;
  }

  /// True if the task ran to its end. A method that runs out of memory or time is out.
  bool take_turn(bool& is_in, std::uint64_t work, const std::function<void()>& task) {
    bool is_done = false;
    if (is_in) is_in = !within_budget([&] { is_done = within_turn(context_.budget, work, task); });
    return is_done;
  }

  const Questions& questions_;
  const Context& context_;
  Report& report_;
  std::optional<WholeCheck> whole_;
  StepwiseCheck pieces_;
  bool has_reduced_ = false;
  bool is_stepwise_in_ = true;
  bool is_learner_in_ = true;
  std::string reason_;  // Why the product was given up.
};

}  // namespace

void check_in_turns(const Questions& questions, const Context& context, Report& report) {
  if (questions.system.has_priority() || questions.system.size() < 3)
    return WholeCheck(questions, context, report).finish();
  Turns(questions, context, report).run();
}

}  // namespace piecewise::fsp
