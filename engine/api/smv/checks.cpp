#include "api/smv/checks.hpp"

#include "api/smv/invariants.hpp"
#include "api/smv/temporal_answers.hpp"
#include "model/finite/timeline.hpp"

namespace piecewise::smv {
namespace {

using Logic = finite::Property::Logic;

constexpr std::uint64_t kFirstShare = 10'000'000;  // Of work: about a second.

void warn_if_no_initial_state(const finite::Model& model, const Context& context) {
  for (const auto* list : {&model.system.init, &model.system.invar}) {
    for (const finite::Constraint& constraint : *list) {
      if (constraint.assigns != symbolic::kNoVariable) continue;
      finite::Timeline timeline(model, context.budget);
      timeline.require(model.system.init, 0);
      timeline.require(model.system.invar, 0);
      if (timeline.solver().run({.until = context.budget.work() + 3'000'000}) != sat::Outcome::Unsatisfiable) return;
      return context.diagnostics.warning(constraint.span, "the model has no initial state, so every property holds",
                                         "INIT, INVAR and the assignments contradict each other");
    }
  }
}

/// Invariants go first, since they seldom take long; what they leave open goes to the BDDs.
class Checks {
 public:
  Checks(finite::Model& model, const Context& context, Report& report)
      : model_(model), context_(context), report_(report), temporal_(model, context, report) {}

  void run() {
    constexpr const char* kKinds[] = {"invariant", "ctl", "ltl", "psl"};
    report_.model["variables"] = model_.variable_count();
    report_.model["components"] = model_.memberships.size();
    for (const finite::Property& property : model_.properties) {
      report_.ask({kKinds[static_cast<int>(property.logic)], property.name, property.span});
    }
    if (model_.properties.empty()) {
      context_.diagnostics.warning({}, "the model has no property to check", "add an INVARSPEC, CTLSPEC or LTLSPEC");
    }
    report_.announce();
    answer_invariants();
    for (std::size_t index = 0; index < model_.properties.size(); ++index) {
      if (!report_.is_open(index)) continue;
      const finite::Property& property = model_.properties[index];
      const auto unsupported = [] { return Answer::unknown("PSLSPEC is not supported; write an LTLSPEC or CTLSPEC"); };
      record(index, attempt([&] {
               return property.logic == Logic::Unsupported ? unsupported() : temporal_.answer(property);
             }));
    }
    within_budget([&] {
      warn_if_no_initial_state(model_, context_);
      temporal_.warn(holding_);
    });
  }

 private:
  static Answer attempt(const std::function<Answer()>& work) {
    Answer answer;
    const std::optional<std::string> reason = within_budget([&] { answer = work(); });
    return reason ? Answer::unknown(*reason) : std::move(answer);
  }

  void record(std::size_t index, Answer answer) {
    const finite::Property& property = model_.properties[index];
    if (answer.verdict == Answer::Verdict::Holds && property.logic != Logic::Invariant) holding_.push_back(&property);
    report_.answer(index, std::move(answer));
  }

  void answer_invariants() {
    std::vector<std::size_t> indices;
    std::vector<finite::Invariant> list;
    for (std::size_t index = 0; index < model_.properties.size(); ++index) {
      const finite::Property& property = model_.properties[index];
      if (context_.options.method == "bdd" && property.logic != Logic::Invariant) continue;
      if (const std::optional<finite::Invariant> invariant = finite::as_invariant(model_, property)) {
        indices.push_back(index);
        list.push_back(*invariant);
      }
    }
    Invariants invariants(model_, std::move(list), context_, report_);
    answer_quick_ones_first(invariants, indices);
  }

  /// So that a hard invariant leaves time for the others, it is put off once, and later begun afresh. The share of work
  /// doubles each time, so few are begun twice even where all are slow.
  void answer_quick_ones_first(Invariants& invariants, const std::vector<std::size_t>& indices) {
    std::uint64_t share = kFirstShare;
    std::vector<std::size_t> put_off;
    for (std::size_t at = 0; at < indices.size(); ++at) {
      const bool others_wait = at + 1 < indices.size() || !put_off.empty();
      invariants.put_off_at(others_wait ? context_.budget.work() + share : UINT64_MAX);
      try {
        answer_invariant(invariants, at, indices[at]);
      } catch (const finite::PutOff&) {
        report_.count_time(indices[at]);
        put_off.push_back(at);
        share *= 2;
      }
    }
    invariants.put_off_at(UINT64_MAX);
    for (const std::size_t at : put_off) answer_invariant(invariants, at, indices[at]);
  }

  /// Answers the model's property `index`, which is at `at` among the invariants.
  void answer_invariant(Invariants& invariants, std::size_t at, std::size_t index) {
    const finite::Property& property = model_.properties[index];
    Answer answer = attempt([&] {
      finite::Run run;
      Answer found = invariants.answer(at, run);
      if (found.trace && property.logic != Logic::Invariant) temporal_.add_subformulas(property, run, *found.trace);
      return found;
    });
    if (!answer.trace || finite::equals_its_invariant(model_, property)) record(index, std::move(answer));
  }

  finite::Model& model_;
  const Context& context_;
  Report& report_;
  TemporalAnswers temporal_;
  std::vector<const finite::Property*> holding_;  // Of CTL and LTL.
};

}  // namespace

void check_properties(finite::Model& model, const Context& context, Report& report) {
  Checks(model, context, report).run();
}

}  // namespace piecewise::smv
