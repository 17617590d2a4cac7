#include "check/finite/bdd/temporal_checker.hpp"

namespace piecewise::finite {

using temporal::Kind;
using temporal::Part;

/// The states that satisfy each subformula (Clarke, Emerson and Sistla), and a path that explains the result (Clarke,
/// Grumberg, McMillan and Zhao, "Efficient Generation of Counterexamples and Witnesses in Symbolic Model Checking").
class TemporalChecker::Ctl {
 public:
  Ctl(TemporalChecker& checker, const temporal::Formula& formula)
      : checker_(checker), machine_(checker.machine_), formula_(formula), fair_(checker.fair_states()) {
    for (Part part = 0; part < formula.size(); ++part) {
      sets_.push_back(states_of(formula[part]));
      shows_true_.push_back(has_path(formula[part], true));
      shows_false_.push_back(has_path(formula[part], false));
    }
  }

  const Bdd& satisfying() const { return sets_[formula_.root]; }

  TemporalOutcome outcome() {
    const Bdd starts = machine_.initial & fair_;
    const Bdd failing = starts & ~sets_[formula_.root];
    TemporalOutcome outcome{failing.is_false(), !failing.is_false() && failing != starts};
    if (outcome.holds && (starts.is_false() || !shows(formula_.root, true))) return outcome;

    PathBuilder path(*machine_.relation, outcome.holds ? starts : failing);
    Claim claim{formula_.root, outcome.holds};
    while (!path.has_loop() && shows(claim.part, claim.value)) claim = follow(claim, path);
    // Where a path can get stuck or be unfair, only a fair loop shows that this one counts.
    if (!path.has_loop() && !checker_.model_.never_blocks()) stay_in(fair_, path);
    outcome.run = path.run(machine_.encoding);
    outcome.truths.resize(sets_.size());
    for (const std::vector<bool>& values : path.values()) {
      for (Part part = 0; part < sets_.size(); ++part) {
        const bool holds = checker_.manager().holds(sets_[part], values);
        outcome.truths[part].push_back(holds ? temporal::Truth::True : temporal::Truth::False);
      }
    }
    return outcome;
  }

 private:
  /// That a subformula has a value at the end of the path.
  struct Claim {
    Part part = 0;
    bool value = true;
  };

  /// All sets are of fair states, since no other is ever on a path that counts.
  Bdd states_of(const temporal::Formula::Node& node) {
    const Relation& relation = *machine_.relation;
    switch (node.kind) {
      case Kind::Atom:
        return fair_ & machine_.encoding.of(node.left);
      case Kind::Not:
        return fair_ & ~sets_[node.left];
      case Kind::And:
        return sets_[node.left] & sets_[node.right];
      case Kind::Same:
        return fair_ & sets_[node.left].same(sets_[node.right]);
      case Kind::ExistsNext:
        return fair_ & relation.preimage(sets_[node.left], checker_.manager().constant(true));
      case Kind::ExistsUntil:
        return can_reach(relation, sets_[node.left], sets_[node.right]);
      case Kind::ExistsAlways:
        return checker_.fairly_always(sets_[node.left]);
      default:
        return fair_;
    }
  }

  bool shows(Part part, bool value) const { return value ? shows_true_[part] : shows_false_[part]; }

  /// Whether going on along some path can help to show that the node has this value.
  bool has_path(const temporal::Formula::Node& node, bool value) const {
    if (node.kind == Kind::True || node.kind == Kind::Atom) return false;
    if (node.kind == Kind::Not) return shows(node.left, !value);
    if (node.kind == Kind::And) return shows(node.left, value) || shows(node.right, value);
    if (node.kind != Kind::Same) return value;
    return shows(node.left, true) || shows(node.left, false) || shows(node.right, true) || shows(node.right, false);
  }

  void stay_in(const Bdd& states, PathBuilder& path) {
    path.close_loop(checker_.fairly_always(states), checker_.justice_);
  }

  /// An operand whose value at the end of the path explains the claim, by preference one that a path can show.
  Claim choose_operand(Claim claim, PathBuilder& path) {
    const temporal::Formula::Node& node = formula_[claim.part];
    for (const Part operand : {node.left, node.right}) {
      for (const bool value : {true, false}) {
        const Bdd states = value ? sets_[operand] : ~sets_[operand];
        const bool explains = node.kind == Kind::Same || value == claim.value;
        if (!explains || !shows(operand, value) || !path.end().meets(states)) continue;
        path.narrow(states);
        return {operand, value};
      }
    }
    return {};
  }

  Claim follow(Claim claim, PathBuilder& path) {
    const temporal::Formula::Node& node = formula_[claim.part];
    switch (node.kind) {
      case Kind::Not:
        return {node.left, !claim.value};
      case Kind::ExistsNext:
        path.step(checker_.manager().constant(true), sets_[node.left]);
        return {node.left};
      case Kind::ExistsUntil:
        path.walk(sets_[node.left], sets_[node.right]);
        return {node.right};
      case Kind::ExistsAlways:
        stay_in(sets_[claim.part], path);
        return {};
      default:
        return choose_operand(claim, path);
    }
  }

  TemporalChecker& checker_;
  Machine& machine_;
  const temporal::Formula& formula_;
  Bdd fair_;
  std::vector<Bdd> sets_;
  std::vector<bool> shows_true_;
  std::vector<bool> shows_false_;
};

TemporalOutcome TemporalChecker::check_ctl(const temporal::Formula& formula) {
  return Ctl(*this, formula).outcome();
}

Bdd TemporalChecker::satisfying_ctl(const temporal::Formula& formula) {
  return Ctl(*this, formula).satisfying();
}

}  // namespace piecewise::finite
