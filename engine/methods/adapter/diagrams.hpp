#pragma once

#include "methods/adapter/node_proof.hpp"

namespace piecewise::adapter {

/// The calls under a top node as boxes, each inside its caller, with the streams between them. A box has the tone of
/// the worst claim at its call. Nothing if there are too many to draw.
std::optional<Graph> signal_flow(const NodeProof& top, Budget& budget);

/// The state of each node's own proof after the events up to `last`, as marks on the signal flow of `top`.
Highlight progress_marks(const NodeProof& top, const std::string& figure, const std::vector<Event>& events,
                         std::size_t last);

/// A module's streams as circles and its tasks as boxes. A muted edge is a delay. Nothing if it is too large to draw.
std::optional<Graph> task_hypergraph(const reactive::Terms& terms, const reactive::Program& program, std::size_t module,
                                     Budget& budget);

constexpr std::size_t kMostCallsDrawn = 200;

}  // namespace piecewise::adapter
