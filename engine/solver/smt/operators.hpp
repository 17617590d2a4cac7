#pragma once

#include <string>
#include <vector>

#include "base/source.hpp"
#include "solver/smt/writer.hpp"

namespace piecewise::smt {

/// `term` as one of sort `wanted`. Only an Int changes, to a Real; any other mismatch throws an `InputError`.
Term coerce(Terms& terms, Term term, Sort wanted, Span span);

/// Applies the operator of SMT-LIB that has this name, after checking the sorts. kNoTerm if there is none.
Term apply_operator(Terms& terms, const std::string& name, std::vector<Term> arguments, Span span);

/// A sort as SMT-LIB spells it, with the user's names.
std::string sort_name(const Terms& terms, Sort sort);

}  // namespace piecewise::smt
