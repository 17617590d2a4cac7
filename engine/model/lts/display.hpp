#pragma once

#include <memory>

#include "model/explorer.hpp"
#include "model/lts/system.hpp"

// Systems, runs and states in the shapes that the views take.
namespace piecewise::lts {

/// An action as the user wrote it, without the mark of a private one.
std::string written_name(const std::string& action);

Trace to_trace(const System& system, const Run& run, std::optional<std::size_t> loop = std::nullopt);

Graph to_graph(const Lts& lts);

/// For each component, its actions, in rows by the other components that have them too.
Table alphabet_table(const System& system);

std::unique_ptr<Explorer> make_explorer(std::shared_ptr<const System> system);

/// The Aldebaran format of CADP and mCRL2. ERROR becomes a last state with a loop named "ERROR".
std::string to_aut(const Lts& lts);

}  // namespace piecewise::lts
