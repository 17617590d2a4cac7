#pragma once

#include <map>
#include <set>

#include "model/reactive/argument.hpp"

namespace piecewise::adapter {

enum class Method {
  Adapter,
  Abstraction,  // The paper's Example 24: a guarantee needs all assumptions, and no child is opened again.
  Monolithic,
};

/// What is known of a module checked alone. It names no term, so it outlives a request.
struct Summary {
  /// For a guarantee g, the assumptions D(g) for which this is proved: if all assumptions held at all earlier instants,
  /// and D(g) holds now, then g holds now. Both are places in the module's clauses.
  std::map<std::size_t, std::vector<std::size_t>> implications;
  /// Under its assumptions every claim holds, down to those of its last descendant.
  bool is_complete = false;
  std::set<std::size_t> opened;  // The instances whose contracts were not enough.
};

using Summaries = std::map<std::size_t, Summary>;  // By module.

}  // namespace piecewise::adapter
