#pragma once

#include <map>

#include "model/rules/system.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// Picks the sizes of instances. An axiom may ask for many elements of one sort, or allow only few of another.
class SizeChooser {
 public:
  SizeChooser(smt::Workspace& workspace, const System& system) : workspace_(workspace), system_(system) {}

  /// The smallest instance with an initial state, with each sort then raised towards `wanted` as far as it still has
  /// one.
  std::optional<Sizes> near(std::uint32_t wanted);
  /// With one more element of a sort, if that instance has an initial state.
  std::optional<Sizes> grown(Sizes sizes, std::size_t sort);

 private:
  bool has_start(const Sizes& sizes);
  std::optional<Sizes> smallest();

  smt::Workspace& workspace_;
  const System& system_;
  std::map<Sizes, bool> has_start_;
};

}  // namespace piecewise::rules
