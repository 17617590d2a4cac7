#include "api/fsp/compositional.hpp"

#include "api/fsp/recheck.hpp"
#include "api/fsp/recursive.hpp"
#include "api/fsp/warnings.hpp"
#include "certify/lts/assumption.hpp"
#include "lang/fsp/printer.hpp"
#include "methods/assumption/proof.hpp"

namespace piecewise::fsp {
namespace {

using assumption::Automaton;

assumption::Learner learner_for(const std::string& method) {
  if (method == "weakest") return assumption::build_weakest;
  if (method != "lstar-search") return assumption::learn_with_lstar;
  return [](assumption::Teacher& teacher, assumption::Journal& journal, Budget& budget) {
    return search_tables(teacher, journal, budget);
  };
}

std::string free_name(const Names& taken) {
  std::string name = "ASSUMPTION";
  for (int number = 2; contains(taken, name); ++number) name = fmt::format("ASSUMPTION{}", number);
  return name;
}

std::string what_was_rechecked(const KnownAssumption& known) {
  if (known.m1_is_same && known.m2_is_same) return "neither side has changed, so no premise needed rechecking";
  if (known.m1_is_same) return "only M2 has changed, so only premise 2 was rechecked";
  return known.m2_is_same ? "only M1 has changed, so only premise 1 was rechecked" : "both premises were rechecked";
}

class CompositionalCheck {
 public:
  CompositionalCheck(const lts::System& system, std::string name, const Context& context, Report& report,
                     std::size_t index)
      : system_(system),
        name_(std::move(name)),
        context_(context),
        budget_(context.budget),
        report_(report),
        index_(index),
        method_(context.options.method == "auto" ? "lstar" : context.options.method),
        split_(assumption::split_system(system, context.options.m1, budget_)),
        proof_(system, split_, journal_, budget_) {}

  void run() {
    if (!split_.moved.empty()) {
      const std::string message = in_words(split_.moved) + " can reach ERROR, and so must be in M1";
      context_.diagnostics.add(
          {.message = message, .hint = "premise 1 is where ERROR is looked for", .severity = Severity::Info});
      journal_.note(message + ".");
    }
    const std::optional<KnownAssumption> known = known_assumption(split_, context_);
    if (context_.diagnostics.has_errors() || (known && recheck(*known))) return;
    const std::optional<std::string> stopped = within_budget([&] { learn(); });
    if (stopped && !best_) return send(Answer::unknown(*stopped));
    if (!stopped) return;
    journal_.note(fmt::format("The search for a smaller assumption stopped: {}.", *stopped));
    send(proved());
  }

 private:
  /// The first premise that fails, or 0.
  int failing_premise(const lts::Lts& assumption, bool skips_1 = false, bool skips_2 = false) {
    const double start = budget_.elapsed();
    int failing = 0;
    if (!skips_1 && !lts::certify_premise_1(split_.m1, assumption, budget_)) failing = 1;
    if (failing == 0 && !skips_2 && !lts::certify_premise_2(split_.m2, assumption, budget_)) failing = 2;
    recheck_seconds_ = budget_.elapsed() - start;
    certifying_seconds_ += recheck_seconds_;
    return failing;
  }

  bool recheck(const KnownAssumption& known) {
    const std::string subject = known.is_given ? "The given assumption" : "The last assumption";
    const int failing = failing_premise(known.lts, known.m1_is_same, known.m2_is_same);
    const std::vector<Figure> drawing = assumption::drawing_of(subject, known.lts);
    if (failing != 0) {
      journal_.note(fmt::format("{} fails premise {}, so a new one is needed.", subject, failing), drawing);
      return false;
    }
    journal_.note(fmt::format("{} proves the property: {}.", subject, what_was_rechecked(known)), drawing);
    best_ = known.lts;
    is_minimal_ = known.is_minimal;
    Answer answer = proved();
    answer.summary =
        fmt::format("{}, by {}: {}", safety_holds(system_).summary, lowercase(subject), what_was_rechecked(known));
    Json& premises = answer.evidence["rechecked"] = Json::array();
    if (!known.m1_is_same) premises.push_back(1);
    if (!known.m2_is_same) premises.push_back(2);
    send(std::move(answer));
    return true;
  }

  void learn() {
    const bool minimises = method_ == "minimal";
    const auto outcome = proof_.run(learner_for(method_), context_.options.refine_alphabet);
    if (const auto* run = std::get_if<lts::Run>(&outcome)) return send(safety_violated(system_, *run));
    accept(minimises ? proof_.teacher().trimmed(std::get<Automaton>(outcome)) : std::get<Automaton>(outcome));
    if (minimises) {
      send(proved());  // So that a check which is stopped from here on still has its verdict.
      journal_.note(
          "L* has settled the verdict, and the search for the smallest assumption starts, from one state up.");
      accept(assumption::find_minimal(proof_.teacher(), journal_, budget_,
                                      [&](const Automaton& valid) { accept(valid); }));
      is_minimal_ = true;
    }
    send(proved());
  }

