#pragma once

#include "api/language.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::prism {

/// What the checks of all properties of one model share.
struct Bench {
  const markov::Chain& chain;
  const Figure* chain_graph;  // The model's figure, if the report has one.
  const Context& context;
  const JsonWriter& writer;
  bool is_sweep;  // There are many results, so each keeps its evidence short.
};

/// The check of one property, while its answer and evidence are put together.
struct Inquiry : Bench {
  Inquiry(const Bench& bench, const markov::Property& property);

  const markov::Numbers& numbers() { return checker.numbers(*measured, chain.initial_states()); }
  /// If the property compares `measured` with a threshold: that, in the state `start`.
  std::optional<double> threshold();
  /// Whether the threshold is one that `measured` must stay below.
  bool has_upper_threshold() const { return measured == property.args.data(); }
  markov::PathFormula formula_of(const markov::Property& path);

  const markov::Property& property;
  const markov::Property* measured;  // The number that the result is about, if there is one.
  const markov::Property* subject;   // The P, S, R or E that it comes from, through a filter or a negation.
  markov::Checker checker;
  std::uint32_t start = 0;  // The initial state that the evidence is about.

  Answer answer;
  std::vector<Round> rounds;
  std::vector<Figure> figures;
};

/// Anywhere in the property; or, unless `in_nested` is set, only in its own path formula.
bool has_bound(const markov::Property& property, markov::Bound::Kind kind, bool in_nested = true);

// Each of these adds its kind of evidence, if the property has any.

/// The tables that `print`, `printall`, `argmin` and `argmax` ask for.
void add_printed_states(Inquiry& inquiry);
/// The run that shows an E, or that breaks an A or a `P>=1`.
void add_run(Inquiry& inquiry);
/// The best scheduler of an MDP, how it was found, and the certifier's word on it.
void add_scheduler(Inquiry& inquiry);
/// The most probable paths.
void add_paths(Inquiry& inquiry);

}  // namespace piecewise::prism
