// Section 4 of Ji, Li and Chen. It is drawn for the reader; the numbers come from the product, since this construction
// cannot tell the phases of a path apart where labels overlap.
#include <cmath>

#include "methods/multi_until/witnesses.hpp"

namespace piecewise::markov {
namespace {

class Adaptation {
 public:
  Adaptation(const Witnesses& witnesses, bool with_log_weights)
      : formula_(witnesses.formula),
        steps_(witnesses.steps),
        last_(formula_.phase_atoms.size() - 1),
        with_log_weights_(with_log_weights) {}

  Graph build(const Graph& chain) {
    graph_.nodes = chain.nodes;
    graph_.legend = {{"good", "the goal"},
                     {"new", "a later phase's steps pass through it"},
                     {"muted", "no formula holds"},
                     {"muted edge", "the path is stuck"}};
    for (std::size_t phase = 1; phase <= last_; ++phase) {
      graph_.nodes.push_back({.id = extra_state(phase),
                              .label = extra_state(phase),
                              .tone = phase == last_ ? Tone::Good : Tone::New,
                              .form = Graph::Form::Box});
    }
    for (std::uint32_t state = 0; state < steps_.matrix.states(); ++state) adapt(state);
    if (acts_ > 0) graph_.legend.emplace_back("[ ]", "the two halves of one step have the same number");
    return std::move(graph_);
  }

 private:
  static std::string extra_state(std::size_t phase) { return fmt::format("t{}", phase); }
  bool is_in(std::size_t phase, std::uint32_t state) const {
    return formula_.atoms[formula_.phase_atoms[phase]][state];
  }

  bool is_in_none(std::uint32_t state) const {
    return std::none_of(formula_.phase_atoms.begin(), formula_.phase_atoms.end(),
                        [&](std::uint32_t atom) { return formula_.atoms[atom][state]; });
  }

  std::string label(double probability, const std::vector<Exact>& earned) const {
    std::string text = fmt::format("{:.3g}", with_log_weights_ ? std::max(0.0, -std::log(probability)) : probability);
    for (const Exact& amount : earned) text += fmt::format(", {:.4g}", to_double(amount));
    return text;
  }

  /// The latest phase in which a step can be taken without going back to an earlier one.
  std::optional<std::size_t> phase_of(std::uint32_t state, std::uint32_t target) const {
    for (std::size_t phase = last_; phase-- > 0;) {
      if (is_in(phase, state) && (is_in(phase, target) || is_in(phase + 1, target) || is_in_none(target))) return phase;
    }
    return std::nullopt;
  }

  void adapt(std::uint32_t state) {
    const std::string id = std::to_string(state);
    const std::string free = label(1, std::vector<Exact>(formula_.structures.size()));
    if (is_in_none(state)) graph_.nodes[state].tone = Tone::Muted;
    if (is_in_none(state)) graph_.edges.push_back({id, id, free, Tone::Muted});
    if (is_in(last_, state)) graph_.edges.push_back({id, extra_state(last_), free});
    for (std::uint32_t entry = steps_.matrix.first[state]; entry < steps_.matrix.first[state + 1]; ++entry) {
      const std::optional<std::size_t> phase = phase_of(state, steps_.matrix.target[entry]);
      if (!phase) continue;
      const std::string target = std::to_string(steps_.matrix.target[entry]);
      const std::string weights = label(steps_.matrix.weight[entry], steps_.earnings[steps_.earning[entry]]);
      if (*phase == 0) {
        graph_.edges.push_back({id, target, weights});
        continue;
      }
      graph_.edges.push_back({id, extra_state(*phase), fmt::format("[{}] {}", ++acts_, free)});
      graph_.edges.push_back({extra_state(*phase), target, fmt::format("[{}] {}", acts_, weights)});
    }
  }

  const PathFormula& formula_;
  const Steps<double>& steps_;
  std::size_t last_;
  bool with_log_weights_;
  Graph graph_;
  std::size_t acts_ = 0;
};

}  // namespace

Graph adapted_model(const Witnesses& witnesses, const Graph& chain, bool with_log_weights) {
  return Adaptation(witnesses, with_log_weights).build(chain);
}

}  // namespace piecewise::markov
