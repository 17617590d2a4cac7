#pragma once

#include "base/figure.hpp"
#include "lang/prism/scope.hpp"

namespace piecewise::prism {

/// The constants of a check, of which some may be ranges: `1:20`, or `0:0.1:1` with a step.
class Sweep {
 public:
  explicit Sweep(const ConstantValues& given);

  /// One for each combination. The first ranged constant changes fastest.
  const std::vector<ConstantValues>& settings() const { return settings_; }
  bool has_ranges() const { return !ranged_.empty(); }
  /// " for N=3", or nothing without ranges.
  std::string suffix(std::size_t setting) const;
  /// One value for each setting, against the first ranged constant, with a line for each value of the others.
  Series plot(const std::string& name, const std::vector<double>& values) const;

 private:
  std::string describe(std::size_t setting, std::size_t first_constant) const;

  Names ranged_;
  std::vector<double> first_range_;
  std::vector<ConstantValues> settings_;
};

/// `0.1:0.9` goes up by 1, and so is one point.
void warn_of_single_points(const ConstantValues& given, Diagnostics& diagnostics);

}  // namespace piecewise::prism
