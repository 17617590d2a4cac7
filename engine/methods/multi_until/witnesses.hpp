#pragma once

#include "base/figure.hpp"
#include "check/markov/path_product.hpp"
#include "model/markov/path.hpp"

namespace piecewise::markov {

struct Witness {
  Path path;
  std::vector<Phase> phases;
};

/// When to stop listing paths: at `count` of them, once they also weigh more than `mass`, if that is given.
struct PathQuota {
  std::size_t count = 0;
  std::optional<double> mass;
};

/// The paths behind the probability of one formula in a chain, or in the one that a scheduler leaves of an MDP.
/// The probability itself never comes from them.
class Witnesses {
 public:
  Witnesses(const Chain& chain, TrackedChain tracked, Starts starts);

  /// Gives the phases of a path that satisfies the formula, and nothing for another.
  using Judge = std::function<std::optional<std::vector<Phase>>(const Path&)>;
  /// Lists the most probable paths, each with the judge's word. If the budget ends, those so far stay.
  void collect(const PathQuota& quota, const Judge& judge, Budget& budget);

  /// The states of a path, from the first.
  std::vector<std::uint32_t> states_of(const Path& path) const;

  const Chain& chain;
  const PathFormula formula;
  const Starts starts;
  const Steps<double> steps;
  const PathProduct product;
  std::vector<Witness> listed;
  double mass = 0;
  bool is_exhaustive = false;
};

/// The paper's two steps for a multiple until: the adapted model, and that with the weights -log p and reward.
Graph adapted_model(const Witnesses& witnesses, const Graph& chain, bool with_log_weights);

/// The How view. `chain_graph` is the figure of the chain, where that is small enough to have one.
std::vector<Round> explain_rounds(const Witnesses& witnesses, const Figure* chain_graph, double probability);
std::vector<Figure> explain_paths(const Witnesses& witnesses, const Figure* chain_graph, double probability);

}  // namespace piecewise::markov
