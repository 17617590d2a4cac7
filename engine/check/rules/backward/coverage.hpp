#pragma once

#include <memory>

#include "check/rules/backward/arithmetic.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// A union of cubes, which tells whether it contains another under all ways to match their elements. That is decided
/// here, by propagation and case splits. Z3 is asked only where `Arithmetic` is not sure, or the splits are too many.
class Coverage {
 public:
  Coverage(smt::Workspace& workspace, Embeddings& embeddings, Arithmetic& arithmetic)
      : workspace_(workspace), embeddings_(embeddings), arithmetic_(arithmetic) {}

  void add(const Cube& cube) { cubes_.push_back(cube); }
  /// May miss, but never errs in saying yes.
  bool covers(const Cube& cube);

 private:
  /// The first `cubes` of the union, over the elements of a cube of some size.
  struct Images {
    std::size_t cubes = 0;
    std::vector<Literals> all;
  };

  const std::vector<Literals>& images_for(const Sizes& sizes);
  std::vector<Literals> undecided_images(const Cube& cube);
  bool is_exhausted(Literals facts, std::vector<Literals> rest, std::size_t& splits_left);

  smt::Workspace& workspace_;
  Embeddings& embeddings_;
  Arithmetic& arithmetic_;
  std::vector<Cube> cubes_;
  std::map<Sizes, Images> images_;
  std::vector<std::uint64_t> possible_;  // By key, for the last cube; 0 but for the keys in `looked_up_`.
  std::vector<Term> looked_up_;
  std::unique_ptr<smt::Solver> solver_;
};

}  // namespace piecewise::rules
