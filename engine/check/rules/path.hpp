#pragma once

#include "check/symbolic/unrolling.hpp"
#include "model/rules/instance.hpp"
#include "model/rules/run.hpp"

// Reads a path of `Instance::transition_system(moves)`.
namespace piecewise::rules {

/// The origins of the rules that it takes.
std::vector<std::size_t> rules_on(const Instance& instance, const std::vector<Move>& moves, const smt::Path& path);
Run run_of(const Instance& instance, const Sizes& sizes, const std::vector<Move>& moves, const smt::Path& path);
Trace trace_of(const Instance& instance, const std::vector<Move>& moves, const smt::Path& path);

}  // namespace piecewise::rules
