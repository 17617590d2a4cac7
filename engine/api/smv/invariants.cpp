#include "api/smv/invariants.hpp"

#include "base/turns.hpp"
#include "certify/finite/certificate.hpp"
#include "certify/finite/certify.hpp"
#include "model/finite/display.hpp"

namespace piecewise::smv {
namespace {

constexpr std::size_t kMostListedComponents = 50;
constexpr std::size_t kEvidenceKeys = 8;  // Reserved, since an object that grows copies all that it holds.

finite::Provers provers_for(const std::string& method) {
  return {.sat = method != "bdd", .bdd = method == "auto" || method == "bdd"};
}

Figure proof_figure(const finite::Decision& decision, const std::string& invariant) {
  const finite::Proof& proof = *decision.proof;
  if (!invariant.empty()) {
    return {"An inductive invariant that implies the property, from " + decision.prover, Text{invariant, "smv"}, "",
            "This is the proof: it is true at the start, and every step keeps it true."};
  }
  if (!proof.lemmas.empty() || proof.is_unwritten) {
    return {"The proof", Text{"BDDs found all reachable states, and none breaks the property."}};
  }
  return {"The proof", Text{fmt::format("The property is {}-inductive: it holds in the first {}, and after any {} in a "
                                        "row in which it holds.",
                                        proof.k, counted(proof.k, "state"), counted(proof.k, "state"))}};
}

std::string invariant_text(const finite::Proof& proof) {
  Names lines;
  for (const std::string& clause : proof.texts) {
    lines.push_back(proof.texts.size() > 1 && clause.find(" | ") != std::string::npos ? "(" + clause + ")" : clause);
  }
  return join(lines, " &\n");
}

}  // namespace

Invariants::Invariants(finite::Model& model, std::vector<finite::Invariant> invariants, const Context& context,
                       Report& report)
    : model_(model),
      context_(context),
      report_(report),
      checker_(model, std::move(invariants), provers_for(context.options.method), context.budget) {}

/// Where the states are not needed anyway, they get as much work as the invariants so far have taken, at each doubling.
void Invariants::share_states(TemporalAnswers& temporal, bool are_needed_anyway) {
  constexpr std::uint64_t kLeastWork = kWorkPerSecond / 10;
  Budget& budget = context_.budget;
  checker_.shortcut = [this, &temporal, &budget, start = budget.work(), is_first = true,
                       work = are_needed_anyway ? 2 * kWorkPerSecond : kLeastWork, are_needed_anyway](
                          const finite::Invariant& invariant) mutable -> std::optional<finite::Decision> {
    const bool is_due = std::exchange(is_first, false) ? are_needed_anyway : budget.work() - start > work;
    if (is_due && !temporal.has_checker()) {
      const SharedWork for_all(budget);
      try_briefly(budget, work, [&] { temporal.checker(); });
      work *= 4;
    }
    std::optional<finite::Decision> found =
        temporal.has_checker() ? temporal.checker().decide(invariant) : std::nullopt;
    return found && found->proof && !is_soon_confirmed(*found->proof) ? std::nullopt : std::move(found);
  };
}

/// Even a small BDD can be so hard for SAT that IC3 proves every property sooner.
bool Invariants::is_soon_confirmed(const finite::Proof& reachable) {
  if (!std::exchange(has_tried_reachable_, true)) {
    const SharedWork for_all(context_.budget);
    try_briefly(context_.budget, kWorkPerSecond / 30, [&] {
      if (finite::proves(model_, model_.whole(), {}, reachable.lemmas, 1, context_.budget))
        reachable_ = reachable.lemmas;
    });
  }
  return reachable.lemmas == reachable_;
}

/// The reachable states of the whole model serve many properties, so they are checked once.
bool Invariants::is_confirmed(const finite::Invariant& invariant, const finite::Slice& slice,
                              const finite::Decision& decision) {
  const finite::Proof& proof = decision.proof.value();
  if (decision.prover != "BDDs" || !slice.is_whole)
    return finite::proves(model_, slice, invariant, proof.lemmas, proof.k, context_.budget);
  const SharedWork for_all(context_.budget);
  if (proof.lemmas != reachable_ && !finite::proves(model_, slice, {}, proof.lemmas, 1, context_.budget)) return false;
  reachable_ = proof.lemmas;
  return finite::follows_from(model_, invariant, reachable_, context_.budget);
}

Answer Invariants::answer(std::size_t index, const std::string& name, finite::Run& run) {
  if (context_.options.method == "auto" || context_.options.method == "geodesic") return by_geodesic(index, name, run);
  const finite::Slice whole = model_.whole();
  const finite::Decision decision = checker_.decide(index, whole);
  run = decision.run;
  Answer answer = certified(index, name, whole, decision);
  answer.statistics.emplace_back("components checked", model_.memberships.size());
  return answer;
}

Answer Invariants::certified(std::size_t index, const std::string& name, const finite::Slice& slice,
                             const finite::Decision& decision) {
  const finite::Invariant& invariant = checker_.invariant(index);
  if (!decision.proof) {
    const bool is_real = finite::refutes(model_, decision.run, invariant, context_.budget);
    return Answer::violated(is_real ? finite::to_trace(model_, decision.run) : Trace(), is_real);
  }
  const finite::Proof& proof = *decision.proof;
  if (!proof.is_unwritten && !is_confirmed(invariant, slice, decision)) {
    return Answer::refused("proof");
  }
  Answer answer = Answer::holds();
  if (!proof.is_unwritten)
    answer.certify(
        "Fresh SAT solvers confirmed that the property and its lemmas are inductive on the model's formulas.",
        "The reader of SMV, the translation of its formulas to bits, and our SAT solver.");
  if (context_.options.certificate && !proof.is_unwritten)
    answer.certificate = {{"proof.smt2", finite::certificate_text(model_, name, invariant, proof)}};
  const std::string text = invariant_text(proof);
  reserve_keys(answer.evidence, kEvidenceKeys);
  answer.evidence["prover"] = decision.prover;
  answer.evidence["k"] = proof.k;
  if (!text.empty()) answer.evidence["invariant"] = text;
  answer.evidence["figures"] = report_.writer().figures({proof_figure(decision, text)});
  answer.statistics.emplace_back("lemmas", proof.lemmas.size());
  return answer;
}

Answer Invariants::by_geodesic(std::size_t index, const std::string& name, finite::Run& run) {
  if (!verifier_) {
    const SharedWork for_all(context_.budget);
    verifier_.emplace(model_, checker_, context_.budget);
    narrator_.emplace(model_, *verifier_);
    for (Figure& figure : narrator_->shared_figures()) report_.figures.push_back(std::move(figure));
  }
  geodesic::Verification verification;
  Answer answer;
  const auto work = [&] {
    verifier_->verify(index, verification);
    answer = certified(index, name, verification.slice, verification.decision);
  };
  if (const std::optional<std::string> reason = within_budget(work)) answer = Answer::unknown(*reason);
  run = std::move(verification.decision.run);
  answer.method = "geodesic";
  if (!verification.attempts.empty()) add_rounds(verification, answer);
  return answer;
}

void Invariants::add_rounds(const geodesic::Verification& verification, Answer& answer) const {
  constexpr const char* kOutcomes[] = {"holds", "spurious", "violated"};
  const JsonWriter& writer = report_.writer();
  Json rounds = Json::array();
  for (std::size_t at = 0; at < verification.attempts.size(); ++at) {
    const geodesic::Attempt& attempt = verification.attempts[at];
    Json round = writer.round(narrator_->round(verification, at));
    round["m1"] = narrator_->names(attempt.m1);
    round["outcome"] = kOutcomes[static_cast<int>(attempt.outcome)];
    if (attempt.outcome != geodesic::Attempt::Outcome::Holds) round["steps"] = attempt.steps;
    rounds.push_back(std::move(round));
  }
  answer.evidence["figures"].push_back(writer.figure(narrator_->nearness(verification)));
  if (model_.memberships.size() <= kMostListedComponents) {
    const geodesic::Grouping& grouping = verifier_->grouping();
    for (std::size_t vertex = 0; vertex < grouping.eccentricity.size(); ++vertex) {
      Json& eccentricity = answer.evidence["eccentricity"];
      if (vertex == 0) eccentricity = object_for(grouping.eccentricity.size());
      put(eccentricity, model_.system.components[vertex].name, grouping.eccentricity[vertex]);
    }
    for (const geodesic::Vertices& group : grouping.groups)
      answer.evidence["groups"].push_back(narrator_->names(group));
  }
  answer.evidence["rounds"] = std::move(rounds);
  const std::size_t used = verification.attempts.back().m1.size();
  const std::size_t all = verifier_->grouping().eccentricity.size();
  answer.extent = used == all ? "needed the whole system" : fmt::format("used {} of {} components", used, all);
  answer.statistics.emplace_back("components checked", verification.attempts.back().m1.size());
  answer.statistics.emplace_back("rounds", verification.attempts.size());
}

}  // namespace piecewise::smv
