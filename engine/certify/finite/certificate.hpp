#pragma once

#include "model/finite/evidence.hpp"

namespace piecewise::finite {

/// The model as a system for Z3, to which a range or an enumeration is any integer.
symbolic::TransitionSystem with_domains(Model& model);

/// The names of the numbers that stand for the members of enumerations.
std::map<Term, std::string> symbol_names(Model& model);

/// The proof of an invariant as SMT-LIB, over all constraints of the model, whatever slice it was found on.
std::string certificate_text(Model& model, const std::string& name, const Invariant& invariant, const Proof& proof);

}  // namespace piecewise::finite
