#include "api/prism/answers.hpp"

#include <cmath>
#include <unordered_map>

#include "certify/markov/paths.hpp"
#include "methods/multi_until/witnesses.hpp"

namespace piecewise::prism {
namespace {

using markov::Property;

constexpr std::size_t kMostEvidenceKeys = 16;

/// Anywhere in the property; or, unless `in_nested` is set, only in its own path formula.
bool has_bound(const Property& property, markov::Bound::Kind kind, bool in_nested = true) {
  for (const markov::Bounds& bounds : property.bounds) {
    if (std::any_of(bounds.begin(), bounds.end(), [&](const markov::Bound& bound) { return bound.kind == kind; }))
      return true;
  }
  return std::any_of(property.args.begin(), property.args.end(), [&](const Property& arg) {
    return (in_nested || arg.is_temporal()) && has_bound(arg, kind, in_nested);
  });
}

bool has_phases(const Property& property) {
  return property.bounds.size() > 1 || std::any_of(property.args.begin(), property.args.end(), has_phases);
}

/// The side of a comparison that is not a plain value, if just one is.
const Property* measured_side(const Property& property) {
  if (!property.is(markov::Expression::Op::Less) && !property.is(markov::Expression::Op::AtMost)) return nullptr;
  const auto is_plain = [&](std::size_t at) { return property.args[at].kind == Property::Kind::Value; };
  return is_plain(0) == is_plain(1) ? nullptr : &property.args[is_plain(0) ? 1 : 0];
}

class PropertyCheck {
 public:
  PropertyCheck(const Property& property, const markov::Chain& chain, const Figure* chain_graph, const Context& context,
                const JsonWriter& writer)
      : property_(property),
        measured_(property.is_boolean ? measured_side(property) : &property),
        chain_(chain),
        chain_graph_(chain_graph),
        context_(context),
        writer_(writer),
        checker_(chain, context.options.method == "multi-until", context.budget),
        starts_(chain.initial_states()) {}

  Answer run(const std::string& name, const std::function<void(const Answer&)>& on_value) {
    constexpr std::uint32_t kFewPaths = 100;
    Answer answer = property_.is_boolean ? verdict(name) : value(name);
    const bool is_continuous = chain_.program().is_continuous;
    const bool has_bounds = has_bound(property_, markov::Bound::Kind::Reward) ||
                            (is_continuous && has_bound(property_, markov::Bound::Kind::Steps));
    const bool is_papers = has_bounds || has_phases(property_) || context_.options.paths.value_or(0) > 0;
    answer.method = context_.options.method != "auto" ? context_.options.method
                    : is_papers                       ? "multi-until"
                                                      : "monolithic";
    answer.statistics = {{"states", chain_.states()}};
    if (has_bounds && is_continuous) {
      answer.summary += ", in steps of the chain uniformised at its greatest exit rate";
      answer.evidence["uniformised"] = true;
    }
    if (answer.verdict == Answer::Verdict::Unknown || !measured_) return answer;
    if (context_.options.paths.value_or(0) > kFewPaths) on_value(answer);
    reserve_keys(answer.evidence, kMostEvidenceKeys);
    Json rounds = Json::array();
    // The verdict stands even if its paths do not all fit in the budget.
    if (const auto stopped = within_budget([&] { explain(answer, rounds); })) say_paths_missing(*stopped, answer);
    if (rounds.empty()) rounds.push_back(writer_.round({how_it_was_solved()}));
    answer.evidence["rounds"] = std::move(rounds);
    return answer;
  }

 private:
  const markov::Numbers& numbers() { return checker_.numbers(*measured_, starts_); }

  /// "0.16666667 = 1/6". It adds the figures to the evidence.
  std::string value_text(Json& evidence) {
    constexpr std::size_t kLongestFraction = 15;
    const double value = numbers().value[start_];
    evidence["value"] = number_json(value);
    evidence["errorBound"] = numbers().error[start_];
    if (std::isinf(value)) return "infinite";
    std::string text = fmt::format("{:.8g}", value);
    if (text == "1" && value != 1) text = fmt::format("{}", value);
    std::optional<std::vector<markov::Exact>> exact;
    within_budget([&] { exact = checker_.fractions(*measured_, starts_, markov::Checker::Effort::Little); });
    if (!exact) return text;
    const markov::Exact& fraction = (*exact)[start_];
    evidence["exact"] = fraction.text();
    evidence["value"] = markov::to_double(fraction);
    if (fraction.is_integer()) return fraction.text();
    return markov::Exact::parse(text) == fraction || fraction.text().size() > kLongestFraction
               ? text
               : text + " = " + fraction.text();
  }

