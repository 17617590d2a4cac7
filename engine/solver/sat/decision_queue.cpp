#include "solver/sat/decision_queue.hpp"

namespace piecewise::sat {

void DecisionQueue::add_var() {
  activity_.push_back(0);
  place_.push_back(kAbsent);
}

void DecisionQueue::clear() {
  for (; filled_ != 0; filled_ &= filled_ - 1) {
    std::vector<Var>& bucket = buckets_[std::countr_zero(filled_)];
    for (const Var var : bucket) place_[var] = kAbsent;
    bucket.clear();
  }
  for (const Var var : heap_) place_[var] = kAbsent;
  heap_.clear();
  exact_ = false;
}

void DecisionQueue::use_heap() {
  if (exact_) return;
  while (filled_ != 0) push_on_heap(pop());
  exact_ = true;
}

void DecisionQueue::bump(Var var) {
  constexpr double kLargest = 1e100;
  activity_[var] += increment_;
  if (exact_ && place_[var] != kAbsent) sift_up(place_[var]);
  if (activity_[var] < kLargest) return;
  for (double& activity : activity_) activity /= kLargest;
  increment_ /= kLargest;
}

void DecisionQueue::push_on_heap(Var var) {
  heap_.push_back(var);
  sift_up(heap_.size() - 1);
}

void DecisionQueue::sift_up(std::uint32_t at) {
  const Var var = heap_[at];
  for (; at > 0 && activity_[heap_[(at - 1) / 2]] < activity_[var]; at = (at - 1) / 2) {
    heap_[at] = heap_[(at - 1) / 2];
    place_[heap_[at]] = at;
  }
  heap_[at] = var;
  place_[var] = at;
}

Var DecisionQueue::pop_from_heap() {
  const Var top = heap_.front();
  const Var last = heap_.back();
  heap_.pop_back();
  place_[top] = kAbsent;
  if (heap_.empty()) return top;
  std::uint32_t at = 0;
  for (std::uint32_t child = 1; child < heap_.size(); child = 2 * at + 1) {
    if (child + 1 < heap_.size() && activity_[heap_[child + 1]] > activity_[heap_[child]]) ++child;
    if (activity_[heap_[child]] <= activity_[last]) break;
    heap_[at] = heap_[child];
    place_[heap_[at]] = at;
    at = child;
  }
  heap_[at] = last;
  place_[last] = at;
  return top;
}

}  // namespace piecewise::sat
