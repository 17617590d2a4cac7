#pragma once

#include "api/language.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::prism {

/// In a DTMC, commands of one module that are enabled together share the probability, which is seldom meant.
void warn_of_overlaps(const markov::Chain& chain, const Context& context);

/// `R=? [ done ]` is 0 or infinite, and `F` is mostly what was meant.
void warn_of_reward_without_path(const markov::Property& property, const Context& context);

/// Marks the result as vacuous if no reachable state satisfies any of its premises.
void look_for_vacuity(std::size_t index, const std::vector<markov::Property>& premises, const markov::Chain& chain,
                      const Context& context, Report& report);

}  // namespace piecewise::prism
