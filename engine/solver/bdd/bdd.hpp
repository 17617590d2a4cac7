#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/budget.hpp"

// Each function has one diagram, so equality is a comparison of two numbers. `make` keeps that so: no node has equal
// children or a twin, its high edge is never complemented, and its children lie deeper in the order.
namespace piecewise::bdd {

/// Variables come in pairs, 2n and 2n + 1, which stay next to each other in the order: a state bit and its next value.
using Var = std::uint32_t;
/// Twice a node, plus one for its complement. Node 0 is true.
using Ref = std::uint32_t;

/// Thrown between two steps of an operation once the work has passed `Manager::pause_at`. All diagrams stay valid.
struct Paused {};
struct TooManyVariables : Exhausted {};

class Manager;

/// A Boolean function, which keeps its nodes alive. It must not outlive its manager.
class Bdd {
 public:
  Bdd() = default;
  Bdd(Manager& manager, Ref ref);
  Bdd(const Bdd& other);
  Bdd(Bdd&& other) noexcept : manager_(std::exchange(other.manager_, nullptr)), ref_(other.ref_) {}
  Bdd& operator=(Bdd other) noexcept {
    std::swap(manager_, other.manager_);
    std::swap(ref_, other.ref_);
    return *this;
  }
  ~Bdd();

  Ref ref() const { return ref_; }
  bool is_set() const { return manager_ != nullptr; }
  bool is_true() const { return ref_ == 0; }
  bool is_false() const { return ref_ == 1; }
  bool operator==(const Bdd& other) const { return ref_ == other.ref_; }

  Bdd operator~() const { return {*manager_, ref_ ^ 1}; }
  Bdd operator&(const Bdd& other) const;
  Bdd operator|(const Bdd& other) const { return ~(~*this & ~other); }
  Bdd same(const Bdd& other) const;
  bool meets(const Bdd& other) const { return !(*this & other).is_false(); }

 private:
  Manager* manager_ = nullptr;
  Ref ref_ = 1;
};

/// Reduced ordered BDDs with complement edges and a computed cache, after Brace, Rudell and Bryant ("Efficient
/// Implementation of a BDD Package"). It collects garbage between operations. When the live nodes have doubled it sifts
/// (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision Diagrams"), if need be in the middle of an
/// operation, which then starts again.
class Manager {
 public:
  explicit Manager(Budget& budget);
  Manager(const Manager&) = delete;
  Manager& operator=(const Manager&) = delete;

  /// Gives the even variable of a new pair, at the bottom of the order or at its top.
  Var add_pair(bool on_top = false);
  std::uint32_t variables() const { return level_of_.size(); }

  Bdd constant(bool value) { return {*this, value ? 0U : 1U}; }
  Bdd variable(Var var) { return cube({var}); }
  /// The conjunction of these variables, each negated where `values` is given and false for it.
  Bdd cube(std::vector<Var> vars, const std::vector<bool>* values = nullptr);

  Bdd both(const Bdd& left, const Bdd& right);
  Bdd same(const Bdd& left, const Bdd& right);
  /// Their conjunction, with the variables of the cube quantified away.
  Bdd exists_both(const Bdd& left, const Bdd& right, const Bdd& cube);
  Bdd exists(const Bdd& function, const Bdd& cube) { return exists_both(function, constant(true), cube); }
  /// Puts each variable's partner in its place. The function must not have both of a pair.
  Bdd swap_pairs(const Bdd& function);
  /// A function that agrees with this one inside `care`, and is often smaller (Coudert and Madre's "restrict").
  Bdd simplify(const Bdd& function, const Bdd& care);

