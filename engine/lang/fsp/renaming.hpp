#pragma once

#include "lang/fsp/evaluator.hpp"
#include "model/lts/operators.hpp"
#include "model/lts/system.hpp"

// FSP's operators on action names. They match by dotted prefix: `a` covers `a.x`, but not `ab`.
namespace piecewise::fsp {

lts::System::ActionTest covered_by(const Names& prefixes);
lts::System::ActionTest hidden_by(const Hiding& hiding, const Evaluator& evaluator, const Bindings& bindings);

/// Puts each of `prefixes` before every action.
lts::Renaming prefixing(Names prefixes);

/// Where several old names cover an action, the longest wins.
lts::Renaming relabelling(const std::vector<Relabel>& relabels, const Evaluator& evaluator, const Bindings& bindings);

}  // namespace piecewise::fsp
