#include "model/lts/fluents.hpp"

namespace piecewise::lts {

Reading read_along(const System& system, const FluentFormula& property, const Refutation& found, Budget& budget) {
  using Ending = Refutation::Ending;
  std::vector<bool> values;
  for (const Fluent& fluent : property.fluents) values.push_back(fluent.initially);
  std::vector<std::vector<bool>> positions;
  const auto happen = [&](const std::string& action) {
    budget.tick(values.size());
    for (std::size_t index = 0; index < values.size(); ++index) {
      const Fluent& fluent = property.fluents[index];
      const bool lasts = values[index] && !fluent.is_momentary && !contains(fluent.ends, action);
      values[index] = lasts || contains(fluent.starts, action);
    }
    positions.push_back(values);
  };
  Reading reading{.places = {std::nullopt}};
  for (const SystemMove& step : found.run) {
    reading.places.emplace_back(positions.size());
    happen(system.alphabet()[step.action]);
  }
  // Fluents repeat from the second turn of a loop on, whatever they were before it.
  const std::size_t loop = positions.size();
  if (found.ending == Ending::Silent) happen("");
  for (std::size_t at = found.loop; found.ending == Ending::Loop && at < found.run.size(); ++at) {
    happen(system.alphabet()[found.run[at].action]);
  }
  if (positions.empty() || (found.ending != Ending::Open && positions.size() == loop)) return reading;
  const temporal::RunShape shape{positions.size(), found.ending == Ending::Open ? std::nullopt : std::optional(loop)};
  const auto holds = [&](std::uint32_t atom, std::size_t at) -> bool { return positions[at][atom]; };
  reading.truths = temporal::evaluate(property.formula, shape, holds, budget);
  reading.is_broken = reading.truths[property.formula.root][0] == temporal::Truth::False;
  return reading;
}

}  // namespace piecewise::lts
