#include "model/behaviour.hpp"

#include <algorithm>

#include "base/scc.hpp"
#include "model/all_steps.hpp"
#include "model/state_filter.hpp"

namespace piecewise {
namespace {

/// "take" for take(#1), and "count.write" for count.write.3.
std::string action_stem(const std::string& action) {
  const std::string stem = action.substr(0, action.find('('));
  const std::size_t last_letter = stem.find_last_not_of("-.0123456789");
  return last_letter == std::string::npos ? stem : stem.substr(0, stem.find('.', last_letter));
}

class BehaviourSearch {
 public:
  BehaviourSearch(Explorer& explorer, const std::function<bool(const Names&)>& is_bad, Budget& budget)
      : steps_(explorer, budget),
        columns_(explorer.columns()),
        has_actions_(!explorer.lanes().empty()),
        is_bad_(is_bad),
        budget_(budget) {}

  Behaviour run() {
    constexpr std::size_t kMostStates = 5000;
    constexpr std::size_t kMostSteps = 50'000;
    for (const Step& step : listed(steps_.initial())) number_of(step.state);
    for (std::uint32_t next = 0; next < states_.size(); ++next) {
      const bool has_room = next < kMostStates && edges_.size() < kMostSteps;
      found_.is_complete = found_.is_complete && has_room;
      if (has_room) expand(next);
      first_edge_.push_back(edges_.size());
    }
    find_cycles();
    return std::move(found_);
  }

 private:
  struct Edge {
    std::uint32_t target;
    Names events;
  };

  std::vector<Step> listed(Successors successors) {
    found_.is_complete = found_.is_complete && !successors.partial;
    return std::move(successors.steps);
  }

  std::uint32_t number_of(const State& state) {
    const auto [entry, is_new] = numbers_.emplace(state.values, states_.size());
    if (is_new) states_.push_back(&entry->first);
    if (is_new) bad_.push_back(state.mark == "error" || is_bad_(state.values));
    return entry->second;
  }

  Names events_of(const Names& before, const Step& step) const {
    if (has_actions_) return step.action == "tau" ? Names{} : Names{action_stem(step.action)};
    Names changed;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      if (columns_[at].role.empty() && before[at] != step.state.values[at]) changed.push_back(columns_[at].name);
    }
    return changed;
  }

  void expand(std::uint32_t source) {
    for (const Step& step : listed(steps_.from(*states_[source]))) {
      budget_.tick(kWorkPerListedStep);
      const std::uint32_t target = number_of(step.state);
      Names events = events_of(*states_[source], step);
      found_.possible.insert(events.begin(), events.end());
      if (bad_[source] || bad_[target]) continue;
      if (step.state.mark != "deadlock") found_.harmless.insert(events.begin(), events.end());
      edges_.push_back({target, std::move(events)});
    }
  }

  void find_cycles() {
    const auto first_edge = [&](std::uint32_t state) { return first_edge_[state]; };
    const auto target = [&](std::uint32_t edge) { return edges_[edge].target; };
    const auto add_events = [&](std::span<const std::uint32_t> members) {
      const std::set<std::uint32_t> inside(members.begin(), members.end());
      for (const std::uint32_t member : members) {
        for (std::uint32_t edge = first_edge_[member]; edge < first_edge_[member + 1]; ++edge) {
          const Names& events = edges_[edge].events;
          if (inside.contains(target(edge))) found_.endless.insert(events.begin(), events.end());
        }
      }
    };
    for_each_scc(states_.size(), first_edge, target, add_events, budget_);
  }

  AllSteps steps_;
  std::vector<Column> columns_;
  bool has_actions_;
  const std::function<bool(const Names&)>& is_bad_;
  Budget& budget_;
  std::map<Names, std::uint32_t> numbers_;
  std::vector<const Names*> states_;
  std::vector<bool> bad_;
  std::vector<Edge> edges_;  // Those between good states.
  std::vector<std::uint32_t> first_edge_{0};
  Behaviour found_;
};

/// One of the steps that a run must have.
class WantedStep {
 public:
  WantedStep(const std::string& text, const std::vector<Column>& columns) : text_(text) {
    if (text.find('=') != std::string::npos) filter_.emplace(text, columns);
  }

  bool fits(const Step& step) const {
    if (filter_) return filter_->passes(step.state);
    return step.action == text_ || action_stem(step.action) == text_ || step.action.starts_with(text_ + " (");
  }

  std::vector<std::pair<std::size_t, std::string>> named_values() const {
    return filter_ ? filter_->named_values() : std::vector<std::pair<std::size_t, std::string>>{};
  }

 private:
  std::string text_;
  std::optional<StateFilter> filter_;
};

/// The values that the wanted steps name are tried for inputs that have too many to try all.
std::vector<InputField> inputs_for(const Explorer& explorer, const std::vector<WantedStep>& wanted) {
  const std::vector<Column> columns = explorer.columns();
  std::vector<InputField> fields = explorer.inputs();
  for (InputField& field : fields) {
    if (!field.choices.empty()) continue;
    field.choices = {field.initial};
    for (const WantedStep& step : wanted) {
      for (const auto& [column, value] : step.named_values()) {
        if (columns[column].name == field.name && !contains(field.choices, value)) field.choices.push_back(value);
      }
    }
  }
  return fields;
}

}  // namespace

Behaviour behaviour_of(Explorer& explorer, const std::function<bool(const Names& values)>& is_bad, Budget& budget) {
  return BehaviourSearch(explorer, is_bad, budget).run();
}

RunSearch find_run(Explorer& explorer, const Names& wanted, Budget& budget) {
  constexpr std::size_t kMostVisits = 100'000;
  struct Visit {
    Step step;
    std::size_t matched = 0;
    std::optional<std::size_t> parent;
  };
  RunSearch search{.trace = {.columns = explorer.columns(), .lanes = explorer.lanes()}};
  std::vector<WantedStep> tests;
  for (const std::string& text : wanted) tests.emplace_back(text, search.trace.columns);
  for (const InputField& field : explorer.inputs()) search.is_complete = search.is_complete && !field.choices.empty();
  const AllSteps steps(explorer, inputs_for(explorer, tests), budget);
  std::vector<Visit> visits;
  std::map<Names, std::size_t> most_matched;  // To meet a state again helps only with more of the steps done.
  std::optional<std::size_t> best;
  const auto visit_all = [&](const Successors& next, std::optional<std::size_t> parent) {
    search.is_complete = search.is_complete && !next.partial;
    const std::size_t before = parent ? visits[*parent].matched : 0;
    for (const Step& step : next.steps) {
      budget.tick(kWorkPerListedStep);
      const std::size_t matched = before + (before < tests.size() && tests[before].fits(step) ? 1 : 0);
      const auto [entry, is_new] = most_matched.emplace(step.state.values, matched);
      if (!is_new && entry->second >= matched) continue;
      entry->second = matched;
      if (!best || matched > search.matched) best = visits.size();
      search.matched = std::max(search.matched, matched);
      visits.push_back({step, matched, parent});
    }
  };
  visit_all(steps.initial(), std::nullopt);
  for (std::size_t at = 0; at < visits.size() && search.matched < tests.size(); ++at) {
    search.is_complete = search.is_complete && visits.size() <= kMostVisits;
    if (visits.size() > kMostVisits) break;
    visit_all(steps.from(visits[at].step.state.values), at);
  }
  for (; best; best = visits[*best].parent) search.trace.steps.push_back(visits[*best].step);
  std::reverse(search.trace.steps.begin(), search.trace.steps.end());
  return search;
}

}  // namespace piecewise