  /// Certifies an assumption and keeps it, unless one as small is kept already.
  void accept(const Automaton& automaton) {
    lts::Lts candidate = automaton.to_lts(proof_.teacher().interface());
    const auto size_of = [](const lts::Lts& lts) { return std::pair(lts.states(), lts.transitions.size()); };
    if (best_ && size_of(*best_) < size_of(candidate)) return;
    if (best_ && best_->transitions == candidate.transitions) return;
    if (failing_premise(candidate) != 0) throw std::logic_error("the certifier refused an assumption");
    best_ = std::move(candidate);
  }

  Answer proved() {
    remember_assumption(split_, *best_, is_minimal_, context_);
    const std::string text = to_fsp(name_, *best_);
    Answer answer = safety_holds(system_);
    answer.summary += fmt::format(", by {} assumption of {}", is_minimal_ ? "a minimal" : "an",
                                  assumption::size_in_words(best_->states(), best_->transitions.size()));
    // With more actions to speak of, a smaller one may exist.
    if (is_minimal_ && context_.options.refine_alphabet)
      answer.summary += ", among those over " + in_words(best_->alphabet.visible());
    answer.extent =
        fmt::format("used {} in M1 and {} in M2", counted(split_.m1_names.size(), "member"), split_.m2_names.size());
    if (context_.options.certificate)
      answer.certificate = {{"premises.lts", premises_text(split_.m1, split_.m2, *best_)}};
    answer.certify("Both premises were explored again: M1 is safe beside the assumption, and M2 keeps to it.",
                   "The reader of FSP, which builds each member, and the plain meaning of parallel composition.");
    answer.evidence["assumption"] = {{"states", best_->states()},
                                     {"transitions", best_->transitions.size()},
                                     {"alphabet", best_->alphabet.visible()},
                                     {"minimal", is_minimal_},
                                     {"fsp", text}};
    if (is_minimal_) answer.evidence["assumption"]["minimalOver"] = best_->alphabet.visible();
    answer.evidence["figures"] = report_.writer().figures({{"The assumption about M2", Text{text, "fsp"}, "answer"}});
    answer.statistics = {{"assumption states", best_->states()}, {"assumption transitions", best_->transitions.size()}};
    return answer;
  }

  void send(Answer answer) {
    const assumption::Effort effort = proof_.effort();
    answer.method = method_;
    answer.statistics.insert(answer.statistics.end(),
                             {{"largest state space", effort.largest_state_space},
                              {"membership queries", effort.queries},
                              {"conjectures", effort.conjectures},
                              {"seconds to generate", budget_.elapsed() - certifying_seconds_}});
    if (best_) answer.statistics.emplace_back("seconds to recheck", recheck_seconds_);
    answer.evidence["split"] = {
        {"m1", split_.m1_names}, {"m2", split_.m2_names}, {"moved", split_.moved}, {"interface", split_.interface}};
    answer.evidence["unchecked"] = Names{"deadlock", "progress", "ltl"};
    Json rounds = Json::array();
    for (const assumption::LearningRound& round : journal_.rounds()) {
      rounds.push_back(report_.writer().round(round.shown));
      if (round.failed_premise != 0)
        rounds.back().update({{"premise", round.failed_premise}, {"counterexample", round.counterexample}});
    }
    answer.evidence["rounds"] = std::move(rounds);
    report_.answer(index_, std::move(answer));
  }

  const lts::System& system_;
  std::string name_;
  const Context& context_;
  Budget& budget_;
  Report& report_;
  std::size_t index_;
  std::string method_;
  assumption::Split split_;
  assumption::Journal journal_;
  assumption::Proof proof_;
  std::optional<lts::Lts> best_;  // Always certified.
  bool is_minimal_ = false;
  double recheck_seconds_ = 0;
  double certifying_seconds_ = 0;
};

}  // namespace

void check_compositionally(const lts::System& system, const Names& taken, const Context& context, Report& report) {
  const std::size_t index = report.ask(safety_question(system));
  report.announce();
  if (const auto obstacle = assumption::why_no_split(system)) return report.answer(index, Answer::unknown(*obstacle));
  if (context.options.method == "lstar-recursive") {
    if (const auto stopped = within_budget([&] { decide_recursively(system, index, context, report); }))
      report.give_up(*stopped);
    return;
  }
  CompositionalCheck(system, free_name(taken), context, report, index).run();
  lts::Product start(system);
  look_at_safety(index, start, context, report);
}

}  // namespace piecewise::fsp
