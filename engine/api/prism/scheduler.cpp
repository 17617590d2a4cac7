// The scheduler of an MDP as evidence.
#include "certify/markov/scheduler.hpp"

#include <cmath>
#include <unordered_map>

#include "api/prism/inquiry.hpp"
#include "base/turns.hpp"
#include "check/markov/plan.hpp"
#include "model/markov/display.hpp"

namespace piecewise::prism {
namespace {

using Places = std::unordered_map<std::uint32_t, std::size_t>;

Json places_json(const std::vector<std::uint32_t>& nodes, const Places& places) {
  Json list = Json::array();
  for (const std::uint32_t node : nodes) {
    if (places.contains(node)) list.push_back(places.at(node));
  }
  return list;
}

Json entry_json(const markov::Plan& plan, std::uint32_t node, const Places& places, Budget& budget) {
  const std::uint32_t state = plan.state_of(node);
  Json values = Json::object();
  for (const markov::Variable& variable : plan.chain.program().variables)
    put(values, variable.name, variable.text(plan.chain.state(state)));
  Json entry{{"values", std::move(values)},
             {"choice", plan.choice_of(node)},
             {"action", markov::choice_names(plan.chain, state, budget)[plan.choice_of(node)]},
             {"value", number_json(plan.value_of(node))}};
  if (!plan.has_memory()) return entry;
  entry["memory"] = plan.memory_of(node);
  entry["next"] = places_json(plan.after(node), places);
  return entry;
}

Json scheduler_json(const markov::Plan& plan, const std::vector<std::uint32_t>& nodes, bool is_partial,
                    Budget& budget) {
  Places places;
  for (const std::uint32_t node : nodes) places.emplace(node, places.size());
  Json json{{"aim", plan.solution.objective.aim == markov::Aim::Min ? "min" : "max"}, {"partial", is_partial}};
  if (plan.has_memory()) {
    std::vector<std::uint32_t> starts;
    for (std::uint32_t state = 0; state < plan.chain.initial_states() && plan.node_of_start(state); ++state)
      starts.push_back(*plan.node_of_start(state));
    json["starts"] = places_json(starts, places);
  }
  json["entries"] = Json::array();
  for (const std::uint32_t node : nodes) json["entries"].push_back(entry_json(plan, node, places, budget));
  return json;
}

/// Nothing if solving the scheduler's chain takes too much work.
template <typename Real>
std::optional<bool> is_accepted(const markov::Solution<Real>& solution, Budget& budget) {
  constexpr std::uint64_t kWorkPerEdge = 10;
  const markov::Analysis& analysis = solution.optimum.analysis;
  const markov::Claim<Real> claim{analysis.scheduler, solution.optimum.estimate.values, analysis.infinite};
  std::optional<bool> accepted;
  try_briefly(budget, kWorkPerSecond + kWorkPerEdge * solution.matrix().target.size(),
              [&] { accepted = markov::certify_scheduler(solution.matrix(), solution.objective, claim, budget); });
  return accepted;
}

/// Whether the verdict would stand with any value that the certifier lets pass.
bool is_clear_of_threshold(Inquiry& inquiry) {
  const std::optional<double> threshold = inquiry.threshold();
  const markov::Numbers& numbers = inquiry.numbers();
  for (std::uint32_t state = 0; threshold && state < inquiry.chain.initial_states(); ++state) {
    const double value = numbers.value[state];
    if (numbers.error[state] > 0 && std::abs(value - *threshold) <= 2 * markov::kSchedulerTolerance * value)
      return false;
  }
  return true;
}

/// Gives the last round's words on it.
std::string certify(Inquiry& inquiry) {
  const markov::Workings& workings = inquiry.checker.workings;
  if (workings.rough->is_average) return "A long-run average gets no second check.";
  const bool is_rough_enough =
      workings.rough->optimum.estimate.relative < markov::kSchedulerTolerance / 4 && is_clear_of_threshold(inquiry);
  if (!workings.exact && !is_rough_enough) return "It is too close to call for a second check in floating point.";
  Budget& budget = inquiry.context.budget;
  const std::optional<bool> accepted =
      workings.exact ? is_accepted(*workings.exact, budget) : is_accepted(*workings.rough, budget);
  if (!accepted) return "Its chain is too large for a second check.";
  std::string checked = fmt::format(
      "The chain that the scheduler leaves was solved by separate code, {}, and no other choice improves on its "
      "values.",
      workings.exact ? "in fractions" : "to seven digits");
  if (*accepted)
    inquiry.answer.certify(
        checked,
        fmt::format(
            "The reader of PRISM, the MDP that it builds, and the states that satisfy the inner formulas{}.",
            workings.rough->product ? "; also the product with the formula, and its accepting end components" : ""));
  else
    inquiry.answer = Answer::refused("scheduler");
  return checked;
}

}  // namespace

void add_scheduler(Inquiry& inquiry) {
  if (!inquiry.chain.program().has_choices || !inquiry.subject->is_operator()) return;
  if (!inquiry.checker.workings.rough) {
    inquiry.rounds.push_back(
        {"The best choice was taken for each number of steps that are left. That scheduler is too large to keep."});
    return;
  }
  const std::string checked = certify(inquiry);
  if (inquiry.answer.verdict == Answer::Verdict::Unknown) return;
  const markov::Plan plan(inquiry.chain, inquiry.checker.workings);
  const std::size_t most = inquiry.is_sweep ? 50 : 1000;
  std::vector<std::uint32_t> nodes = plan.nodes(most + 1);
  const bool is_partial = nodes.size() > most;
  if (is_partial) nodes.pop_back();
  inquiry.answer.evidence["scheduler"] = scheduler_json(plan, nodes, is_partial, inquiry.context.budget);
  inquiry.rounds = markov::explain_plan(plan, inquiry.start, inquiry.chain_graph);
  inquiry.rounds.push_back(
      {fmt::format("A scheduler that takes the best choice in each state gets this value{}. {}",
                   is_partial ? fmt::format("; its first {} are listed", counted(most, "state")) : "", checked)});
  if (inquiry.chain_graph) inquiry.rounds.back().figures = {markov::draw_plan(plan, nodes, inquiry.context.budget)};
  if (std::optional<Figure> table = markov::list_plan(plan, nodes, inquiry.context.budget)) {
    if (inquiry.is_sweep) table->id.clear();
    inquiry.figures.push_back(std::move(*table));
  }
}

}  // namespace piecewise::prism
