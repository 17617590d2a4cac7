#pragma once

#include "lang/smv/instances.hpp"

namespace piecewise::smv {

/// Divides a model into the components of the geodesic method, and gives each its constraints.
///
/// They are the instances in `main`, and `main` itself if it has anything of its own; a `main` that only wraps one
/// instance gives way to it. With no instances, each variable is a component.
class Components {
 public:
  Components(Instances& instances, finite::Model& model);

  /// The components to which a formula written in `scope` belongs, and records whom they touch by it.
  std::vector<std::uint32_t> owners(const Instance& scope, Term formula, std::optional<std::uint32_t> target);

 private:
  std::uint32_t add(const std::string& name, Span span);
  void claim(Instance& instance, std::uint32_t component);

  finite::Model& model_;
  bool by_variable_ = false;
};

}  // namespace piecewise::smv