  Answer value(const std::string& name) {
    constexpr double kLoosest = 1e-7;
    const markov::Numbers& found = numbers();
    const auto [low, high] = std::minmax_element(found.value.begin(), found.value.begin() + starts_);
    if (*high - *low > found.error[high - found.value.begin()] + found.error[low - found.value.begin()]) {
      return Answer::unknown(
          fmt::format("its value goes from {:.8g} to {:.8g} over the {}; pick one with filter(max, ..., \"init\")",
                      *low, *high, counted(starts_, "initial state")));
    }
    if (std::isnan(*low)) return Answer::unknown("it is not a number");
    Answer answer = Answer::number(found.value[0]);
    answer.summary = fmt::format("{} is {}", name, value_text(answer.evidence));
    if (answer.evidence.contains("exact"))
      answer.value = answer.evidence["value"];
    else if (found.error[0] > kLoosest * std::abs(found.value[0]))
      answer.summary += fmt::format(" ± {:.1g}", found.error[0]);
    return answer;
  }

  Answer verdict(const std::string& name) {
    const markov::StateSet holding = checker_.satisfying(property_, starts_);
    const auto failing = std::find(holding.begin(), holding.begin() + starts_, false);
    const bool holds = failing == holding.begin() + starts_;
    start_ = holds ? 0 : failing - holding.begin();
    Answer answer{.verdict = holds ? Answer::Verdict::Holds : Answer::Verdict::Violated,
                  .summary = name + (holds ? " holds" : " is violated")};
    if (!holds && starts_ > 1 && property_.kind != Property::Kind::Filter)
      answer.summary += fmt::format(" in the initial state ({})", chain_.program().describe(chain_.state(start_)));
    if (measured_ && (starts_ == 1 || !holds)) answer.summary += ": the value is " + value_text(answer.evidence);
    return answer;
  }

  std::string how_it_was_solved() {
    const double error = numbers().error[start_];
    const std::string chain = "chain of " + counted(chain_.states(), "state");
    if (error == 0) return fmt::format("The graph of the {} decides this value, with no rounding.", chain);
    return fmt::format("Solving the {} gives this value, with an error of at most {:.1e}.", chain, error);
  }

  void say_paths_missing(const std::string& reason, Answer& answer) {
    context_.diagnostics.warning(property_.span, "not all paths are listed: " + reason,
                                 "the value itself does not depend on them");
    answer.evidence["pathsCutShort"] = reason;
  }

  /// For a violated upper bound on a probability: what the paths must weigh more than.
  std::optional<double> mass_to_beat(const Answer& answer) {
    constexpr double kTie = 1e-12;
    if (answer.verdict != Answer::Verdict::Violated || measured_ != property_.args.data()) return std::nullopt;
    const double bound = checker_.numbers(property_.args[1], starts_).value[start_];
    return property_.is(markov::Expression::Op::Less) ? bound * (1 - kTie) - DBL_MIN : bound * (1 + kTie);
  }

  markov::TrackedChain product() {
    if (std::optional<markov::TrackedChain> built = checker_.take_product()) return std::move(*built);
    const auto satisfying = [&](const Property& atom) { return checker_.satisfying(atom); };
    return markov::track(chain_, markov::to_path_formula(measured_->args[0], satisfying), starts_, context_.budget);
  }

