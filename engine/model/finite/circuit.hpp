#pragma once

#include <string>

#include "model/finite/integers.hpp"

namespace piecewise::finite {

/// A slice of a model as a sequential circuit. Assignments are its next-state functions, and what they leave open comes
/// from inputs. All leaves that are not latches are inputs.
struct Circuit {
  struct Latch {
    aig::Edge current;
    aig::Edge next;
    aig::Edge reset = aig::kNoEdge;                  // A constant, or kNoEdge if only `init` restricts it.
    std::uint32_t variable = symbolic::kNoVariable;  // None for a latch that remembers a bad step.
    std::uint32_t bit = 0;
  };
  static constexpr std::uint32_t kNoLatch = UINT32_MAX;

  /// Has a `bad` state for each invariant.
  Circuit(Model& model, const Slice& slice, std::span<const Invariant> invariants, Budget& budget);

  aig::Graph graph;
  std::vector<Latch> latches;
  std::vector<std::uint32_t> latch_at;  // By node.
  aig::Edge init = aig::kHigh;          // Of latches: what a first state satisfies, beside the resets and `state`.
  aig::Edge state = aig::kHigh;         // Of latches: what all states satisfy.
  aig::Edge step = aig::kHigh;          // What a step satisfies. It makes the next state satisfy `state`.
  aig::Edges bad;                       // Of latches.
  std::vector<Signal> signals;          // By variable, for a whole model only.
};

/// The circuit in the AIGER format, with an output for each bad state. It has no constraints and all its latches start
/// at 0, so that every tool reads it alike.
std::string to_aiger(const Model& model, const Circuit& circuit, const Names& outputs, bool binary, Budget& budget);

}  // namespace piecewise::finite
