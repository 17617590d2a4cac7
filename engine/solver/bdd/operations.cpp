#include <algorithm>

#include "solver/bdd/bdd.hpp"

namespace piecewise::bdd {
namespace {

constexpr std::uint32_t kMissesPerCheck = 1024;

}  // namespace

Bdd Bdd::operator&(const Bdd& other) const {
  return manager_->both(*this, other);
}

Bdd Bdd::same(const Bdd& other) const {
  return manager_->same(*this, other);
}

Bdd Manager::both(const Bdd& left, const Bdd& right) {
  return apply(left.ref(), right.ref(), kBoth);
}

Bdd Manager::same(const Bdd& left, const Bdd& right) {
  return apply(left.ref(), right.ref(), kSame);
}

Bdd Manager::exists_both(const Bdd& left, const Bdd& right, const Bdd& cube) {
  return apply(left.ref(), right.ref(), cube.ref());
}

Bdd Manager::swap_pairs(const Bdd& function) {
  return apply(function.ref(), 0, kSwap);
}

Bdd Manager::simplify(const Bdd& function, const Bdd& care) {
  return apply(function.ref(), care.ref(), kSimplify);
}

Bdd Manager::apply(Ref first, Ref second, Ref third) {
  budget_.tick();
  if (used_ > collect_at_) make_room();
  while (true) {
    interrupt_at_ = 2 * collect_at_;
    try {
      if (third == kBoth) return {*this, do_both(first, second)};
      if (third == kSame) return {*this, do_same(first, second)};
      if (third == kSwap) return {*this, do_swap(first)};
      return {*this, third == kSimplify ? do_simplify(first, second) : do_exists(first, second, third)};
    } catch (const Crowded&) {
      sift();
      collect_at_ *= 2;
      make_room();
    }
  }
}

void Manager::check_limits() {
  misses_ = 0;
  budget_.tick(kMissesPerCheck / 2);
  if (budget_.work() > pause_at) throw Paused{};
  if (used_ > interrupt_at_) throw Crowded{};
}

inline bool Manager::recall(Ref first, Ref second, Ref third, Ref& result) {
  const Entry& known = entry(first, second, third);
  result = known.result;
  if (known.first == first && known.second == second && known.third == third) return true;
  if (++misses_ == kMissesPerCheck) check_limits();
  return false;
}

inline Ref Manager::remember(Ref first, Ref second, Ref third, Ref result) {
  entry(first, second, third) = {first, second, third, result};
  return result;
}

Ref Manager::do_both(Ref left, Ref right) {
  if (left > right) std::swap(left, right);
  if (left == 0 || left == right) return right;
  if (left == 1 || left == (right ^ 1)) return 1;
  Ref result = 0;
  if (recall(left, right, kBoth, result)) return result;
  const Var var = level_of_[top(left)] < level_of_[top(right)] ? top(left) : top(right);
  const auto [left_low, left_high] = branches(left, var);
  const auto [right_low, right_high] = branches(right, var);
  const Ref low = do_both(left_low, right_low);
  return remember(left, right, kBoth, make(var, low, do_both(left_high, right_high)));
}

Ref Manager::do_same(Ref left, Ref right) {
  const Ref flip = (left ^ right) & 1;
  left &= ~1U;
  right &= ~1U;
  if (left > right) std::swap(left, right);
  if (left == right) return flip;
  if (left == 0) return right ^ flip;
  Ref result = 0;
  if (recall(left, right, kSame, result)) return result ^ flip;
  const Var var = level_of_[top(left)] < level_of_[top(right)] ? top(left) : top(right);
  const auto [left_low, left_high] = branches(left, var);
  const auto [right_low, right_high] = branches(right, var);
  const Ref low = do_same(left_low, right_low);
  return remember(left, right, kSame, make(var, low, do_same(left_high, right_high))) ^ flip;
}

Ref Manager::do_exists(Ref left, Ref right, Ref cube) {
  if (left > right) std::swap(left, right);
  if (left == 1 || right == 1 || left == (right ^ 1)) return 1;
  if (left == right) left = 0;
  if (right == 0) return 0;
  const std::uint32_t first_level = std::min(level(left), level_of_[top(right)]);
  while (level(cube) < first_level) cube = high(cube);
  if (cube == 0) return do_both(left, right);
  Ref result = 0;
  if (recall(left, right, cube, result)) return result;
  const Var var = var_at_[first_level];
  const auto [left_low, left_high] = branches(left, var);
  const auto [right_low, right_high] = branches(right, var);
  const Ref low = do_exists(left_low, right_low, cube);
  if (top(cube) != var) {
    result = make(var, low, do_exists(left_high, right_high, cube));
  } else if (low == 0 || low == left_high || low == right_high) {
    result = low;
  } else {
    result = do_both(low ^ 1, do_exists(left_high, right_high, cube) ^ 1) ^ 1;
  }
  return remember(left, right, cube, result);
}

Ref Manager::do_swap(Ref function) {
  if (function < 2) return function;
  const Ref plain = function & ~1U;
  Ref result = 0;
  if (!recall(plain, 0, kSwap, result)) {
    const Ref swapped_low = do_swap(low(plain));
    result = remember(plain, 0, kSwap, make(top(plain) ^ 1, swapped_low, do_swap(high(plain))));
  }
  return result ^ (function & 1);
}

Ref Manager::do_simplify(Ref function, Ref care) {
  if (care < 2 || function < 2) return function;
  if (function >> 1 == care >> 1) return function ^ care;
  Ref result = 0;
  if (recall(function, care, kSimplify, result)) return result;
  const Var var = top(function);
  const auto [care_low, care_high] = branches(care, var);
  if (level(care) < level(function)) {
    result = do_simplify(function, do_both(low(care) ^ 1, high(care) ^ 1) ^ 1);
  } else if (care_low == 1 || care_high == 1) {
    result = care_low == 1 ? do_simplify(high(function), care_high) : do_simplify(low(function), care_low);
  } else {
    const Ref simpler_low = do_simplify(low(function), care_low);
    result = make(var, simpler_low, do_simplify(high(function), care_high));
  }
  return remember(function, care, kSimplify, result);
}

}  // namespace piecewise::bdd