  void explain(Answer& answer, Json& rounds) {
    if (measured_->kind != Property::Kind::Probability) return;
    markov::PathQuota quota{context_.options.paths.value_or(0), mass_to_beat(answer)};
    const bool wants_paths = quota.count > 0 || quota.mass;
    if (!wants_paths && (answer.method != "multi-until" || !chain_graph_)) return;
    if (has_bound(*measured_, markov::Bound::Kind::Time, false)) {
      if (quota.count > 0)
        rounds.push_back(writer_.round(
            {how_it_was_solved() +
             " No paths are listed, as a sequence of states does not tell whether it meets a time bound."}));
      return;
    }
    markov::Witnesses witnesses(chain_, product(), start_);
    if (witnesses.has_endless_paths()) quota.mass.reset();
    const auto certifier = [&](const markov::Path& path) {
      return markov::certify_path(witnesses.steps, witnesses.formula, path, context_.budget);
    };
    if (const auto stopped = within_budget([&] { witnesses.collect(quota, certifier, context_.budget); }))
      say_paths_missing(*stopped, answer);
    const double probability = numbers().value[start_];
    for (const Round& round : markov::explain_rounds(witnesses, chain_graph_, probability))
      rounds.push_back(writer_.round(round));
    answer.statistics.emplace_back("states of the product", witnesses.product.nodes());
    answer.evidence["figures"] = writer_.figures(markov::explain_paths(witnesses, chain_graph_, probability));
    if (quota.mass) add_counterexample(witnesses, *quota.mass, answer);
    if (!wants_paths) return;
    answer.evidence["covered"] = witnesses.mass;
    answer.evidence["paths"] = paths_json(witnesses);
  }

  static void add_counterexample(const markov::Witnesses& witnesses, double bound, Answer& answer) {
    std::size_t count = 0;
    double mass = 0;
    for (; count < witnesses.listed.size() && mass <= bound; ++count) mass += witnesses.listed[count].path.probability;
    const bool is_complete = mass > bound;
    if (is_complete)
      answer.certify(
          "Each listed path was followed in the chain and satisfies the formula, and together they exceed the bound.",
          "The reader of PRISM, the chain that it builds, the states that satisfy the inner formulas, and sums of "
          "doubles.");
    answer.evidence["counterexample"] = {{"paths", count}, {"mass", mass}, {"complete", is_complete}};
    answer.summary += is_complete ? fmt::format(", and {} enough to show it",
                                                count == 1 ? "1 path is" : counted(count, "path") + " are")
                                  : fmt::format(", but {} not enough to show it", counted(count, "path") + " are");
  }

  Json paths_json(const markov::Witnesses& witnesses) const {
    Json paths = Json::array();
    std::unordered_map<std::uint32_t, std::string> names;
    for (const markov::Witness& witness : witnesses.listed) {
      Json path{{"probability", witness.path.probability}, {"phases", Json::array()}, {"states", Json::array()}};
      for (const markov::Phase& phase : witness.phases) path["phases"].push_back(phase_json(phase, witnesses.formula));
      auto& states = path["states"].get_ref<Json::array_t&>();
      states.reserve(witness.path.entries.size() + 1);
      for (const std::uint32_t state : witnesses.states_of(witness.path)) {
        std::string& name = names[state];
        if (name.empty()) name = chain_.program().describe(chain_.state(state));
        states.emplace_back(name);
      }
      paths.push_back(std::move(path));
    }
    return paths;
  }

  Json phase_json(const markov::Phase& phase, const markov::PathFormula& formula) const {
    Json json = Json::object();
    reserve_keys(json, 5);
    put(json, "from", phase.from);
    put(json, "to", phase.to);
    put(json, "steps", phase.to - phase.from);
    if (phase.earned.empty()) return json;
    put(json, "reward", markov::to_double(phase.earned[0]));
    for (std::size_t at = 0; phase.earned.size() > 1 && at < phase.earned.size(); ++at) {
      const std::string& name = chain_.program().rewards[formula.structures[at]].name;
      json["rewards"][name.empty() ? std::to_string(formula.structures[at] + 1) : name] =
          markov::to_double(phase.earned[at]);
    }
    return json;
  }

  const Property& property_;
  const Property* measured_;  // The number that the result is about, if there is one.
  const markov::Chain& chain_;
  const Figure* chain_graph_;
  const Context& context_;
  const JsonWriter& writer_;
  markov::Checker checker_;
  std::uint32_t starts_;
  std::uint32_t start_ = 0;  // The initial state that the evidence is about.
};

}  // namespace

Answer answer_property(const std::string& name, const Property& property, const markov::Chain& chain,
                       const Figure* chain_graph, const Context& context, const JsonWriter& writer,
                       const std::function<void(const Answer&)>& on_value) {
  return PropertyCheck(property, chain, chain_graph, context, writer).run(name, on_value);
}

}  // namespace piecewise::prism
