#include "api/prism/answers.hpp"

#include <cmath>

namespace piecewise::prism {
namespace {

using markov::Property;

constexpr std::size_t kMostEvidenceKeys = 16;

bool has_phases(const Property& property) {
  return property.bounds.size() > 1 || std::any_of(property.args.begin(), property.args.end(), has_phases);
}

/// "0.16666667 = 1/6". It adds the figures to the evidence.
std::string value_text(Inquiry& inquiry, const Property& measured, Json& evidence) {
  constexpr std::size_t kLongestFraction = 15;
  const std::uint32_t starts = inquiry.chain.initial_states();
  const markov::Numbers& numbers = inquiry.checker.numbers(measured, starts);
  const double value = numbers.value[inquiry.start];
  evidence["value"] = number_json(value);
  evidence["errorBound"] = numbers.error[inquiry.start];
  if (std::isinf(value)) return "infinite";
  std::string text = fmt::format("{:.8g}", value);
  if (text == "1" && value != 1) text = fmt::format("{}", value);
  std::optional<std::vector<markov::Exact>> exact;
  within_budget([&] { exact = inquiry.checker.fractions(measured, starts, markov::Checker::Effort::Little); });
  if (!exact) return text;
  const markov::Exact& fraction = (*exact)[inquiry.start];
  evidence["exact"] = fraction.text();
  evidence["value"] = markov::to_double(fraction);
  if (fraction.is_integer()) return fraction.text();
  const bool adds_nothing = markov::Exact::parse(text) == fraction || fraction.text().size() > kLongestFraction;
  return adds_nothing ? text : text + " = " + fraction.text();
}

/// The checker gives the lower end of a range. This adds the upper one.
void add_upper_end(Inquiry& inquiry, Answer& answer) {
  Property greatest = inquiry.property;
  greatest.name = "max";
  Inquiry other(inquiry, greatest);
  Json figures = Json::object();
  answer.summary += " at least, and at most " + value_text(other, greatest, figures);
  answer.evidence["range"] = Json::array({answer.evidence["value"], figures["value"]});
}

Answer value_of(const std::string& name, Inquiry& inquiry) {
  constexpr double kLoosest = 1e-7;
  const std::uint32_t starts = inquiry.chain.initial_states();
  const markov::Numbers& found = inquiry.numbers();
  const auto [low, high] = std::minmax_element(found.value.begin(), found.value.begin() + starts);
  if (*high - *low > found.error[high - found.value.begin()] + found.error[low - found.value.begin()]) {
    return Answer::unknown(
        fmt::format("its value goes from {:.8g} to {:.8g} over the {}; pick one with filter(max, ..., \"init\")", *low,
                    *high, counted(starts, "initial state")));
  }
  if (std::isnan(*low)) return Answer::unknown("it is not a number");
  Answer answer = Answer::number(found.value[0]);
  answer.summary = fmt::format("{} is {}", name, value_text(inquiry, inquiry.property, answer.evidence));
  if (answer.evidence.contains("exact"))
    answer.value = answer.evidence["value"];
  else if (found.error[0] > kLoosest * std::abs(found.value[0]))
    answer.summary += fmt::format(" ± {:.1g}", found.error[0]);
  if (inquiry.property.name == "range") add_upper_end(inquiry, answer);
  return answer;
}

Answer verdict_of(const std::string& name, Inquiry& inquiry) {
  const markov::Chain& chain = inquiry.chain;
  const std::uint32_t starts = chain.initial_states();
  const markov::StateSet holding = inquiry.checker.satisfying(inquiry.property, starts);
  const auto failing = std::find(holding.begin(), holding.begin() + starts, false);
  const bool holds = failing == holding.begin() + starts;
  inquiry.start = holds ? 0 : failing - holding.begin();
  Answer answer{.verdict = holds ? Answer::Verdict::Holds : Answer::Verdict::Violated,
                .summary = name + (holds ? " holds" : " is violated")};
  const auto is_filter = [](const Property* property) { return property && property->kind == Property::Kind::Filter; };
  const bool has_one_value = starts == 1 || is_filter(&inquiry.property) || is_filter(inquiry.measured);
  if (!holds && !has_one_value)
    answer.summary += fmt::format(" in the initial state ({})", chain.program().describe(chain.state(inquiry.start)));
  if (!inquiry.measured || (holds && !has_one_value)) return answer;
  const bool is_optimum = chain.program().has_choices && inquiry.measured->is_operator();
  const char* which = !is_optimum ? "" : inquiry.measured->aim == markov::Aim::Min ? "least " : "greatest ";
  answer.summary += fmt::format(": the {}value is {}", which, value_text(inquiry, *inquiry.measured, answer.evidence));
  return answer;
}

void name_method(Inquiry& inquiry) {
  const Property& property = inquiry.property;
  const Options& options = inquiry.context.options;
  Answer& answer = inquiry.answer;
  const bool is_continuous = inquiry.chain.program().is_continuous;
  const bool has_bounds = has_bound(property, markov::Bound::Kind::Reward) ||
                          (is_continuous && has_bound(property, markov::Bound::Kind::Steps));
  const bool is_papers = has_bounds || has_phases(property) || options.paths.value_or(0) > 0;
  answer.method = options.method != "auto" ? options.method : is_papers ? "multi-until" : "monolithic";
  if (has_bounds && is_continuous) {
    answer.summary += ", in steps of the chain uniformised at its greatest exit rate";
    answer.evidence["uniformised"] = true;
  }
}

std::string how_it_was_solved(Inquiry& inquiry) {
  const double error = inquiry.numbers().error[inquiry.start];
  const std::string model = fmt::format("{} of {}", inquiry.chain.program().has_choices ? "MDP" : "chain",
                                        counted(inquiry.chain.states(), "state"));
  if (error == 0) return fmt::format("The graph of the {} decides this value, with no rounding.", model);
  return fmt::format("Solving the {} gives this value, with an error of at most {:.1e}.", model, error);
}

void write_views(Inquiry& inquiry) {
  Json& evidence = inquiry.answer.evidence;
  if (inquiry.rounds.empty() && inquiry.measured) inquiry.rounds.push_back({how_it_was_solved(inquiry)});
  if (!inquiry.figures.empty()) evidence["figures"] = inquiry.writer.figures(inquiry.figures);
  for (const Round& round : inquiry.rounds) evidence["rounds"].push_back(inquiry.writer.round(round));
}

}  // namespace

Answer answer_property(const std::string& name, const Property& property, const Bench& bench,
                       const std::function<void(const Answer&)>& on_value) {
  constexpr std::uint32_t kFewPaths = 100;
  Inquiry inquiry(bench, property);
  Answer& answer = inquiry.answer;
  answer = property.is_boolean ? verdict_of(name, inquiry) : value_of(name, inquiry);
  answer.statistics = {{"states", bench.chain.states()}};
  name_method(inquiry);
  if (bench.context.options.paths.value_or(0) > kFewPaths) on_value(answer);
  reserve_keys(answer.evidence, kMostEvidenceKeys);
  add_printed_states(inquiry);
  for (const auto add : {add_scheduler, add_run, add_paths}) {
    // The verdict stands even if its evidence does not all fit in the budget.
    if (answer.verdict != Answer::Verdict::Unknown && inquiry.subject) within_budget([&] { add(inquiry); });
  }
  if (answer.verdict == Answer::Verdict::Unknown) inquiry.measured = nullptr;
  write_views(inquiry);
  return std::move(answer);
}

}  // namespace piecewise::prism
