#include "methods/multi_until/witnesses.hpp"

#include <stdexcept>

#include "methods/multi_until/likeliest_paths.hpp"

namespace piecewise::markov {

Witnesses::Witnesses(const Chain& chain, TrackedChain tracked, Starts starts)
    : chain(chain),
      formula(std::move(tracked.formula)),
      starts(std::move(starts)),
      steps(std::move(tracked.steps)),
      product(std::move(tracked.product)) {}

void Witnesses::collect(const PathQuota& quota, const Judge& judge, Budget& budget) {
  constexpr std::size_t kMostPathsForMass = 10'000;
  constexpr std::size_t kMostSteps = 5'000'000;
  const auto wants_more = [&] {
    return listed.size() < quota.count || (quota.mass && mass <= *quota.mass && listed.size() < kMostPathsForMass);
  };
  if (!wants_more()) return;
  const Activity activity(budget, [&] { return "listed " + counted(listed.size(), "path"); });
  LikeliestPaths paths(product, steps, starts, budget);
  for (std::size_t total_steps = 0; wants_more();) {
    if (total_steps > kMostSteps)
      throw Exhausted{"the paths so far have more than " + counted(kMostSteps, "step") + " in all"};
    std::optional<Path> path = paths.next();
    is_exhaustive = !path;
    if (!path) return;
    std::optional<std::vector<Phase>> phases = judge(*path);
    if (!phases) throw std::logic_error("the certifier refused a path");
    mass += path->probability;
    total_steps += path->entries.size() + 1;
    listed.push_back({std::move(*path), std::move(*phases)});
  }
}

std::vector<std::uint32_t> Witnesses::states_of(const Path& path) const {
  std::vector<std::uint32_t> states{path.start};
  for (const std::uint32_t entry : path.entries) states.push_back(steps.matrix.target[entry]);
  return states;
}

}  // namespace piecewise::markov
