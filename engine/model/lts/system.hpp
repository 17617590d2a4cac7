#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "base/figure.hpp"
#include "model/lts/lts.hpp"

namespace piecewise::lts {

struct Component {
  std::string name;
  std::shared_ptr<const Lts> lts;
  Span span;
  bool is_property = false;
  std::string member;  // The member of the composite, as written, that it is or belongs to.
};

/// The state of each component.
using Locals = std::vector<StateId>;

/// One step of a system. If any component goes to `kError`, the system has reached ERROR.
struct SystemMove {
  Action action = kTau;
  Locals target;
  std::uint32_t mover = 0;  // Who takes a tau step.
};

/// Steps from the initial state.
using Run = std::vector<SystemMove>;

bool is_error(const Locals& state);

/// An action that a nested composite hides keeps a name with this sign, if its processes are left side by side. To
/// everything outside the composite it is tau.
constexpr char kPrivateSign = '#';
inline bool is_private(const std::string& action) {
  return action.find(kPrivateSign) != std::string::npos;
}

/// Components in parallel: all that have an action in their alphabet take it together. This class is the plain
/// semantics, for certifiers and the simulator; `Product` is the fast one.
class System {
 public:
  using ActionTest = std::function<bool(const std::string& action)>;

  explicit System(std::vector<Component> components);

  /// Wherever a preferred action is possible, the others are not.
  void prefer(const ActionTest& is_preferred, bool tau_is_preferred);
  void hide(const ActionTest& is_hidden);

  const std::vector<Component>& components() const { return components_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(components_.size()); }
  const Alphabet& alphabet() const { return alphabet_; }
  /// A component's transitions, with actions numbered as in `alphabet()`.
  const Transitions& transitions(std::uint32_t component) const { return transitions_[component]; }
  const std::vector<std::uint32_t>& participants(Action action) const { return participants_[action]; }
  bool has_priority() const { return !preferred_.empty(); }
  bool is_preferred(Action action) const { return has_priority() && preferred_[action]; }
  bool is_hidden(Action action) const { return hidden_[action]; }

  Locals initial() const { return Locals(components_.size(), 0); }
  std::vector<SystemMove> moves(const Locals& state) const;
  bool can_end() const { return can_end_; }
  /// Whether a state without moves counts as finished rather than deadlocked.
  bool has_ended(const Locals& state) const;

 private:
  void add_joint_moves(const Locals& state, Action action, std::vector<SystemMove>& moves) const;
  bool enders_cover_the_rest() const;

  std::vector<Component> components_;
  Alphabet alphabet_;
  std::vector<Transitions> transitions_;
  std::vector<std::vector<std::uint32_t>> participants_;
  std::vector<bool> preferred_;
  std::vector<bool> hidden_;
  bool can_end_ = false;
};

}  // namespace piecewise::lts
