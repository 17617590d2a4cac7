#pragma once

#include "methods/adapter/adapter.hpp"

// What it takes to find the calls whose contracts allowed a spurious run.
namespace piecewise::adapter {

enum class Reach {
  Direct,
  ThroughCalls,  // An output of a closed call counts as reading that call's inputs.
};

/// The closed calls whose outputs `formula` reads, now or through memories.
std::vector<std::size_t> calls_read(Adapter& adapter, reactive::Term formula, Reach reach);

/// Only what the path gives the root's inputs.
smt::Path inputs_along(const reactive::Hierarchy& hierarchy, const smt::Path& path);

}  // namespace piecewise::adapter
