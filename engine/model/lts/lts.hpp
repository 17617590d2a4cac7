#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/source.hpp"
#include "base/text.hpp"

namespace piecewise::lts {

using Action = std::uint32_t;
using StateId = std::uint32_t;

constexpr Action kTau = 0;
/// ERROR is a target of transitions, but not a state.
constexpr StateId kError = UINT32_MAX;

struct Move {
  Action action;
  StateId target;

  bool operator==(const Move&) const = default;
  bool operator<(const Move& other) const {
    return action != other.action ? action < other.action : target < other.target;
  }
};

using MoveLists = std::vector<std::vector<Move>>;

/// Numbers the names of actions. Tau is always there, as number 0.
class Alphabet {
 public:
  Alphabet() { add("tau"); }
  Action add(const std::string& name);
  std::optional<Action> find(const std::string& name) const;
  const std::string& operator[](Action action) const { return names_[action]; }
  Action size() const { return static_cast<Action>(names_.size()); }
  /// All but tau.
  Names visible() const { return {names_.begin() + 1, names_.end()}; }

 private:
  Names names_;
  std::unordered_map<std::string, Action> numbers_;
};

/// The moves of every state, sorted by action and without repeats.
class Transitions {
 public:
  Transitions() = default;
  explicit Transitions(MoveLists lists);

  void add_state(std::vector<Move> moves);
  StateId states() const { return static_cast<StateId>(first_.size() - 1); }
  std::size_t size() const { return moves_.size(); }
  std::span<const Move> all() const { return moves_; }
  std::span<const Move> from(StateId state) const {
    return all().subspan(first_[state], first_[state + 1] - first_[state]);
  }
  std::span<const Move> from(StateId state, Action action) const;
  std::uint32_t first_of(StateId state) const { return first_[state]; }

  bool operator==(const Transitions&) const = default;
  bool has_tau() const;
  bool reaches_error() const;
  /// A state with a choice between two targets of one action, and that action.
  std::optional<Move> find_nondeterminism() const;

 private:
  std::vector<std::uint32_t> first_{0};
  std::vector<Move> moves_;
};

/// Where a state comes from in the source, and its name there if it has one.
struct Landmark {
  std::string name;
  Span span;
};

/// A labelled transition system. State 0 is the initial one.
struct Lts {
  Alphabet alphabet;
  Transitions transitions;
  std::optional<StateId> end;       // Where it has finished, which is no deadlock.
  std::vector<Landmark> landmarks;  // Empty, or one for each state.

  StateId states() const { return transitions.states(); }
};

}  // namespace piecewise::lts
