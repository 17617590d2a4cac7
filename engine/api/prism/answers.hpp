#pragma once

#include "api/language.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::prism {

/// Checks one property in the initial states. `chain_graph` is the chain's figure, if the report has one.
Answer answer_property(const std::string& name, const markov::Property& property, const markov::Chain& chain,
                       const Figure* chain_graph, const Context& context, const JsonWriter& writer);

}  // namespace piecewise::prism
