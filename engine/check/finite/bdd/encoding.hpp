#pragma once

#include "model/finite/blaster.hpp"
#include "solver/bdd/bdd.hpp"

namespace piecewise::finite {

using bdd::Bdd;

/// The BDD variables of a slice, and its formulas as BDDs. A variable that `x := e` fixes gets none.
class Encoding {
 public:
  /// Of a slice that is not whole, only the variables that it or `extra` names are encoded.
  Encoding(Model& model, const Slice& slice, Term extra, Budget& budget);

  Bdd of(Term formula);
  /// The initial states; and the conjuncts of a step, which lead only to proper states.
  Bdd initial_states();
  std::vector<Bdd> step_conjuncts();

  /// Of a whole model: what the values of BDD variables say of the model's.
  Valuation valuation(const std::vector<bool>& bits);
  /// A set of states as a formula.
  Term term_of(const Bdd& states);

  bdd::Manager manager;
  std::vector<bdd::Var> state_bits;
  std::vector<bdd::Var> input_bits;

 private:
  struct Bits {
    aig::Edges current;
    aig::Edges next;
  };

  void add_bit(std::uint32_t variable, std::uint32_t bit);
  /// The conjuncts of all these, each as a BDD.
  std::vector<Bdd> convert(const aig::Edges& edges);
  Bdd conjunction(const aig::Edges& edges);

  Model& model_;
  const Slice& slice_;
  aig::Graph graph_;
  Blaster blaster_;
  std::unordered_map<Term, Term> definitions_;
  std::map<std::uint32_t, Bits> bits_;  // By variable. The leaf of BDD variable v is node v + 1.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> owners_;  // By pair: the variable and its bit.
};

}  // namespace piecewise::finite
