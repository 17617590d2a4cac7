#include <algorithm>

#include "model/finite/circuit.hpp"

namespace piecewise::finite {
namespace {

/// Rebuilds a circuit in the order that AIGER asks for (inputs, latches, gates), with two more latches: `started`,
/// before which latches without a reset read inputs, and `failed`, which remembers a broken constraint.
class AigerWriter {
 public:
  AigerWriter(const Circuit& circuit, Budget& budget)
      : circuit_(circuit), graph_(budget), images_(circuit.graph.size(), aig::kNoEdge) {
    images_[0] = aig::kLow;
    for (aig::Node node = 1; node < images_.size(); ++node) {
      const std::uint32_t latch = circuit.latch_at[node];
      const bool has_reset = latch != Circuit::kNoLatch && circuit.latches[latch].reset != aig::kNoEdge;
      if (!circuit.graph.is_gate(node) && !has_reset) images_[node] = graph_.leaf();
    }
    inputs_ = graph_.size() - 1;
    connect(graph_.leaves(circuit.latches.size() + 2));
  }

  std::string text(const Model& model, const Names& output_names, bool binary) const {
    const std::size_t first_gate = 1 + inputs_ + next_.size();
    std::string out = fmt::format("{} {} {} {} {} {}\n", binary ? "aig" : "aag", graph_.size() - 1, inputs_,
                                  next_.size(), outputs_.size(), graph_.size() - first_gate);
    for (std::size_t input = 1; !binary && input <= inputs_; ++input) out += fmt::format("{}\n", 2 * input);
    for (std::size_t latch = 0; latch < next_.size(); ++latch) {
      if (!binary) out += fmt::format("{} ", 2 * (1 + inputs_ + latch));
      out += fmt::format("{}\n", next_[latch].code);
    }
    for (const aig::Edge output : outputs_) out += fmt::format("{}\n", output.code);
    for (aig::Node gate = first_gate; gate < graph_.size(); ++gate) write_gate(gate, binary, out);
    for (std::size_t index = 0; index < circuit_.latches.size(); ++index) {
      const Circuit::Latch& latch = circuit_.latches[index];
      if (latch.variable == symbolic::kNoVariable) continue;
      const char* sign = latch.reset == aig::kHigh ? "!" : "";
      out += fmt::format("l{} {}{}@{}\n", index, sign, on_one_line(model.name(latch.variable)), latch.bit);
    }
    for (std::size_t index = 0; index < outputs_.size(); ++index) {
      out += fmt::format("o{} {}: {}\n", index, index + 1, on_one_line(output_names[index]));
    }
    return out;
  }

 private:
  static std::string on_one_line(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](char byte) { return byte < ' '; }, ' ');
    return name;
  }

  static void write_delta(std::uint32_t delta, std::string& out) {
    for (; delta >= 0x80; delta >>= 7) out += static_cast<char>(0x80 | (delta & 0x7F));
    out += static_cast<char>(delta);
  }

  void write_gate(aig::Node gate, bool binary, std::string& out) const {
    const std::uint32_t larger = graph_.right(gate).code;
    const std::uint32_t smaller = graph_.left(gate).code;
    if (binary) {
      write_delta(2 * gate - larger, out);
      write_delta(larger - smaller, out);
    } else {
      out += fmt::format("{} {} {}\n", 2 * gate, larger, smaller);
    }
  }

  aig::Edge copy(aig::Edge edge) { return aig::copy_cone(circuit_.graph, edge, graph_, images_); }

  void connect(const aig::Edges& stored) {
    const aig::Edge started = stored[stored.size() - 2];
    const aig::Edge failed = stored.back();
    for (std::size_t index = 0; index < circuit_.latches.size(); ++index) {
      const Circuit::Latch& latch = circuit_.latches[index];
      aig::Edge& image = images_[latch.current.node()];
      image = latch.reset == aig::kNoEdge ? graph_.choose(started, stored[index], image)
                                          : stored[index] ^ (latch.reset == aig::kHigh);
    }
    for (const Circuit::Latch& latch : circuit_.latches)
      next_.push_back(copy(latch.next) ^ (latch.reset == aig::kHigh));
    const aig::Edge init = copy(circuit_.init);
    const aig::Edge first_state_fits = graph_.either(started, graph_.both(init, copy(circuit_.state)));
    const bool can_fail = first_state_fits != aig::kHigh || circuit_.step != aig::kHigh;
    const aig::Edge valid = can_fail ? graph_.both(~failed, first_state_fits) : aig::kHigh;
    next_.push_back(aig::kHigh);
    next_.push_back(~graph_.both(valid, copy(circuit_.step)));
    for (const aig::Edge bad : circuit_.bad) outputs_.push_back(graph_.both(valid, copy(bad)));
  }

  const Circuit& circuit_;
  aig::Graph graph_;
  aig::Edges images_;
  std::size_t inputs_ = 0;
  aig::Edges next_;
  aig::Edges outputs_;
};

}  // namespace

std::string to_aiger(const Model& model, const Circuit& circuit, const Names& outputs, bool binary, Budget& budget) {
  return AigerWriter(circuit, budget).text(model, outputs, binary);
}

}  // namespace piecewise::finite
