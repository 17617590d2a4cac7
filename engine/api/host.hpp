#pragma once

#include <string>

#include "base/budget.hpp"
#include "solver/smt/backend.hpp"

namespace piecewise {

/// All that the engine knows of the world outside. The binding implements it for users, and tests do for themselves.
class Host : public Monitor, public smt::Backend {
 public:
  /// Takes one event of a running request, as JSON: the plan of its results, or one of them.
  virtual void send(const std::string& /*event*/) {}
};

}  // namespace piecewise