  /// The nodes of a function, each after its children.
  std::vector<Ref> nodes_of(const Bdd& function) const;
  Var top(Ref ref) const { return nodes_[ref >> 1].var; }
  Ref low(Ref ref) const { return nodes_[ref >> 1].low ^ (ref & 1); }
  Ref high(Ref ref) const { return nodes_[ref >> 1].high ^ (ref & 1); }
  std::vector<Var> support(const Bdd& function) const;
  /// Values, by variable, that satisfy a function that is not false; they are false where it does not care.
  std::vector<bool> pick(const Bdd& function) const;
  bool holds(const Bdd& function, const std::vector<bool>& values) const;
  /// The number of solutions over `count` variables, which include the function's.
  double solutions(const Bdd& function, std::size_t count) const;

  void sift();
  std::size_t peak_nodes() const { return nodes_.size(); }

  std::uint64_t pause_at = UINT64_MAX;

 private:
  friend class Bdd;
  friend class Sifter;
  static constexpr Var kNoVar = UINT32_MAX;

  /// `high` is never a complement.
  struct Node {
    Var var = kNoVar;
    Ref low = 0;
    Ref high = 0;
    std::uint32_t next = 0;  // In its chain, or in the list of free nodes.
  };
  /// The unique table of one variable.
  struct Table {
    std::vector<std::uint32_t> chains = std::vector<std::uint32_t>(4, 0);
    std::uint32_t count = 0;
    std::uint32_t& chain(Ref low, Ref high) { return chains[mix(low, high, 0) & (chains.size() - 1)]; }
  };
  struct Entry {
    Ref first = 0;
    Ref second = 0;
    Ref third = 0;  // A cube, or one of the tags below.
    Ref result = 0;
  };
  enum Tag : Ref { kBoth = UINT32_MAX - 3, kSame, kSwap, kSimplify };
  struct Crowded {};

  static std::uint32_t mix(Ref first, Ref second, Ref third) {
    return (first * 0x9E3779B97F4A7C15ULL + second * 0xC2B2AE3D27D4EB4FULL + third * 0xD6E8FEB86659FD93ULL) >> 36;
  }
  std::uint32_t level(Ref ref) const { return ref < 2 ? UINT32_MAX : level_of_[top(ref)]; }

  // nodes.cpp
  Ref make(Var var, Ref low, Ref high);
  void link(std::uint32_t node);
  void resize(Table& table, std::size_t chains);
  void release(std::uint32_t node);
  void collect_garbage();
  void make_room();

  // operations.cpp
  Bdd apply(Ref first, Ref second, Ref third);
  Entry& entry(Ref first, Ref second, Ref third) { return cache_[mix(first, second, third) & (cache_.size() - 1)]; }
  bool recall(Ref first, Ref second, Ref third, Ref& result);
  Ref remember(Ref first, Ref second, Ref third, Ref result);
  void check_limits();
  std::pair<Ref, Ref> branches(Ref ref, Var var) const {
    return top(ref) == var ? std::pair(low(ref), high(ref)) : std::pair(ref, ref);
  }
  Ref do_both(Ref left, Ref right);
  Ref do_same(Ref left, Ref right);
  Ref do_exists(Ref left, Ref right, Ref cube);
  Ref do_swap(Ref function);
  Ref do_simplify(Ref function, Ref care);

  Budget& budget_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> handles_;  // By node: how many `Bdd`s hold it.
  mutable std::vector<bool> marks_;
  std::uint32_t free_ = 0;
  std::size_t used_ = 0;
  std::vector<Table> tables_;
  std::vector<std::uint32_t> level_of_;
  std::vector<Var> var_at_;
  std::vector<Entry> cache_;
  std::uint32_t misses_ = 0;
  std::size_t collect_at_;
  std::size_t sift_at_;
  std::size_t interrupt_at_ = SIZE_MAX;
};

inline Bdd::Bdd(Manager& manager, Ref ref) : manager_(&manager), ref_(ref) {
  ++manager.handles_[ref >> 1];
}

inline Bdd::Bdd(const Bdd& other) : manager_(other.manager_), ref_(other.ref_) {
  if (manager_ != nullptr) ++manager_->handles_[ref_ >> 1];
}

inline Bdd::~Bdd() {
  if (manager_ != nullptr) --manager_->handles_[ref_ >> 1];
}

}  // namespace piecewise::bdd
