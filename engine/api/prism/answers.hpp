#pragma once

#include "api/language.hpp"
#include "check/markov/checker.hpp"

namespace piecewise::prism {

/// Checks one property in the initial states. `chain_graph` is the chain's figure, if the report has one.
/// Before it lists many paths it gives `on_value` the answer without them, which a timeout then cannot take away.
Answer answer_property(const std::string& name, const markov::Property& property, const markov::Chain& chain,
                       const Figure* chain_graph, const Context& context, const JsonWriter& writer,
                       const std::function<void(const Answer&)>& on_value);

}  // namespace piecewise::prism
