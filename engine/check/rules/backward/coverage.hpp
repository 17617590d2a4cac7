#pragma once

#include <memory>

#include "check/rules/backward/cube.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// A union of cubes, which tells whether it contains another under all ways to match their elements. Enums, Booleans
/// and equalities are decided here, by propagation and case splits; Z3 is asked only about a cube with arithmetic.
class Coverage {
 public:
  Coverage(smt::Workspace& workspace, Embeddings& embeddings) : workspace_(workspace), embeddings_(embeddings) {}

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
  bool is_exhausted(Literals facts, std::vector<Literals> rest, std::size_t& splits_left);

  smt::Workspace& workspace_;
  Embeddings& embeddings_;
  std::vector<Cube> cubes_;
  std::map<Sizes, Images> images_;
  std::vector<std::uint64_t> possible_;  // By key, during `covers`; 0 where not looked up yet.
  std::unique_ptr<smt::Solver> solver_;
};

}  // namespace piecewise::rules
