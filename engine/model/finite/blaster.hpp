#pragma once

#include <functional>
#include <unordered_map>

#include "model/finite/integers.hpp"

namespace piecewise::finite {

/// Turns the terms of a finite model into gates.
class Blaster {
 public:
  /// Gives the bits of a variable term. It is asked once for each that is not defined.
  using Leaves = std::function<aig::Edges(Term)>;
  /// Gives a term that stands for a variable term, or kNoTerm. Definitions must not be circular.
  using Definitions = std::function<Term(Term)>;

  Blaster(const Model& model, aig::Graph& graph, Leaves leaves, Definitions definitions = {})
      : model_(model), graph_(graph), leaves_(std::move(leaves)), definitions_(std::move(definitions)) {}

  const Signal& signal(Term root);
  aig::Edge edge(Term formula) { return signal(formula).bits[0]; }
  /// The code of a term's value in a domain that holds it. Where the term passes a variable on, so do the bits.
  aig::Edges code(Term root, const Domain& domain);

 private:
  Signal from_operands(Term term);
  Signal from_variable(Term variable);
  Signal from_integers(Term term);
  aig::Edges from_words(Term term);
  aig::Edges plain_code(Term term, const Domain& domain);

  const Model& model_;
  aig::Graph& graph_;
  Leaves leaves_;
  Definitions definitions_;
  std::unordered_map<Term, Signal> signals_;
  std::unordered_map<Term, aig::Edges> leaf_codes_;
};

}  // namespace piecewise::finite
