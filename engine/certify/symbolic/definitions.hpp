#pragma once

#include "certify/obligation.hpp"

namespace piecewise::certify {

/// Obligations that are valid just if these are. A premise x = t in which x is met for the first time only gives t a
/// name, so t is put in for x, verbatim. On linear filters Z3 is many times slower with a name for each sum.
Obligations without_definitions(Terms& terms, Obligations obligations);

}  // namespace piecewise::certify
