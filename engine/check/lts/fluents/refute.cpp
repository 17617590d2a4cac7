#include "check/lts/fluents/refute.hpp"

#include "check/lts/fluents/labelling.hpp"

namespace piecewise::lts {
namespace {

using temporal::Formula;
using temporal::Part;

/// Each is checked alone, since the work grows exponentially with the operators of one.
std::vector<Part> conjuncts_of(const Formula& formula) {
  std::vector<bool> is_asserted(formula.size());
  is_asserted[formula.root] = true;
  std::vector<Part> conjuncts;
  for (Part part = formula.root + 1; part-- > 0;) {
    if (!is_asserted[part]) continue;
    if (formula[part].kind == temporal::Kind::And) {
      is_asserted[formula[part].left] = is_asserted[formula[part].right] = true;
    } else {
      conjuncts.push_back(part);
    }
  }
  return {conjuncts.rbegin(), conjuncts.rend()};
}

std::vector<Part> parts_below(const Formula& formula, Part root) {
  std::vector<bool> is_needed(formula.size());
  is_needed[root] = is_needed[Formula::kTruth] = true;
  std::vector<Part> parts;
  for (Part part = root + 1; part-- > 0;) {
    if (!is_needed[part]) continue;
    parts.push_back(part);
    if (formula[part].kind != temporal::Kind::Atom)
      is_needed[formula[part].left] = is_needed[formula[part].right] = true;
  }
  return {parts.rbegin(), parts.rend()};
}

/// For `[]p`, the formula `!p`; else one that always holds.
Part first_sign_of_failure(const Formula& formula, Part root) {
  const bool is_never =
      formula[root].kind == temporal::Kind::Not && formula[formula[root].left].kind == temporal::Kind::Until;
  return is_never ? formula[formula[root].left].right : Formula::kTruth;
}

std::optional<Refutation> refute_part(const Product& product, const FluentFormula& property, Part root,
                                      bool fair_choice, Budget& budget) {
  const Formula& formula = property.formula;
  const std::vector<Part> parts = parts_below(formula, root);
  std::vector<std::uint32_t> watched;
  for (const Part part : parts) {
    if (formula[part].kind == temporal::Kind::Atom) watched.push_back(formula[part].left);
  }
  const Moments moments(product, property.fluents, watched, budget);
  const auto lasso =
      Labelling(moments, formula, parts, fair_choice, budget).counterexample(first_sign_of_failure(formula, root));
  if (!lasso) return std::nullopt;
  Refutation found{.ending = Refutation::Ending::Loop, .loop = lasso->loop};
  for (std::size_t at = 1; at < lasso->path.size(); ++at) {
    std::optional<SystemMove> step = moments.step(lasso->path[at - 1], lasso->path[at]);
    if (!step) return Refutation{std::move(found.run), Refutation::Ending::Silent};
    found.run.push_back(std::move(*step));
  }
  return found;
}

/// Cuts a run down to its shortest start that breaks the formula whatever follows, if it has one.
void shorten(Refutation& found, const System& system, const FluentFormula& property, Budget& budget) {
  const auto start = [&](std::size_t steps) { return Refutation{{found.run.begin(), found.run.begin() + steps}}; };
  std::size_t enough = found.run.size();
  if (!read_along(system, property, start(enough), budget).is_broken) return;
  for (std::size_t too_few = 0; too_few + 1 < enough;) {
    const std::size_t middle = (too_few + enough) / 2;
    (read_along(system, property, start(middle), budget).is_broken ? enough : too_few) = middle;
  }
  found = start(enough);
}

}  // namespace

std::optional<Refutation> refute(const Product& product, const FluentFormula& property, bool fair_choice,
                                 Budget& budget) {
  const auto rank = [](const Refutation& each) {
    return std::pair(each.ending != Refutation::Ending::Open, each.run.size());
  };
  std::optional<Refutation> best;
  for (const Part conjunct : conjuncts_of(property.formula)) {
    std::optional<Refutation> found = refute_part(product, property, conjunct, fair_choice, budget);
    if (found) shorten(*found, product.system(), property, budget);
    if (found && (!best || rank(*found) < rank(*best))) best = std::move(found);
  }
  return best;
}

}  // namespace piecewise::lts
