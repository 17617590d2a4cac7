#include "api/rules/warnings.hpp"

#include "api/vacuity.hpp"
#include "check/rules/decide.hpp"
#include "check/rules/induction.hpp"
#include "check/symbolic/bounded.hpp"
#include "methods/slicing/slicing.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {
namespace {

/// A few steps through a small instance clear most models. Only what they leave in doubt goes to a prover.
class VacuitySearch {
 public:
  VacuitySearch(smt::Workspace& workspace, const System& system, const std::set<std::size_t>& assuming,
                const Context& context, Report& report)
      : workspace_(workspace),
        terms_(workspace.terms),
        system_(system),
        assuming_(assuming),
        context_(context),
        report_(report) {
    for (std::size_t index = 0; index < system.properties.size(); ++index) {
      if (report.holds(index)) holding_.push_back(index);
      if (report.holds(index) && system.properties[index].premise != kNoTerm) in_doubt_.push_back(index);
    }
  }

  void run() {
    if (holding_.empty()) return;
    Budget& budget = context_.budget;
    const std::uint64_t work = vacuity_work(budget);
    try_briefly(budget, work, [&] { step_through(); });
    try_briefly(budget, work, [&] { look_at_runs(); });
    if (is_stuck_) return;
    try_briefly(budget, work, [&] { look_at_premises(); });
    if (!system_.declared.empty()) try_briefly(budget, kWorkPerSecond / 2, [&] { look_at_declarations(); });
  }

 private:
  void step_through() {
    constexpr std::size_t kMostStates = 2000;
    Instance instance(terms_, system_, system_.sizes(2), context_.budget);
    Stepper stepper(instance, context_.budget);
    stepper.initial([&](const Values& state, const Move* /*move*/) {
      first_ = state;
      return false;
    });
    if (!first_) return;
    stepper.successors(*first_, [&](const Values& /*state*/, const Move* /*move*/) { return !(has_step_ = true); });
    explore(stepper, kMostStates, [&](const Values& state) {
      std::erase_if(in_doubt_, [&](std::size_t index) {
        return stepper.value(instance.ground(system_.properties[index].premise), state) == 1;
      });
      return in_doubt_.empty();
    });
  }

  void say_stuck(const std::string& because, const std::string& message, const std::string& hint) {
    is_stuck_ = true;
    context_.diagnostics.warning(system_.properties[holding_[0]].span, message + ", so this says little", hint);
    mark_all_vacuous(because, report_);
  }

  void look_at_runs() {
    if (!first_ && Induction(workspace_, system_, {}).holds_initially(kFalse))
      return say_stuck("no run exists", "the model has no initial state",
                       "its initial conditions contradict each other");
    if (system_.index_sorts.empty()) return look_at_length();
    if (has_step_) return;
    Induction at_start(workspace_, system_, {system_.init});
    const auto is_disabled = [&](const Rule& rule) {
      return at_start.implies(terms_.negation(terms_.quantify(Op::Exists, rule.parameters, rule.guard)));
    };
    if (std::all_of(system_.rules.begin(), system_.rules.end(), is_disabled))
      say_stuck("no run can go on", "no step is possible in any initial state",
                "check the guards against the initial states");
  }

  /// Runs of a protocol may well end, but a plain transition system is meant to go on.
  void look_at_length() {
    constexpr std::size_t kSteps = 8;
    constexpr std::uint64_t kEffort = 50'000;
    Instance instance(terms_, system_, {}, context_.budget);
    const symbolic::TransitionSystem steps = instance.transition_system(instance.all_moves());
    smt::BoundedRuns runs(workspace_, steps, smt::Unrolling::Start::Initial);
    if (runs.find_failure({kFalse}, kSteps, false, kEffort) != smt::Status::Unsat) return;
    say_stuck("no run can go on", fmt::format("every run ends in fewer than {} steps", kSteps),
              "the transition relation or an axiom allows no further step");
  }

  void look_at_premises() {
    for (const std::size_t index : in_doubt_) {
      const Property& property = system_.properties[index];
      const Decision decision = decide(workspace_, system_, terms_.negation(property.premise));
      if (!decision.sketch && decision.reason.empty())
        report_idle_premise(index, property.premise_span, context_, report_);
    }
  }

  /// Declarations that only narrow the initial states are a fair use. One that forbids a step ends the runs there.
  void look_at_declarations() {
    System unbound = system_;
    unbound.init = terms_.both(system_.init, terms_.all(system_.axioms));
    unbound.axioms.clear();
    Oracles oracles;
    for (const std::size_t index : assuming_) {
      slicing::Outcome outcome;
      slicing::verify(workspace_, unbound, system_.properties[index].formula, slicing::Strategy::Whole, outcome,
                      oracles);
      if (!outcome.trace) continue;
      report_.mark_vacuous(index, "a false invariant declaration stops the runs that break it");
      context_.diagnostics.warning(
          system_.properties[index].span,
          "without the invariant declarations, this happens " + after_steps(outcome.run.steps.size()),
          "remove them to see the run");
    }
  }

  smt::Workspace& workspace_;
  Terms& terms_;
  const System& system_;
  const std::set<std::size_t>& assuming_;
  const Context& context_;
  Report& report_;
  std::vector<std::size_t> holding_;
  std::vector<std::size_t> in_doubt_;  // Those whose premises were not seen to be true.
  std::optional<Values> first_;
  bool has_step_ = false;
  bool is_stuck_ = false;
};

}  // namespace

void look_for_vacuity(smt::Workspace& workspace, const System& system, const std::set<std::size_t>& assuming,
                      const Context& context, Report& report) {
  VacuitySearch(workspace, system, assuming, context, report).run();
}

}  // namespace piecewise::rules
