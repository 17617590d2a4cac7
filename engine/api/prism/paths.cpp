// The most probable paths behind a probability, as evidence.
#include <unordered_map>

#include "api/prism/inquiry.hpp"
#include "certify/markov/paths.hpp"
#include "methods/multi_until/witnesses.hpp"

namespace piecewise::prism {
namespace {

void add_counterexample(const markov::Witnesses& witnesses, double bound, Answer& answer) {
  std::size_t count = 0;
  double mass = 0;
  for (; count < witnesses.listed.size() && mass <= bound; ++count) mass += witnesses.listed[count].path.probability;
  const bool is_complete = mass > bound;
  if (is_complete)
    answer.certify(
        "Each listed path was followed in the model and satisfies the formula, and together they exceed the bound.",
        "The reader of PRISM, the model that it builds, the states that satisfy the inner formulas, and sums of "
        "doubles.");
  answer.evidence["counterexample"] = {{"paths", count}, {"mass", mass}, {"complete", is_complete}};
  answer.summary += is_complete ? fmt::format(", and {} enough to show it",
                                              count == 1 ? "1 path is" : counted(count, "path") + " are")
                                : fmt::format(", but {} not enough to show it", counted(count, "path") + " are");
}

Json phase_json(const markov::Phase& phase, const markov::PathFormula& formula, const markov::Program& program) {
  Json json = Json::object();
  reserve_keys(json, 5);
  put(json, "from", phase.from);
  put(json, "to", phase.to);
  put(json, "steps", phase.to - phase.from);
  if (phase.earned.empty()) return json;
  put(json, "reward", markov::to_double(phase.earned[0]));
  for (std::size_t at = 0; phase.earned.size() > 1 && at < phase.earned.size(); ++at) {
    const std::string& name = program.rewards[formula.structures[at]].name;
    json["rewards"][name.empty() ? std::to_string(formula.structures[at] + 1) : name] =
        markov::to_double(phase.earned[at]);
  }
  return json;
}

Json paths_json(const markov::Witnesses& witnesses) {
  const markov::Chain& chain = witnesses.chain;
  Json paths = Json::array();
  std::unordered_map<std::uint32_t, std::string> names;
  for (const markov::Witness& witness : witnesses.listed) {
    Json path{{"probability", witness.path.probability}, {"phases", Json::array()}, {"states", Json::array()}};
    for (const markov::Phase& phase : witness.phases)
      path["phases"].push_back(phase_json(phase, witnesses.formula, chain.program()));
    auto& states = path["states"].get_ref<Json::array_t&>();
    states.reserve(witness.path.entries.size() + 1);
    for (const std::uint32_t state : witnesses.states_of(witness.path)) {
      std::string& name = names[state];
      if (name.empty()) name = chain.program().describe(chain.state(state));
      states.emplace_back(name);
    }
    paths.push_back(std::move(path));
  }
  return paths;
}

/// For a violated upper bound on a probability: what the paths must weigh more than.
std::optional<double> mass_to_beat(Inquiry& inquiry) {
  constexpr double kTie = 1e-12;
  if (inquiry.answer.verdict != Answer::Verdict::Violated || !inquiry.has_upper_threshold()) return std::nullopt;
  // The paths of one scheduler say nothing of the least value.
  if (inquiry.chain.program().has_choices && inquiry.subject->aim == markov::Aim::Min) return std::nullopt;
  const double bound = *inquiry.threshold();
  return inquiry.property.is(markov::Expression::Op::Less) ? bound * (1 - kTie) - DBL_MIN : bound * (1 + kTie);
}

markov::Starts starts_of(const Inquiry& inquiry) {
  if (inquiry.measured == inquiry.subject) return {{inquiry.start, 1}};
  markov::Starts starts;
  for (const auto& start : inquiry.chain.program().initial_distribution)
    starts.emplace(starts.size(), markov::to_double(start.second));
  return starts;
}

/// The product as a chain. Of an MDP, that is what the best scheduler leaves of it.
markov::TrackedChain chain_of_paths(Inquiry& inquiry) {
  markov::Workings& workings = inquiry.checker.workings;
  const std::uint32_t starts = inquiry.chain.initial_states();
  if (!inquiry.chain.program().has_choices) {
    if (workings.tracked) return std::move(*workings.tracked);
    return markov::track(inquiry.chain, inquiry.formula_of(inquiry.subject->args[0]), starts, inquiry.context.budget);
  }
  if (!workings.tracked) {
    markov::Checker again(inquiry.chain, true, inquiry.context.budget);
    again.watch(*inquiry.subject);
    again.numbers(*inquiry.subject, starts);
    workings = std::move(again.workings);
  }
  markov::TrackedChain tracked = std::move(*workings.tracked);
  tracked.product = tracked.product.under(workings.scheduler());
  return tracked;
}

void say_paths_missing(const std::string& reason, Inquiry& inquiry) {
  inquiry.context.diagnostics.warning(inquiry.property.span, "not all paths are listed: " + reason,
                                      "the value itself does not depend on them");
  inquiry.answer.evidence["pathsCutShort"] = reason;
}

void list_paths(Inquiry& inquiry, markov::PathQuota quota) {
  const bool wants_paths = quota.count > 0 || quota.mass;
  Budget& budget = inquiry.context.budget;
  markov::Witnesses witnesses(inquiry.chain, chain_of_paths(inquiry), starts_of(inquiry));
  if (witnesses.product.has_endless_paths()) quota.mass.reset();
  const auto certifier = [&](const markov::Path& path) {
    return markov::certify_path(witnesses.steps, witnesses.formula, path, witnesses.starts.at(path.start), budget);
  };
  if (const auto stopped = within_budget([&] { witnesses.collect(quota, certifier, budget); }))
    say_paths_missing(*stopped, inquiry);
  const double probability = inquiry.numbers().value[inquiry.start];
  for (Round& round : markov::explain_rounds(witnesses, inquiry.chain_graph, probability))
    inquiry.rounds.push_back(std::move(round));
  for (Figure& figure : markov::explain_paths(witnesses, inquiry.chain_graph, probability))
    inquiry.figures.push_back(std::move(figure));
  Answer& answer = inquiry.answer;
  answer.statistics.emplace_back("states of the product", witnesses.product.nodes());
  if (quota.mass) add_counterexample(witnesses, *quota.mass, answer);
  if (!wants_paths) return;
  answer.evidence["covered"] = witnesses.mass;
  answer.evidence["paths"] = paths_json(witnesses);
}

}  // namespace

void add_paths(Inquiry& inquiry) {
  if (inquiry.subject->kind != markov::Property::Kind::Probability) return;
  if (inquiry.measured != inquiry.subject && inquiry.measured->name != "start") return;
  const markov::PathQuota quota{inquiry.context.options.paths.value_or(0), mass_to_beat(inquiry)};
  const bool shows_method = inquiry.answer.method == "multi-until" && inquiry.chain_graph;
  if (quota.count == 0 && !quota.mass && !shows_method) return;
  if (!has_bound(*inquiry.subject, markov::Bound::Kind::Time, false)) {
    if (const auto stopped = within_budget([&] { list_paths(inquiry, quota); })) say_paths_missing(*stopped, inquiry);
  } else if (quota.count > 0) {
    inquiry.rounds.push_back(
        {"No paths are listed, as a sequence of states does not tell whether it meets a time bound."});
  }
}

}  // namespace piecewise::prism
