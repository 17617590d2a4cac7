#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "solver/sat/literal.hpp"

namespace piecewise::sat {

/// The variables that wait for a decision, the most active first (VSIDS). A search starts with buckets by the
/// activity's exponent, which are coarse and take constant time. One that turns out hard moves to an exact heap.
class DecisionQueue {
 public:
  void add_var();
  /// Empties the queue and goes back to buckets.
  void clear();
  void use_heap();
  void bump(Var var);
  void decay() { increment_ *= 1 / 0.95; }

  void push(Var var) {
    if (place_[var] != kAbsent) return;
    if (exact_) return push_on_heap(var);
    const int bucket = bucket_of(var);
    buckets_[bucket].push_back(var);
    filled_ |= 1U << bucket;
    place_[var] = 0;
  }

  bool empty() const { return filled_ == 0 && heap_.empty(); }

  Var pop() {
    if (exact_) return pop_from_heap();
    const int bucket = std::countr_zero(filled_);
    const Var var = buckets_[bucket].back();
    buckets_[bucket].pop_back();
    if (buckets_[bucket].empty()) filled_ &= filled_ - 1;
    place_[var] = kAbsent;
    return var;
  }

 private:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;
  static constexpr int kBuckets = 32;

  static int exponent(double value) {
    std::uint64_t bits = 0;
    __builtin_memcpy(&bits, &value, sizeof bits);
    return static_cast<int>(bits >> 52);
  }

  /// Recent conflicts get a bucket for each doubling, and old ones share wider buckets.
  int bucket_of(Var var) const {
    const int age = exponent(increment_) + 5 - exponent(activity_[var]);
    if (age < 16) return age < 0 ? 0 : age;
    return age < 16 + 15 * 8 ? 16 + (age - 16) / 8 : kBuckets - 1;
  }

  void push_on_heap(Var var);
  Var pop_from_heap();
  void sift_up(std::uint32_t at);

  std::vector<double> activity_;
  std::vector<std::uint32_t> place_;  // In the heap; any value but kAbsent for one in a bucket.
  std::array<std::vector<Var>, kBuckets> buckets_;
  std::uint32_t filled_ = 0;  // A bit for each bucket that is not empty.
  std::vector<Var> heap_;
  bool exact_ = false;
  double increment_ = 1;
};

}  // namespace piecewise::sat
