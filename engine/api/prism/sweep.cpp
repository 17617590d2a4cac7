#include "api/prism/sweep.hpp"

#include <cstdlib>

namespace piecewise::prism {
namespace {

constexpr std::size_t kMostSettings = 2000;

[[noreturn]] void fail_too_many() {
  fail({}, "the ranges of the constants have more than " + counted(kMostSettings, "combination"),
       "use a larger step, as in N=0:10:1000");
}

Names range_values(const std::string& name, const std::string& text) {
  std::vector<markov::Exact> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(':', begin), text.size());
    const std::optional<markov::Exact> number = markov::Exact::parse(text.substr(begin, end - begin));
    if (number)
      parts.push_back(*number);
    else
      parts.resize(4);
    begin = end + 1;
  }
  const markov::Exact step = parts.size() == 3 ? parts[1] : 1;
  if (parts.size() > 3 || step <= 0 || parts.back() < parts.front()) {
    fail({}, fmt::format("'{}' is no range for {}", text, name),
         "write first:last or first:step:last, such as 1:20 or 0:0.1:1");
  }
  Names values;
  for (markov::Exact value = parts.front(); value <= parts.back(); value = value + step) {
    if (values.size() == kMostSettings) fail_too_many();
    const std::string decimal = fmt::format("{}", markov::to_double(value));
    values.push_back(!value.is_integer() && markov::Exact::parse(decimal) == value ? decimal : value.text());
  }
  return values;
}

}  // namespace

void warn_of_single_points(const ConstantValues& given, Diagnostics& diagnostics) {
  for (const auto& [name, text] : given) {
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos || range_values(name, text).size() > 1) continue;
    const std::string first = text.substr(0, colon);
    const std::string last = text.substr(text.rfind(':') + 1);
    if (first == last) continue;
    diagnostics.warning(
        {}, fmt::format("{}={} is the one point {}, since its step is larger than the range", name, text, first),
        fmt::format("the step is 1 unless it stands in the middle, as in {}:{:.3g}:{}", first,
                    markov::to_double(*markov::Exact::parse(last) - *markov::Exact::parse(first)) / 4, last));
  }
}

Sweep::Sweep(const ConstantValues& given) : settings_{given} {
  for (const auto& [name, text] : given) {
    if (text.find(':') == std::string::npos) continue;
    const Names values = range_values(name, text);
    if (values.size() * settings_.size() > kMostSettings) fail_too_many();
    std::vector<ConstantValues> combined;
    for (const std::string& value : values) {
      if (ranged_.empty()) first_range_.push_back(markov::to_double(*markov::Exact::parse(value)));
      for (const ConstantValues& setting : settings_) combined.emplace_back(setting)[name] = value;
    }
    ranged_.push_back(name);
    settings_ = std::move(combined);
  }
}

std::string Sweep::describe(std::size_t setting, std::size_t first_constant) const {
  Names parts;
  for (std::size_t at = first_constant; at < ranged_.size(); ++at)
    parts.push_back(ranged_[at] + "=" + settings_[setting].at(ranged_[at]));
  return join(parts, ", ");
}

std::string Sweep::suffix(std::size_t setting) const {
  return has_ranges() ? " for " + describe(setting, 0) : "";
}

Series Sweep::plot(const std::string& name, const std::vector<double>& values) const {
  Series series{ranged_[0], "value", first_range_};
  for (std::size_t setting = 0; setting < values.size(); ++setting) {
    if (setting % first_range_.size() == 0) series.lines.push_back({ranged_.size() > 1 ? describe(setting, 1) : name});
    series.lines.back().y.push_back(values[setting]);
  }
  return series;
}

}  // namespace piecewise::prism
