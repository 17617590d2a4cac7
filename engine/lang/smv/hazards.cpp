#include "lang/smv/hazards.hpp"

#include <set>

#include "model/finite/display.hpp"
#include "model/finite/timeline.hpp"

namespace piecewise::smv {
namespace {

class FaultSearch {
 public:
  FaultSearch(Operators& operators, finite::Model& model, Diagnostics& diagnostics, Budget& budget)
      : operators_(operators), model_(model), diagnostics_(diagnostics), budget_(budget) {}

  void check(Term fault) {
    finite::Timeline timeline(model_, budget_);
    timeline.require(fault, 0);
    if (!timeline.solver().solve()) return;
    // Switches hazards off, the outermost first, while the fault remains. The last that must stay on is its cause.
    std::vector<sat::Lit> switched_off;
    const Hazard* cause = nullptr;
    std::vector<Term> leaves = symbolic::free_variables(model_.terms, fault);
    std::reverse(leaves.begin(), leaves.end());
    for (const Term leaf : leaves) {
      if (model_.role(leaf)) continue;
      switched_off.push_back(~timeline.literal(leaf, 0));
      if (timeline.solver().solve(switched_off)) continue;
      switched_off.pop_back();
      const auto before = [](const Hazard& hazard, Term marker) { return hazard.marker < marker; };
      cause = &*std::lower_bound(operators_.hazards.begin(), operators_.hazards.end(), leaf, before);
    }
    timeline.solver().solve(switched_off);
    if (cause != nullptr) report(*cause, fault, timeline);
  }

 private:
  void report(const Hazard& hazard, Term fault, finite::Timeline& timeline) {
    symbolic::Evaluator evaluator(model_.terms);
    Names values;
    for (const Term leaf : symbolic::free_variables(model_.terms, fault)) {
      const std::optional<finite::Role> role = model_.role(leaf);
      if (!role) continue;
      const bool is_next = role->time == finite::Role::Time::Next;
      const Number value = timeline.value(role->variable, is_next ? 1 : 0);
      const std::string& name = model_.name(role->variable);
      evaluator.set(leaf, value);
      values.push_back(fmt::format("{} = {}", is_next ? "next(" + name + ")" : name,
                                   finite::value_text(model_, model_.domain(role->variable), value)));
    }
    const std::string when = values.empty() ? "" : " when " + in_words(values, 12);
    const char* reach = values.empty() ? "" : " (all values of the declared types count, reachable or not)";
    if (!hazard.target) return diagnostics_.error(hazard.span, hazard.message + when, hazard.hint + reach);

    const Domain& domain = model_.domain(*hazard.target);
    const std::optional<Number> value = evaluator.value(operators_.sets.outsider(hazard.values, domain));
    const bool is_known = value && !domain.contains(*value);
    diagnostics_.error(
        hazard.span,
        fmt::format("{} would get {}{}, outside its type {}", model_.name(*hazard.target),
                    is_known ? "the value " + finite::value_text(model_, {Domain::Kind::Listed}, *value) : "a value",
                    when, finite::domain_text(model_, domain)),
        std::string("guard the assignment with a case, or widen the type") + reach);
  }

  Operators& operators_;
  finite::Model& model_;
  Diagnostics& diagnostics_;
  Budget& budget_;
};

}  // namespace

std::vector<PossibleFault> possible_faults(const std::vector<Term>& faults, const Operators& operators,
                                           finite::Model& model, Budget& budget) {
  std::vector<PossibleFault> found;
  for (const Term fault : std::set(faults.begin(), faults.end())) {
    const std::vector<Term> leaves = symbolic::free_variables(model.terms, fault);
    std::vector<const Hazard*> named;
    for (const Hazard& hazard : operators.hazards) {
      if (std::binary_search(leaves.begin(), leaves.end(), hazard.marker)) named.push_back(&hazard);
    }
    // One more hazard counts each time, so that the last condition is the whole fault.
    for (const Hazard* last : named) {
      budget.tick(10 * named.size());
      symbolic::Substitution counting(model.terms);
      for (const Hazard* each : named) counting.set(each->marker, symbolic::Terms::boolean(each <= last));
      Diagnostic mistake{last->span, last->message + " for some values", last->hint};
      if (last->target) {
        mistake.message = fmt::format("{} can get a value outside its type {}", model.name(*last->target),
                                      finite::domain_text(model, model.domain(*last->target)));
        mistake.hint = "guard the assignment with a case, or widen the type";
      }
      found.push_back({counting(fault), std::move(mistake)});
    }
  }
  return found;
}

void report_faults(const std::vector<Term>& faults, Operators& operators, finite::Model& model,
                   Diagnostics& diagnostics, Budget& budget) {
  FaultSearch search(operators, model, diagnostics, budget);
  std::set<Term> seen{kFalse};
  for (const Term fault : faults) {
    if (seen.insert(fault).second) search.check(fault);
  }
}

}  // namespace piecewise::smv
