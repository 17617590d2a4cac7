#include "api/prism/inquiry.hpp"

namespace piecewise::prism {
namespace {

using markov::Property;

/// The side of a comparison that is not a plain value, if just one is.
const Property* measured_side(const Property& property) {
  if (!property.is(markov::Expression::Op::Less) && !property.is(markov::Expression::Op::AtMost)) return nullptr;
  const auto is_plain = [&](std::size_t at) { return property.args[at].kind == Property::Kind::Value; };
  return is_plain(0) == is_plain(1) ? nullptr : &property.args[is_plain(0) ? 1 : 0];
}

const Property* subject_of(const Property& property, const Property* measured) {
  bool negated = false;
  const Property* inner = measured ? measured : &markov::without_not(property, negated);
  if (measured && inner->kind == Property::Kind::Filter) inner = inner->args.data();
  const bool is_claim_of_path = !measured && inner->kind == Property::Kind::SomePath;
  return inner->is_operator() || is_claim_of_path ? inner : nullptr;
}

}  // namespace

Inquiry::Inquiry(const Bench& bench, const Property& property)
    : Bench(bench),
      property(property),
      measured(property.is_boolean ? measured_side(property) : &property),
      subject(subject_of(property, measured)),
      checker(chain,
              context.options.method == "multi-until" ||
                  (chain.program().has_choices && context.options.paths.value_or(0) > 0),
              context.budget) {
  if (subject) checker.watch(*subject);
}

std::optional<double> Inquiry::threshold() {
  if (!measured || !property.is_boolean) return std::nullopt;
  return checker.numbers(property.args[has_upper_threshold() ? 1 : 0], chain.initial_states()).value[start];
}

markov::PathFormula Inquiry::formula_of(const Property& path) {
  return markov::to_path_formula(
      path, [&](const Property& atom) { return markov::Checker(chain, false, context.budget).satisfying(atom); });
}

bool has_bound(const Property& property, markov::Bound::Kind kind, bool in_nested) {
  for (const markov::Bounds& bounds : property.bounds) {
    if (std::any_of(bounds.begin(), bounds.end(), [&](const markov::Bound& bound) { return bound.kind == kind; }))
      return true;
  }
  return std::any_of(property.args.begin(), property.args.end(), [&](const Property& arg) {
    return (in_nested || arg.is_temporal()) && has_bound(arg, kind, in_nested);
  });
}

}  // namespace piecewise::prism
