#include "base/budget.hpp"

#include <utility>

#include "base/text.hpp"

namespace piecewise {

Budget::Budget(Monitor& monitor, Allowance allowance)
    : monitor_(&monitor), allowance_(allowance), start_(monitor.seconds()) {}

double Budget::elapsed() const {
  return monitor_ ? monitor_->seconds() - start_ : 0;
}

void Budget::poll() {
  constexpr std::uint64_t kWorkBetweenPolls = 4096;
  constexpr double kSecondsBetweenReports = 0.1;
  if (monitor_) {
    const double now = elapsed();
    if (now > allowance_.seconds) give_up(fmt::format("out of time after {:g} s", allowance_.seconds));
    if (monitor_->bytes_in_use() > allowance_.bytes) {
      give_up(fmt::format("out of memory at {} MiB", allowance_.bytes >> 20));
    }
    if (describe_ && now - last_report_ >= kSecondsBetweenReports) {
      last_report_ = now;
      monitor_->progress(describe_());
    }
  }
  next_poll_ = work_ + kWorkBetweenPolls;
  if (spent() > turn_end_) throw TurnOver{};
}

void Budget::give_up(const std::string& reason) const {
  throw Exhausted{describe_ ? fmt::format("{} ({})", reason, describe_()) : reason};
}

Activity::Activity(Budget& budget, std::function<std::string()> describe)
    : budget_(budget), outer_(std::exchange(budget.describe_, std::move(describe))) {}

Activity::~Activity() {
  budget_.describe_ = std::move(outer_);
}

}  // namespace piecewise
