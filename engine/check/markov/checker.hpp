#pragma once

#include <map>
#include <span>
#include <utility>

#include "check/markov/operators.hpp"

namespace piecewise::markov {

/// A number for each state. The truth lies within `error` of `value`.
struct Numbers {
  std::vector<double> value;
  std::vector<double> error;
};

/// Evaluates properties on a chain or an MDP. What it cannot decide throws `Exhausted` with the reason. In every call,
/// only the states before `wanted` count.
class Checker {
 public:
  enum class Effort { Little, Much };

  Checker(const Chain& chain, bool prefers_product, Budget& budget)
      : chain_(chain), prefers_product_(prefers_product), budget_(budget) {}

  const Chain& chain() const { return chain_; }

  /// A comparison that floating point cannot settle is settled with fractions.
  StateSet satisfying(const Property& property, std::uint32_t wanted);
  StateSet satisfying(const Property& property) { return satisfying(property, chain_.states()); }

  const Numbers& numbers(const Property& property, std::uint32_t wanted);
  /// Nothing if they are no fractions, or too costly. An infinite value is 0 here.
  std::optional<std::vector<Exact>> fractions(const Property& property, std::uint32_t wanted, Effort effort);

  /// Keeps the workings of this P, S, R or E from now on.
  void watch(const Property& property) { watched_ = &property; }
  Workings workings;

 private:
  OperatorContext context_for(const Property& property, std::uint32_t wanted);
  StateSet with_some_path(const Property& property, std::uint32_t wanted);
  Numbers compute(const Property& property, std::uint32_t wanted);
  Numbers arithmetic(const Property& property, std::uint32_t wanted);
  Numbers whole_numbers(const Property& property, std::uint32_t wanted);
  Numbers chosen_numbers(const Property& choice, std::uint32_t wanted);
  std::vector<Exact> exact_arithmetic(const Property& property, std::uint32_t wanted, Meter& meter);
  StateSet extreme_states(const Property& filter);
  Numbers filtered(const Property& filter);
  std::vector<std::uint32_t> filter_states(const Property& filter);
  bool filter_holds(const Property& filter);
  StateSet compare(const Property& comparison, std::uint32_t wanted);
  std::vector<Exact> exact(const Property& property, std::uint32_t wanted, Meter& meter);
  Exact exact_filtered(const Property& filter, Meter& meter);

  const Chain& chain_;
  bool prefers_product_;
  Budget& budget_;
  std::map<const Property*, Numbers> known_;
  std::optional<Matrix<Exact>> exact_matrix_;
  const Property* watched_ = nullptr;
};

}  // namespace piecewise::markov
