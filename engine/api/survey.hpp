#pragma once

#include "api/job.hpp"

namespace piecewise {

/// Says that a model has no property, and what a short search finds all the same: its states and a dead end.
void survey(Job& job, Report& report);

}  // namespace piecewise
