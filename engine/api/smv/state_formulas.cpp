#include "api/smv/state_formulas.hpp"

#include "check/finite/bdd/temporal_checker.hpp"
#include "model/finite/display.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::smv {
namespace {

std::string truth_text(bool holds) {
  return holds ? "true" : "false";
}

finite::Term only_this_state(finite::Model& model, const finite::Valuation& state) {
  std::vector<finite::Term> equations;
  for (std::uint32_t index = 0; index < model.variable_count(); ++index) {
    if (model.variable(index).is_input()) continue;
    const finite::Term variable = model.variable(index).current;
    equations.push_back(model.terms.equal(variable, model.terms.constant(model.terms.sort(variable), state[index])));
  }
  return model.terms.all(equations);
}

}  // namespace

std::string text_in_main(const finite::Property& property, const temporal::Formula::Label& label,
                         const Sources& sources) {
  return std::string(sources.text(label.span)) + (property.instance.empty() ? "" : " IN " + property.instance);
}

Names subformulas(const finite::Model& model, const Sources& sources) {
  constexpr std::size_t kMostListed = 200;
  Names texts;
  for (const finite::Property& property : model.properties) {
    const std::vector<temporal::Formula::Label>& labels = property.formula.labels();
    for (auto label = labels.rbegin(); label != labels.rend() && texts.size() < kMostListed; ++label)
      texts.push_back(text_in_main(property, *label, sources));
  }
  return texts;
}

StateValue truth_of(finite::Model& model, const finite::Property& property, Budget& budget) {
  using Logic = finite::Property::Logic;
  if (property.logic == Logic::Unsupported) fail({}, "PSL is not supported", "write a formula of CTL or LTL");
  const auto layout = std::make_shared<finite::Layout>(model, false);
  const temporal::Formula::Node& root = property.formula[property.formula.root];
  if (root.kind == temporal::Kind::Atom && !property.on_steps) {
    return [&model, layout, atom = root.left](const Names& values) {
      return truth_text(finite::evaluator_at(model, layout->read(values)).holds(atom));
    };
  }
  const auto checker = std::make_shared<finite::TemporalChecker>(model, budget);
  checker->explore();
  const bool is_ctl = property.logic == Logic::Ctl;
  // The BDD must go before the checker does, so the two are kept in this order.
  const auto known = std::make_shared<std::pair<std::shared_ptr<finite::TemporalChecker>, finite::Bdd>>(
      checker, is_ctl ? checker->satisfying_ctl(property.formula) : checker->satisfying_ltl(property.formula));
  return [&model, layout, known](const Names& values) {
    const finite::Bdd state = known->first->states_of(only_this_state(model, layout->read(values)));
    return state.meets(known->first->fair_states()) ? truth_text(state.meets(known->second)) : "";
  };
}

bool breaks_invariant(finite::Model& model, const Names& values) {
  symbolic::Evaluator evaluator = finite::evaluator_at(model, finite::Layout(model, false).read(values));
  return std::any_of(model.properties.begin(), model.properties.end(), [&](const finite::Property& property) {
    const std::optional<finite::Invariant> invariant = finite::as_invariant(model, property);
    return invariant && !invariant->on_steps && !evaluator.holds(invariant->formula);
  });
}

}  // namespace piecewise::smv
