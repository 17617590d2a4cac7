#include "model/finite/safety.hpp"

namespace piecewise::finite {

std::optional<Invariant> as_invariant(Model& model, const Property& property) {
  using temporal::Kind;
  const temporal::Formula& formula = property.formula;
  const temporal::Formula::Node& root = formula[formula.root];
  if (property.logic == Property::Logic::Invariant) return Invariant{root.left, property.on_steps};
  if (root.kind != Kind::Not || property.logic >= Property::Logic::Unsupported) return std::nullopt;
  const temporal::Formula::Node& sometime = formula[root.left];
  if (sometime.kind != Kind::Until && sometime.kind != Kind::ExistsUntil) return std::nullopt;
  const bool is_negated = formula[sometime.right].kind == Kind::Not;
  const temporal::Formula::Node& bad = formula[is_negated ? formula[sometime.right].left : sometime.right];
  if (sometime.left != temporal::Formula::kTruth || bad.kind != Kind::Atom) return std::nullopt;
  return Invariant{is_negated ? bad.left : model.terms.negation(bad.left), property.on_steps};
}

}  // namespace piecewise::finite
