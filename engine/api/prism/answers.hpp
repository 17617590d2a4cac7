#pragma once

#include "api/prism/inquiry.hpp"

namespace piecewise::prism {

/// Checks one property in the initial states. Before it lists many paths it gives `on_value` the answer without them,
/// which a timeout then cannot take away.
Answer answer_property(const std::string& name, const markov::Property& property, const Bench& bench,
                       const std::function<void(const Answer&)>& on_value);

}  // namespace piecewise::prism
