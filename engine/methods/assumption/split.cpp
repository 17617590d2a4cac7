#include "methods/assumption/split.hpp"

#include <algorithm>
#include <map>

#include "base/diagnostics.hpp"
#include "methods/geodesic/graph.hpp"

namespace piecewise::assumption {
namespace {

/// Components that change sides together.
struct Unit {
  std::string name;
  std::vector<std::uint32_t> components;
  bool can_fail = false;
};

std::vector<Unit> units_by(const lts::System& system, std::string lts::Component::*name) {
  std::vector<Unit> units;
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    const lts::Component& component = system.components()[index];
    if (units.empty() || units.back().name != component.*name) units.push_back({component.*name});
    units.back().components.push_back(index);
    units.back().can_fail = units.back().can_fail || component.lts->transitions.reaches_error();
  }
  std::erase_if(units, [&](const Unit& unit) {
    return std::all_of(unit.components.begin(), unit.components.end(),
                       [&](std::uint32_t index) { return system.components()[index].is_property; });
  });
  return units;
}

std::vector<Unit> units_of(const lts::System& system) {
  std::vector<Unit> members = units_by(system, &lts::Component::member);
  return members.size() >= 2 ? members : units_by(system, &lts::Component::name);
}

/// "a:P(1)" answers to that, and also to "a:P", "a" and "P".
bool answers_to(const std::string& unit, const std::string& wanted) {
  const std::string plain = unit.substr(0, unit.find_first_of("(#"));
  const std::size_t colon = plain.rfind(':');
  return wanted == plain ||
         (colon != std::string::npos && (wanted == plain.substr(0, colon) || wanted == plain.substr(colon + 1)));
}

/// Names are shown with dots, but may be given as they are written: a[1]:P for a.1:P.
std::string dotted(std::string name) {
  std::erase_if(name, [](char letter) { return letter == ']' || letter == ' '; });
  std::replace(name.begin(), name.end(), '[', '.');
  return name.starts_with('.') ? name.substr(1) : name;
}

std::vector<bool> named_units(const lts::System& system, const std::vector<Unit>& units, const Names& wanted) {
  const Names known = movable_names(system);
  std::vector<bool> chosen(units.size(), false);
  for (const std::string& given : wanted) {
    const std::string name = dotted(given);
    const auto is_that_property = [&](const lts::Component& part) { return part.is_property && part.member == name; };
    bool is_known = std::any_of(system.components().begin(), system.components().end(), is_that_property);
    for (std::size_t at = 0; at < units.size(); ++at) {
      if (contains(known, name) ? units[at].name != name : !answers_to(units[at].name, name)) continue;
      chosen[at] = true;
      is_known = true;
    }
    if (!is_known)
      fail({}, fmt::format("the target has no member {} to put in M1", given),
           did_you_mean(name, known, "it has " + in_words(known, 12)));
  }
  return chosen;
}

/// The graph of shared actions, and the units that the properties watch or that can fail.
std::pair<geodesic::Adjacency, geodesic::Vertices> sharing_graph(const lts::System& system,
                                                                 const std::vector<Unit>& units, Budget& budget) {
  std::map<std::uint32_t, geodesic::Vertex> unit_of;
  geodesic::Vertices named;
  for (geodesic::Vertex unit = 0; unit < units.size(); ++unit) {
    for (const std::uint32_t component : units[unit].components) unit_of[component] = unit;
    if (units[unit].can_fail) named.push_back(unit);
  }
  geodesic::Adjacency graph(units.size());
  for (lts::Action action = 1; action < system.alphabet().size(); ++action) {
    geodesic::Vertices sharers;
    for (const std::uint32_t component : system.participants(action)) {
      if (unit_of.count(component) > 0) sharers.push_back(unit_of[component]);
    }
    if (sharers.size() < system.participants(action).size()) named.insert(named.end(), sharers.begin(), sharers.end());
    for (std::size_t at = 0; at < sharers.size(); ++at) {
      budget.tick(at);
      for (std::size_t other = 0; other < at; ++other) geodesic::connect(graph, sharers[other], sharers[at]);
    }
  }
  geodesic::tidy(graph);
  std::sort(named.begin(), named.end());
  named.erase(std::unique(named.begin(), named.end()), named.end());
  return {graph, named.empty() ? geodesic::Vertices{0} : named};
}

std::vector<bool> grouped_units(const lts::System& system, const std::vector<Unit>& units, Budget& budget) {
  const auto [graph, named] = sharing_graph(system, units, budget);
  const auto first_to_fail = std::find_if(units.begin(), units.end(), [](const Unit& unit) { return unit.can_fail; });
  const geodesic::Vertex single = first_to_fail == units.end() ? named[0] : first_to_fail - units.begin();
  geodesic::Vertices m1 = geodesic::initial_m1(graph, geodesic::group_by_eccentricity(graph, budget), named);
  if (m1.size() == units.size()) m1 = named;
  if (m1.size() == units.size()) m1 = {single};
  std::vector<bool> chosen(units.size(), false);
  for (const geodesic::Vertex unit : m1) chosen[unit] = true;
  return chosen;
}

lts::System half_of(const lts::System& system, const std::vector<bool>& in_m1, bool is_m1) {
  std::vector<lts::Component> components;
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    if (in_m1[index] == is_m1) components.push_back(system.components()[index]);
  }
  return lts::System(components);
}

}  // namespace

Names movable_names(const lts::System& system) {
  Names names;
  for (const Unit& unit : units_of(system)) names.push_back(unit.name);
  return names;
}

std::optional<std::string> why_no_split(const lts::System& system) {
  if (system.has_priority())
    return "the target has a priority, which depends on both sides at once and so breaks the assume-guarantee rule";
  if (units_of(system).size() < 2)
    return "the target is not a composite of two or more processes, so there is nothing to split";
  return std::nullopt;
}

Split split_system(const lts::System& system, const Names& m1, Budget& budget) {
  const std::vector<Unit> units = units_of(system);
  const std::vector<bool> chosen = m1.empty() ? grouped_units(system, units, budget) : named_units(system, units, m1);
  std::vector<bool> in_m1(system.size(), true);
  Names names[2];
  Names moved;
  for (std::size_t at = 0; at < units.size(); ++at) {
    const bool is_m1 = chosen[at] || units[at].can_fail;
    if (is_m1 && !chosen[at]) moved.push_back(units[at].name);
    names[is_m1 ? 0 : 1].push_back(units[at].name);
    for (const std::uint32_t component : units[at].components) in_m1[component] = is_m1;
  }
  Split split = split_at(system, in_m1);
  split.m1_names = names[0];
  split.m2_names = names[1];
  split.moved = moved;
  return split;
}

Split split_at(const lts::System& system, const std::vector<bool>& in_m1) {
  Split split{half_of(system, in_m1, true), half_of(system, in_m1, false), in_m1};
  for (const std::string& action : split.m1.alphabet().visible()) {
    if (split.m2.alphabet().find(action)) split.interface.push_back(action);
  }
  return split;
}

}  // namespace piecewise::assumption
