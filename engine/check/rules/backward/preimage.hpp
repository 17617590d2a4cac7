#pragma once

#include "check/rules/backward/arithmetic.hpp"
#include "solver/smt/solver.hpp"

namespace piecewise::rules {

/// A cube that was found, and how many elements were dropped from it because it says nothing of them.
struct Found {
  Cube cube;
  std::size_t rule = 0;
  Sizes dropped;
};

/// Takes cubes one step back. The result may be too large, never too small: a universal guard is checked only for the
/// elements of the cube, and what a choice must satisfy is partly forgotten.
class Preimages {
 public:
  Preimages(smt::Workspace& workspace, const System& system, Embeddings& embeddings, Arithmetic& arithmetic);

  /// Cubes that cover the states of a closed formula.
  std::vector<Found> cubes_of(Term formula);
  std::vector<Found> predecessors(const Cube& cube);
  bool may_be_initial(const Cube& cube);

 private:
  /// A rule whose existential guards have become parameters.
  struct Prepared {
    std::vector<Term> parameters;
    Term guard;
    std::set<Term> choices;
    symbolic::Substitution before;
  };
  /// Elements for some parameters, old or new, and where that leaves the old ones.
  struct Placement {
    Sizes sizes;
    symbolic::Substitution renaming;
  };

  std::deque<Placement>& placements(const std::vector<Term>& parameters, const Sizes& sizes);
  Term over_elements(Term formula, const Sizes& sizes);
  void add_cubes(Term formula, const Sizes& sizes, const std::set<Term>& choices, std::size_t rule,
                 std::vector<Found>& into);
  std::vector<Term> witnesses_for(Term& formula);

  smt::Workspace& workspace_;
  Terms& terms_;
  const System& system_;
  Embeddings& embeddings_;
  Arithmetic& arithmetic_;
  Lifter lift_;
  std::deque<Prepared> rules_;
  std::map<std::pair<std::vector<Term>, Sizes>, std::deque<Placement>> placements_;
  std::map<std::pair<Term, Sizes>, Term> instances_;
  std::optional<smt::Solver> solver_;
};

}  // namespace piecewise::rules
