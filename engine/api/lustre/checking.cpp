#include "api/lustre/checking.hpp"

#include "api/lustre/certified_answers.hpp"
#include "api/lustre/evidence.hpp"
#include "api/lustre/vacuous_results.hpp"
#include "api/lustre/warnings.hpp"

namespace piecewise::lustre {
namespace {

using adapter::NodeProof;
using adapter::Verifier;

std::string method_for(const Options& options, const reactive::Program& program) {
  if (options.method != "auto") return options.method;
  return adapter::called_contracts(program).empty() ? "monolithic" : "adapter";
}

adapter::Method method_named(const std::string& name) {
  if (name == "monolithic") return adapter::Method::Monolithic;
  return name == "adapter" ? adapter::Method::Adapter : adapter::Method::Abstraction;
}

adapter::ProofStore* proof_store(const Context& context) {
  if (!context.options.reuse) return nullptr;
  if (!context.memory.has_value()) context.memory = adapter::ProofStore();
  return std::any_cast<adapter::ProofStore>(&context.memory);
}

/// Two verifiers take turns: one for the properties, and one for the modes and guards.
class Checking {
 public:
  Checking(const Context& context, reactive::Terms& terms, const reactive::Program& program,
           const std::vector<symbolic::Rewrite>& rewrites, Report& report)
      : context_(context),
        report_(report),
        workspace_{terms, context.host, context.budget},
        method_(method_for(context.options, program)),
        properties_(workspace_, program, method_named(method_), proof_store(context)),
        situations_(workspace_, program),
        certified_(context, workspace_, properties_, rewrites, report.writer()) {
    terms.record_rewrites(nullptr);
    std::set<std::string> roots;
    for (const std::size_t module : program.tops) roots.insert(program.modules[module].name);
    for (const std::size_t module : program.bare_contracts) roots.insert(program.modules[module].name);
    names_roots_ = roots.size() > 1;
  }

  void run() {
    for (Verifier* verifier : {&properties_, &situations_}) {
      for (NodeProof& proof : verifier->proofs) {
        if (proof.is_top) ask(*verifier, proof);
      }
    }
    if (report_.results().empty()) return warn_without_properties();
    report_.announce();
    if (const auto stopped = within_budget([&] { decide(); })) report_.give_up(*stopped);
    report_vacuities();
    warn_of_broken_contracts(properties_, context_.diagnostics);
    context_.budget = Budget();  // The figures are worth having also after a timeout.
    report_.figures = shared_figures(properties_, context_.budget);
  }

 private:
  void ask(const Verifier& verifier, NodeProof& top) {
    first_result_[&top] = report_.results().size();
    for (std::size_t claim = 0; claim < top.outcomes.size(); ++claim)
      report_.ask(question_of(top.hierarchy(), claim, names_roots_));
    top.on_decided = [this, &verifier, &top](std::size_t claim) { answer(verifier, top, claim); };
  }

  void answer(const Verifier& verifier, const NodeProof& top, std::size_t claim) {
    Answer answer = certified_.answer(top, claim);
    if (&verifier == &properties_) {
      answer.method = method_;
      add_work(answer, verifier, top, claim, report_.writer());
    } else {
      const reactive::Hierarchy& hierarchy = top.hierarchy();
      answer.method = "monolithic";
      word_for_situations(answer, hierarchy.clause_of(hierarchy.claims[claim]),
                          question_of(hierarchy, claim, names_roots_).name, report_.writer());
    }
    report_.answer(first_result_.at(&top) + claim, std::move(answer));
  }

  /// The first turn of the top nodes is short, so that a hard one hides no other. The search for vacuity does not wait
  /// for a proof that may never end.
  void decide() {
    constexpr std::uint64_t kFirstTurn = 3'000'000;
    constexpr std::uint64_t kFirstTurnOnTop = 200'000;
    context_.host.require();
    situations_.take_turn(0, kFirstTurnOnTop);
    properties_.take_turn(kFirstTurn, kFirstTurnOnTop);
    look_for_vacuities();
    for (std::uint64_t effort = kFirstTurn; !properties_.is_finished() || !situations_.is_finished(); effort *= 2) {
      situations_.take_turn(0, effort / 4);
      properties_.take_turn(effort, effort);
    }
  }

  /// Only asserts and assumptions can end a run, so without them Z3 is not needed.
  void warn_without_properties() {
    within_budget([&] {
      for (const NodeProof& top : properties_.proofs) {
        if (!top.is_top) continue;
        for (const Vacuity& vacuity : find_vacuities(workspace_, top, nullptr))
          report_vacuity(vacuity, 0, context_, report_);
      }
    });
  }

  const NodeProof* situations_of(const NodeProof& top) const {
    const auto found = std::find_if(situations_.proofs.begin(), situations_.proofs.end(),
                                    [&](const NodeProof& other) { return other.module() == top.module(); });
    return found == situations_.proofs.end() ? nullptr : &*found;
  }

  void look_for_vacuities() {
    const auto may_hold = [](const adapter::Outcome& outcome) {
      return outcome.verdict != adapter::Outcome::Verdict::Violated;
    };
    for (const NodeProof& top : properties_.proofs) {
      if (!top.is_top || std::none_of(top.outcomes.begin(), top.outcomes.end(), may_hold)) continue;
      within_budget([&] { vacuities_.emplace_back(&top, find_vacuities(workspace_, top, situations_of(top))); });
      report_vacuities();
    }
  }

  /// May be called again, when more results hold.
  void report_vacuities() {
    for (const auto& [top, found] : vacuities_) {
      for (const Vacuity& vacuity : found) report_vacuity(vacuity, first_result_.at(top), context_, report_);
    }
  }

  const Context& context_;
  Report& report_;
  smt::Workspace workspace_;
  std::string method_;
  Verifier properties_;
  Verifier situations_;
  CertifiedAnswers certified_;
  bool names_roots_ = false;
  std::map<const NodeProof*, std::size_t> first_result_;
  std::vector<std::pair<const NodeProof*, std::vector<Vacuity>>> vacuities_;
};

}  // namespace

void check_program(const Context& context, reactive::Terms& terms, const reactive::Program& program,
                   const std::vector<symbolic::Rewrite>& rewrites, Report& report) {
  Checking(context, terms, program, rewrites, report).run();
}

}  // namespace piecewise::lustre
