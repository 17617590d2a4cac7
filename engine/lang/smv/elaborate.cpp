#include "lang/smv/elaborate.hpp"

#include "lang/smv/hazards.hpp"
#include "lang/smv/properties.hpp"

namespace piecewise::smv {
namespace {

Domain shape_of(const Type& type) {
  if (type.is_word())
    return {.kind = type.is_signed() ? Domain::Kind::SignedWord : Domain::Kind::UnsignedWord, .width = type.width};
  if (type == kBoolean) return {};
  if (type == kReal) return {Domain::Kind::Real};
  return {type == kInteger ? Domain::Kind::Range : Domain::Kind::Listed};
}

/// Checks the types of all DEFINEs, and lists those that a trace can show.
void derive(Instance& instance, Lowering& lowering, finite::Model& model, Diagnostics& diagnostics) {
  std::vector<std::pair<const std::string, Member>*> defines;
  for (auto& entry : instance.members) {
    if (entry.second.kind == Member::Kind::Define) defines.push_back(&entry);
  }
  std::sort(defines.begin(), defines.end(),
            [](const auto* left, const auto* right) { return left->second.span.begin < right->second.span.begin; });
  for (auto* entry : defines) {
    diagnostics.attempt([&] {
      const Value value = lowering.evaluate(entry->second);
      if (value.term == kNoTerm || value.type.is_set || value.reads_next || model.terms.is_constant(value.term)) return;
      model.derived.push_back({instance.path_of(entry->first), value.term, shape_of(value.type), entry->second.span,
                               instance.component, value.reads_input, model.terms.negation(value.fault)});
    });
  }
}

void read_properties(const File& file, Instances& instances, const Sources& sources, Lowering& lowering,
                     Constraints& constraints, finite::Model& model, Diagnostics& diagnostics) {
  std::vector<std::pair<const Item*, Instance*>> stated;
  for (Instance& instance : instances.all) {
    for (const Item* item : instance.items) {
      if (item->is_property() && file.given_properties.empty()) stated.emplace_back(item, &instance);
    }
  }
  std::stable_sort(stated.begin(), stated.end(), [](const auto& left, const auto& right) {
    return left.first->span.begin < right.first->span.begin;
  });
  for (const Item& item : file.given_properties) stated.emplace_back(&item, &instances.main());
  for (const auto& each : stated) {
    diagnostics.attempt(
        [&] { model.properties.push_back(read_property(*each.first, *each.second, sources, lowering, constraints)); });
  }
}

}  // namespace

std::vector<PossibleFault> elaborate(const File& file, const Sources& sources, finite::Model& model,
                                     Diagnostics& diagnostics, Budget& budget) {
  const Activity activity(budget, [] { return "reading the model"; });
  Lowering lowering(model, diagnostics, budget);
  Instances instances(file, model, lowering, diagnostics, budget);
  if (diagnostics.has_errors()) return {};
  Constraints constraints(instances, lowering, model);
  for (Instance& instance : instances.all) {
    derive(instance, lowering, model, diagnostics);
    for (const Item* item : instance.items) diagnostics.attempt([&] { constraints.add(*item, instance); });
  }
  read_properties(file, instances, sources, lowering, constraints, model, diagnostics);
  if (diagnostics.has_errors()) return {};
  constraints.finish(budget);
  if (!model.is_unbounded) report_faults(constraints.faults, lowering.operators, model, diagnostics, budget);

  symbolic::Substitution all_hazards_count(model.terms);
  for (const Hazard& hazard : lowering.operators.hazards) all_hazards_count.set(hazard.marker, kTrue);
  for (finite::Derived& derived : model.derived) derived.defined = all_hazards_count(derived.defined);
  return model.is_unbounded ? possible_faults(constraints.faults, lowering.operators, model, budget)
                            : std::vector<PossibleFault>{};
}

}  // namespace piecewise::smv
