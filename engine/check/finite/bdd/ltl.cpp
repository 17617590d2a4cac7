#include <algorithm>

#include "check/finite/bdd/temporal_checker.hpp"

namespace piecewise::finite {

/// The tableau of Clarke, Grumberg and Hamaguchi ("Another Look at LTL Model Checking"), with past operators. On a fair
/// path of the product, `now_[part]` holds of a step just where that subformula holds of the path from there.
class TemporalChecker::Tableau {
 public:
  Tableau(TemporalChecker& checker, const temporal::Formula& formula)
      : product(checker.with_compassion()), checker_(checker), manager_(checker.manager()) {
    for (temporal::Part part = 0; part < formula.size(); ++part) now_.push_back(meaning(formula[part]));
    const Bdd root = of_state(now_[formula.root]);
    product.initial = product.initial & ~root;
  }

  Product product;  // Starts where the formula is false.

 private:
  bool is_of_state(const Bdd& function) const {
    const std::vector<bdd::Var>& inputs = checker_.machine_.encoding.input_bits;
    const std::vector<bdd::Var> support = manager_.support(function);
    return std::none_of(support.begin(), support.end(), [&](bdd::Var var) {
      return var % 2 == 1 || std::binary_search(inputs.begin(), inputs.end(), var);
    });
  }

  /// The same as a function of the state alone: one that reads an input or a next value is guessed by a new bit.
  Bdd of_state(const Bdd& function) {
    if (is_of_state(function)) return function;
    Bdd guess = checker_.add_bit(product);
    product.conjuncts.push_back(guess.same(function));
    return guess;
  }

  /// Makes the bit say what `function` will be at the next step.
  void foretell(const Bdd& bit, const Bdd& function) {
    const Bdd later = manager_.swap_pairs(of_state(function));
    product.conjuncts.push_back(bit.same(later));
  }

  /// Makes the bit say what `function` was at the last step, and false at the first.
  void recall(const Bdd& bit, const Bdd& function) {
    product.initial = product.initial & ~bit;
    product.conjuncts.push_back(manager_.swap_pairs(bit).same(function));
  }

  Bdd meaning(const temporal::Formula::Node& node) {
    using temporal::Kind;
    if (node.kind == Kind::True) return manager_.constant(true);
    if (node.kind == Kind::Atom) return checker_.machine_.encoding.of(node.left);
    const Bdd& left = now_[node.left];
    const Bdd& right = now_[node.right];
    if (node.kind == Kind::Not) return ~left;
    if (node.kind == Kind::And) return left & right;
    if (node.kind == Kind::Same) return left.same(right);
    const Bdd bit = checker_.add_bit(product);
    const bool is_one_step = node.kind == Kind::Next || node.kind == Kind::Previous;
    Bdd result = is_one_step ? bit : right | (left & bit);
    if (node.kind == Kind::Previous || node.kind == Kind::Since) {
      recall(bit, is_one_step ? left : result);
    } else {
      foretell(bit, is_one_step ? left : result);
    }
    if (node.kind == Kind::Until) product.justice.push_back(~result | right);
    return result;
  }

  TemporalChecker& checker_;
  bdd::Manager& manager_;
  std::vector<Bdd> now_;
};

TemporalOutcome TemporalChecker::check_ltl(const temporal::Formula& formula) {
  const Product product = Tableau(*this, formula).product;
  const Relation relation = machine_.relation->extended(product.bits, product.conjuncts);
  const Bdd starts = machine_.initial & product.initial;
  Bdd reached = starts;
  for (Bdd front = starts; !front.is_false(); reached = reached | front) front = relation.image(front) & ~reached;
  const Bdd staying = can_stay(relation, reached, product.justice);
  if (!starts.meets(staying)) return {.holds = true};
  PathBuilder path(relation, starts);
  path.close_loop(staying, product.justice);
  return {.run = path.run(machine_.encoding)};
}

Bdd TemporalChecker::satisfying_ltl(const temporal::Formula& formula) {
  const Product product = Tableau(*this, formula).product;
  const Relation relation = machine_.relation->extended(product.bits, product.conjuncts);
  const Bdd staying = can_stay(relation, machine_.reached, product.justice);
  return machine_.reached & ~manager().exists_both(staying, product.initial, manager().cube(product.bits));
}

}  // namespace piecewise::finite
