#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <new>
#include <optional>
#include <string>

namespace piecewise {

/// What the engine needs of the world to bound its work. The default knows no time and no memory.
class Monitor {
 public:
  virtual ~Monitor() = default;
  virtual double seconds() { return 0; }
  virtual std::uint64_t bytes_in_use() { return 0; }
  virtual void progress(const std::string& /*message*/) {}
};

/// Thrown by a `Budget` that has run out. `within_budget` turns it into the reason for an `unknown`.
struct Exhausted {
  std::string reason;
};

/// Thrown by a `Budget` at the end of a turn, and caught by `within_turn` alone.
struct TurnOver {};

struct Allowance {
  double seconds = std::numeric_limits<double>::infinity();
  std::uint64_t bytes = std::numeric_limits<std::uint64_t>::max();
};

/// Time and memory for one request. Every loop whose length depends on the model calls `tick`.
class Budget {
 public:
  Budget() = default;  // Without limits.
  Budget(Monitor& monitor, Allowance allowance);

  /// Counts work, in units of roughly 100 ns, and now and then polls.
  void tick(std::uint32_t work = 1) {
    work_ += work;
    if (work_ >= next_poll_) poll();
  }

  /// Throws `Exhausted` if time or memory has run out, and reports progress when that is due.
  void poll();

  /// All ticks so far: a clock that is the same on every machine, for procedures that take turns.
  std::uint64_t work() const { return work_; }
  /// Counts what another solver has done, in the same units. It brings the end of a turn nearer, and is not in `work`.
  void charge(std::uint64_t work) { charged_ += work; }
  double elapsed() const;

 private:
  friend class Activity;
  friend class Turn;
  friend class SharedWork;
  std::uint64_t spent() const { return work_ + charged_; }
  [[noreturn]] void give_up(const std::string& reason) const;

  Monitor* monitor_ = nullptr;
  Allowance allowance_;
  double start_ = 0;
  double last_report_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t charged_ = 0;
  std::uint64_t turn_end_ = UINT64_MAX;
  std::function<std::string()> describe_;
};

/// While it lives, says how far the work has got ("exploring: 1,200 states"), for progress and for an `unknown`.
class Activity {
 public:
  Activity(Budget& budget, std::function<std::string()> describe);
  ~Activity();
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;

 private:
  Budget& budget_;
  std::function<std::string()> outer_;
};

/// Runs `work`. Returns nothing if it ran to its end, and else the reason why time or memory stopped it.
template <typename Work>
std::optional<std::string> within_budget(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Exhausted& exhausted) {
    return exhausted.reason;
  } catch (const std::bad_alloc&) {
    return "out of memory";
  }
}

}  // namespace piecewise
