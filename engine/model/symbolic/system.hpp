#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/source.hpp"
#include "logic/terms/terms.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::symbolic {

constexpr std::uint32_t kNoComponent = UINT32_MAX;
constexpr std::uint32_t kNoVariable = UINT32_MAX;

/// A variable of a transition system. Its name is that of the term `current`.
struct SystemVariable {
  Term current = kNoTerm;
  Term next = kNoTerm;  // kNoTerm for an input, which belongs to a step and not to a state.
  Span span;
  std::uint32_t component = kNoComponent;

  bool is_input() const { return next == kNoTerm; }
};

struct Constraint {
  Term formula = kTrue;
  Span span;
  std::uint32_t component = kNoComponent;

  /// Optional: the formula is an assignment to this variable (in `trans`, to its next value), and allows just the
  /// values of `function`. If it `chooses` among several, the function reads a free variable to do so.
  std::uint32_t assigns = kNoVariable;
  Term function = kNoTerm;
  bool chooses = false;
};

struct Component {
  std::string name;
  Span span;
};

/// A path starts in a state that satisfies all of `init`, each of its steps satisfies all of `trans`, and each of its
/// states all of `invar`. Only `trans` may name inputs and next variables. A variable that the system does not list is
/// a parameter, with one value along the whole path.
struct TransitionSystem {
  std::vector<SystemVariable> variables;
  std::vector<Constraint> init;
  std::vector<Constraint> trans;
  std::vector<Constraint> invar;
  std::vector<Component> components;

  /// These two give a copy of what they added.
  SystemVariable add_state(Terms& terms, const std::string& name, Sort sort, Span span = {},
                           std::uint32_t component = kNoComponent);
  SystemVariable add_input(Terms& terms, const std::string& name, Sort sort, Span span = {},
                           std::uint32_t component = kNoComponent);
};

Term conjunction(Terms& terms, const std::vector<Constraint>& constraints);

}  // namespace piecewise::symbolic
