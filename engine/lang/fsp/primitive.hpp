#pragma once

#include <memory>

#include "lang/fsp/evaluator.hpp"
#include "model/lts/lts.hpp"

namespace piecewise::fsp {

/// What compiling one primitive process needs from the rest of the file.
struct Surroundings {
  const File& file;
  const Evaluator& evaluator;
  Diagnostics& diagnostics;
  Budget& budget;
  /// Builds a process that runs in sequence inside this one.
  std::function<std::shared_ptr<const lts::Lts>(const Call&, const Bindings&)> build;
};

/// The process with its own relabelling, hiding, and `property`, `minimal` or `deterministic` applied.
lts::Lts compile_primitive(const Process& process, const Bindings& parameters, const Surroundings& surroundings);

/// What the keyword `deterministic` means: a system that is deterministic already is left as it is.
lts::Lts make_deterministic(lts::Lts lts, Budget& budget);

}  // namespace piecewise::fsp
