#pragma once

#include <map>

#include "model/markov/matrix.hpp"
#include "model/markov/program.hpp"

namespace piecewise::markov {

/// The reachable part of a program, be that a chain or an MDP. Its states are numbered breadth-first, the initial ones
/// first.
class Chain {
 public:
  /// The program must outlive the chain.
  Chain(const Program& program, Budget& budget);

  const Program& program() const { return program_; }
  std::uint32_t states() const { return store_.size(); }
  std::uint32_t initial_states() const { return initial_states_; }
  const Word* state(std::uint32_t index) const { return store_[index]; }
  std::optional<std::uint32_t> find(const Word* state) const { return store_.find(state); }
  const StateSet& deadlocks() const { return deadlocks_; }
  /// Commands that are enabled together, each pair with the first state in which they are.
  const std::map<Overlap, std::uint32_t>& overlaps() const { return overlaps_; }

  /// Probabilities or rates, one entry for each row and target. A deadlock has a loop of weight 1.
  const Matrix<double>& matrix() const { return matrix_; }
  /// The same entries as fractions. Throws `Inexact`.
  Matrix<Exact> exact_matrix(Budget& budget) const;
  /// In an MDP, the step that a row stands for. Null for the loop of a deadlock.
  const Synchronisation* source_of(std::uint32_t row) const { return sources_[row]; }

 private:
  const Program& program_;
  StateStore store_;
  std::uint32_t initial_states_ = 0;
  StateSet deadlocks_;
  std::map<Overlap, std::uint32_t> overlaps_;
  Matrix<double> matrix_;
  std::vector<const Synchronisation*> sources_;
};

/// What each state earns: per step, or in continuous time per unit of time. `with_steps` adds transition rewards, and
/// then there is one number for each row.
template <typename Real>
std::vector<Real> reward_rates(const Chain& chain, const RewardStructure& rewards, bool with_steps, Budget& budget);

/// A chain in discrete steps, each with exactly what it earns. It has the chain's rows, but steps between the same
/// states stay apart if they earn differently.
template <typename Real>
struct Steps {
  Matrix<Real> matrix;
  std::vector<std::uint32_t> earning;        // For each entry, an index into `earnings`.
  std::vector<std::vector<Exact>> earnings;  // For each of the structures that were asked for.
};

/// A step earns its source's state reward and its transition reward. A continuous chain becomes its jump chain; or,
/// if `uniformise` is set, gets loops that earn nothing until every state has the greatest exit rate.
template <typename Real>
Steps<Real> steps_of(const Chain& chain, const std::vector<std::uint32_t>& structures, bool uniformise, Budget& budget);

}  // namespace piecewise::markov
