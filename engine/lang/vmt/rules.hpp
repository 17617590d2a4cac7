#pragma once

#include "base/budget.hpp"
#include "lang/vmt/script.hpp"

namespace piecewise::vmt {

/// A rule and a component for each `:action`, or else for each top-level disjunct of the transition relation. Several
/// `:trans` are conjoined, unless they are to be `alternatives`. A next value that a rule does not define as a function
/// of the present becomes a choice, which its guard constrains.
rules::System to_rules(const Script& script, rules::Terms& terms, bool alternatives, Budget& budget);

}  // namespace piecewise::vmt
