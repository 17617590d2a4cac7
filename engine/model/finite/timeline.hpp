#pragma once

#include <deque>
#include <map>

#include "model/finite/blaster.hpp"
#include "solver/aig/encoder.hpp"

namespace piecewise::finite {

/// A SAT solver for formulas about consecutive states, each taken as it stands. It knows nothing of assignments or of
/// a search, so it serves certifiers, the simulator and the front end's checks.
class Timeline {
 public:
  Timeline(const Model& model, Budget& budget) : model_(model), graph_(budget), solver_(budget) {}

  /// The formula with its current variables at `step`, and its next ones a step later.
  sat::Lit literal(Term formula, std::size_t step);
  void require(Term formula, std::size_t step) { solver_.add_clause({literal(formula, step)}); }
  void require(const std::vector<Constraint>& constraints, std::size_t step);
  /// The bits of a variable. From now on they hold only proper codes.
  std::vector<sat::Lit> code(std::uint32_t variable, std::size_t step);
  sat::Solver& solver() { return solver_; }

  /// In the solver's solution.
  Number value(std::uint32_t variable, std::size_t step);

 private:
  const aig::Edges& bits(std::uint32_t variable, std::size_t step);

  const Model& model_;
  aig::Graph graph_;
  sat::Solver solver_;
  aig::Encoder encoder_{graph_, solver_};
  std::deque<Blaster> blasters_;
  std::map<std::pair<std::uint32_t, std::size_t>, aig::Edges> bits_;
};

}  // namespace piecewise::finite
