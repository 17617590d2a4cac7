#include "api/smv/unbounded.hpp"

#include "api/smv/checks.hpp"
#include "api/vacuity.hpp"
#include "certify/finite/certificate.hpp"
#include "certify/finite/certify.hpp"
#include "certify/symbolic/induction.hpp"
#include "check/symbolic/prover.hpp"
#include "model/finite/display.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::smv {
namespace {

constexpr std::uint64_t kEffortOnWarnings = 200'000;

class UnboundedCheck {
 public:
  UnboundedCheck(finite::Model& model, const Context& context, Report& report)
      : model_(model),
        terms_(model.terms),
        context_(context),
        report_(report),
        workspace_{model.terms, context.host, context.budget},
        system_(finite::with_domains(model)) {}

  void refuse_faults(const std::vector<PossibleFault>& faults) {
    smt::Solver solver(workspace_);
    for (std::size_t at = model_.system.invar.size(); at < system_.invar.size(); ++at) {
      solver.add(system_.invar[at].formula);
      solver.add(model_.primed(system_.invar[at].formula));
    }
    for (const PossibleFault& fault : faults) {
      const smt::Status status = solver.check(fault.condition);
      if (status == smt::Status::Sat) throw InputError{fault.mistake};
      if (status != smt::Status::Unsat) throw Exhausted{"Z3 cannot tell whether " + fault.mistake.message};
    }
  }

  void run() {
    ask_properties(model_, report_);
    for (std::size_t index = 0; index < model_.properties.size(); ++index) {
      if (report_.is_open(index)) add_goal(index);
    }
    if (!goals_.empty()) decide();
    within_budget([&] { look_for_vacuity(); });
  }

 private:
  struct Asked {
    std::size_t index;
    finite::Invariant invariant;
  };

  /// A claim about steps becomes one about a variable that remembers it.
  Term on_states(const finite::Invariant& invariant) {
    if (!invariant.on_steps) return invariant.formula;
    const symbolic::SystemVariable held = system_.add_state(terms_, "held on the last step", symbolic::kBool);
    system_.init.push_back({held.current});
    system_.trans.push_back({certify::equal(terms_, held.next, invariant.formula)});
    return held.current;
  }

  void add_goal(std::size_t index) {
    const std::optional<finite::Invariant> invariant = finite::as_invariant(model_, model_.properties[index]);
    if (!invariant) return answer(index, Answer::unknown("with integer or real, only invariants are supported"));
    asked_.push_back({index, *invariant});
    goals_.push_back({on_states(*invariant)});
  }

  void answer(std::size_t index, Answer answer) {
    answer.method = "monolithic";
    report_.answer(index, std::move(answer));
  }

  void decide() {
    smt::Prover prover(workspace_, system_, goals_);
    const Activity activity(context_.budget, [&] { return prover.progress(); });
    while (const std::optional<smt::Finding> finding = prover.next()) {
      const bool is_proved = finding->kind == smt::Finding::Kind::Proved;
      answer(asked_[finding->goal].index, finding->kind == smt::Finding::Kind::Stuck ? Answer::unknown(finding->how)
                                          : is_proved                                ? proof(prover, *finding)
                                                                                     : violation(*finding));
    }
  }

  Answer proof(const smt::Prover& prover, const smt::Finding& finding) {
    certify::Facts claims{{"property", goals_[finding.goal].formula}};
    for (const Term lemma : symbolic::flatten(terms_, Op::And, prover.lemmas()))
      claims.push_back({fmt::format("lemma {}", claims.size()), lemma});
    const certify::Obligations obligations = certify::k_induction(terms_, system_, claims, prover.depth_of_lemmas());
    if (!certify::discharge(workspace_, obligations)) return Answer::refused("proof");
    Answer answer = Answer::holds();
    answer.certify("A fresh solver confirmed that the property and its lemmas are inductive on the model's formulas.",
                   "The reader of SMV, and Z3.");
    answer.evidence["k"] = prover.depth_of_lemmas();
    answer.evidence["rounds"] =
        Json::array({report_.writer().round({fmt::format("The property is proved {}.", finding.how)})});
    const Names heading{"A proof that this holds in every reachable state: " +
                        model_.properties[asked_[finding.goal].index].name};
    if (context_.options.certificate)
      answer.certificate = {
          {"proof.smt2", certify::certificate_text(terms_, heading, obligations, finite::symbol_names(model_))}};
    return answer;
  }

