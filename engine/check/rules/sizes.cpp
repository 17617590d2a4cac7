#include "check/rules/sizes.hpp"

#include <algorithm>

#include "model/rules/instance.hpp"

namespace piecewise::rules {

bool SizeChooser::has_start(const Sizes& sizes) {
  constexpr std::uint64_t kEffort = 300'000;
  if (const auto known = has_start_.find(sizes); known != has_start_.end()) return known->second;
  const Instance instance(workspace_.terms, system_, sizes, workspace_.budget);
  const Term start = workspace_.terms.both(instance.init, instance.always);
  return has_start_[sizes] = smt::Solver(workspace_).check(start, kEffort) == smt::Status::Sat;
}

/// By the sum of the sizes.
std::optional<Sizes> SizeChooser::smallest() {
  constexpr std::size_t kMostTried = 300;
  constexpr std::uint32_t kMostElements = 12;
  std::vector<Sizes> queue{system_.sizes(1)};
  for (std::size_t next = 0; next < std::min(queue.size(), kMostTried); ++next) {
    if (has_start(queue[next])) return queue[next];
    for (std::size_t sort = 0; sort < queue[next].size(); ++sort) {
      Sizes larger = queue[next];
      if (++larger[sort] <= kMostElements && std::find(queue.begin(), queue.end(), larger) == queue.end())
        queue.push_back(larger);
    }
  }
  return std::nullopt;
}

std::optional<Sizes> SizeChooser::grown(Sizes sizes, std::size_t sort) {
  ++sizes[sort];
  return has_start(sizes) ? std::optional(sizes) : std::nullopt;
}

std::optional<Sizes> SizeChooser::near(std::uint32_t wanted) {
  if (system_.has_outsiders || has_start(system_.sizes(wanted))) return system_.sizes(wanted);
  std::optional<Sizes> sizes = smallest();
  for (std::size_t sort = 0; sizes && sort < sizes->size(); ++sort) {
    while ((*sizes)[sort] < wanted && grown(*sizes, sort)) ++(*sizes)[sort];
  }
  return sizes;
}

}  // namespace piecewise::rules