  /// The prover's path has only the variables that matter, so the run is found again on the whole model.
  Answer violation(const smt::Finding& finding) {
    const Asked& asked = asked_[finding.goal];
    if (!finite::equals_its_invariant(model_, model_.properties[asked.index]))
      return Answer::unknown("a reachable state breaks it, but may lie on no fair, endless path; write an INVARSPEC");
    smt::BoundedRuns runs(workspace_, system_, smt::Unrolling::Start::Initial);
    if (runs.find_failure({goals_[finding.goal].formula}, finding.path.size() - 1, false, smt::kNoLimit) !=
        smt::Status::Sat)
      return Answer::refused("counterexample");
    finite::Run run;
    for (const smt::Valuation& instant : runs.path()) {
      finite::Valuation& state = run.states.emplace_back();
      for (const symbolic::SystemVariable& variable : model_.system.variables) {
        if (!instant.contains(variable.current))
          return Answer::unknown("Z3 found a counterexample that needs an irrational number");
        state.push_back(terms_.value(instant.at(variable.current)));
      }
    }
    const bool is_real = finite::refutes(model_, run, asked.invariant, context_.budget);
    return Answer::violated(is_real ? finite::to_trace(model_, run) : Trace(), is_real);
  }

  bool warn_if_runs_end() {
    constexpr std::size_t kSteps = 8;
    smt::BoundedRuns runs(workspace_, system_, smt::Unrolling::Start::Initial);
    for (const std::size_t steps : {std::size_t{0}, kSteps}) {
      if (runs.find_failure({kFalse}, steps, false, kEffortOnWarnings) != smt::Status::Unsat) continue;
      const std::string message =
          steps == 0 ? "the model has no initial state" : fmt::format("every run ends in fewer than {} steps", kSteps);
      context_.diagnostics.warning(model_.properties.empty() ? Span{} : model_.properties[0].span, message,
                                   "look for a contradiction among INIT, INVAR, TRANS and the assignments");
      mark_all_vacuous(steps == 0 ? "no run exists" : "no run can go on", report_);
      return true;
    }
    return false;
  }

  void look_for_vacuity() {
    if (warn_if_runs_end()) return;
    std::vector<std::size_t> indices;
    std::vector<smt::Goal> never;
    for (const Asked& asked : asked_) {
      const temporal::Formula& formula = model_.properties[asked.index].formula;
      if (!report_.holds(asked.index) || formula.premises.size() != 1) continue;
      indices.push_back(asked.index);
      never.push_back({on_states({terms_.negation(formula[formula.premises[0].part].left), asked.invariant.on_steps})});
    }
    smt::Prover prover(workspace_, system_, never, kEffortOnWarnings);
    for (const std::uint64_t until = workspace_.effort + kEffortOnWarnings; const auto finding = prover.next(until);) {
      const std::size_t index = indices[finding->goal];
      if (finding->kind == smt::Finding::Kind::Proved)
        report_idle_premise(index, model_.properties[index].formula.premises[0].span, context_, report_);
    }
  }

  finite::Model& model_;
  symbolic::Terms& terms_;
  const Context& context_;
  Report& report_;
  smt::Workspace workspace_;
  symbolic::TransitionSystem system_;
  std::vector<Asked> asked_;
  std::vector<smt::Goal> goals_;  // One for each of those.
};

}  // namespace

void check_unbounded(finite::Model& model, const std::vector<PossibleFault>& faults, const Context& context,
                     Report& report) {
  context.host.require();
  UnboundedCheck check(model, context, report);
  check.refuse_faults(faults);
  check.run();
}

}  // namespace piecewise::smv
