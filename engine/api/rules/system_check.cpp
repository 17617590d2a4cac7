#include "api/rules/system_check.hpp"

#include "base/turns.hpp"
#include "certify/rules/invariant.hpp"
#include "certify/rules/runs.hpp"

namespace piecewise::rules {
namespace {

using Verdict = slicing::Outcome::Verdict;

constexpr std::uint64_t kWorkOnShortening = 8'000'000;

std::vector<Term> joined(std::vector<Term> first, const std::vector<Term>& second) {
  for (const Term term : second) {
    if (std::find(first.begin(), first.end(), term) == first.end()) first.push_back(term);
  }
  return first;
}

System with_axioms(System system, std::vector<Term> axioms) {
  system.axioms = std::move(axioms);
  return system;
}

void certify_invariant(const System& system, Answer& answer) {
  const std::string reader = system.has_outsiders ? "Cubicle" : "VMT";
  answer.certify(
      "With each rule as a relation, fresh solvers confirmed that the invariant is inductive and implies the property.",
      "The reader of " + reader + (system.has_outsiders ? ", our SAT solver, and Z3 for arithmetic." : ", and Z3."));
}

}  // namespace

SystemCheck::Result SystemCheck::decide(const Property& property) {
  const System known = with_axioms(system_, joined(system_.axioms, joint_));
  Result result;
  slicing::Outcome& outcome = result.outcome;
  const std::optional<std::string> stopped = within_budget([&] {
    slicing::verify(workspace_, known, property.formula, strategy_, outcome, oracles_);
    result.answer = Answer::unknown(outcome.reason);
    const SharedWork found(context_.budget);  // A verdict that is in hand does not wait for another turn.
    if (outcome.verdict == Verdict::Holds) certify_proof(property, result);
    if (outcome.verdict == Verdict::Unknown && !system_.declared.empty()) try_declarations();
    if (!outcome.trace) return;
    const auto certify = [&] {
      result.answer =
          Answer::violated(*outcome.trace, is_counterexample(workspace_, system_, outcome.run, property.formula));
    };
    certify();
    // A method that was asked for by name should take its own time. Without processes, the search has no bound.
    const bool is_auto = context_.options.method == "auto";
    if (!is_auto && system_.index_sorts.empty()) return;
    const std::size_t steps = outcome.run.steps.size();
    slicing::shorten(workspace_, known, property.formula, outcome,
                     is_auto ? kWorkOnShortening : kWorkOnShortening / 20);
    if (outcome.run.steps.size() < steps) certify();
  });
  if (stopped && result.answer.verdict == Answer::Verdict::Unknown) result.answer = Answer::unknown(*stopped);
  return result;
}

std::vector<SystemCheck::Result> SystemCheck::prove_together(const std::vector<Property>& properties) {
  std::vector<Term> formulas;
  Names names;
  for (const Property& property : properties) {
    formulas.push_back(property.formula);
    names.push_back(property.name);
  }
  Property all = properties[0];
  all.name = "each of " + in_words(names);
  all.formula = workspace_.terms.all(formulas);
  Result result;
  slicing::verify(workspace_, system_, all.formula, slicing::Strategy::Whole, result.outcome, oracles_);
  if (result.outcome.verdict != Verdict::Holds) return {};
  const SharedWork found(context_.budget);
  // The certifier must not rest on how the simplifier joins them.
  all.formula = certify::all(workspace_.terms, formulas);
  certify_proof(all, result);
  if (result.answer.verdict != Answer::Verdict::Holds) return {};
  result.outcome.rounds[0].sentence = fmt::format("Check the whole system, for {} together.", in_words(names));
  return {properties.size(), result};
}

bool SystemCheck::confirm(const System& system, const std::vector<Term>& lemmas, const Property& property,
                          Result& result) {
  InvariantProof proof(workspace_, system, lemmas, result.outcome.k, property.formula);
  if (!proof.is_confirmed() || !holds_in_small_instances(workspace_.terms, system, lemmas, context_.budget))
    return false;
  result.answer = Answer::holds();
  result.assumed = system.axioms.size();
  if (!system.declared.empty() && !system.axioms.empty()) return true;
  certify_invariant(system, result.answer);
  const std::string size = system.fixed_size > 0 ? " for " + counted(system.fixed_size, "process", "processes") : "";
  const std::string file = system.fixed_size > 0 ? fmt::format("proof-{}.smt2", system.fixed_size) : "proof.smt2";
  if (context_.options.certificate)
    result.answer.certificate = {{file, proof.certificate(property.name + " holds" + size)}};
  return true;
}

/// A proof that needs a declaration which is not proved is still checked, but that does not make it certified.
void SystemCheck::certify_proof(const Property& property, Result& result) {
  std::vector<Term> lemmas = joined(result.outcome.invariant, joint_);
  if (!system_.declared.empty()) {
    try_declarations();
    if (confirm(with_axioms(system_, {}), joined(lemmas, proved_declarations_), property, result)) return;
  }
  if (!confirm(system_, lemmas, property, result))
    result.answer = Answer::unknown("an invariant was found, but the certifier could not confirm it");
  if (unproved_ > 0) result.assumed = unproved_;
}

void SystemCheck::try_declarations() {
  if (std::exchange(has_tried_declarations_, true)) return;
  unproved_ = system_.axioms.size();
  for (std::size_t index = 0; index < system_.axioms.size(); ++index)
    try_briefly(context_.budget, kWorkPerSecond / system_.axioms.size(), [&] { try_declaration(index); });
}

void SystemCheck::try_declaration(std::size_t index) {
  const System bare = with_axioms(system_, proved_declarations_);
  const Term claim = system_.axioms[index];
  slicing::Outcome outcome;
  slicing::verify(workspace_, bare, claim, slicing::Strategy::Whole, outcome, oracles_);
  if (outcome.verdict == Verdict::Holds) {
    proved_declarations_ = joined(joined(proved_declarations_, outcome.invariant), {claim});
    --unproved_;
  } else if (outcome.trace && is_counterexample(workspace_, bare, outcome.run, claim)) {
    const bool is_initial = outcome.run.steps.empty();
    context_.diagnostics.warning(
        system_.declared[index],
        fmt::format("this invariant is false {}, and the results assume it all the same",
                    is_initial ? "in some initial state" : after_steps(outcome.run.steps.size())),
        is_initial ? "if it describes the initial states, say so in init" : "write it as an unsafe to see the run");
  }
}

std::vector<std::size_t> SystemCheck::find_jointly_inductive() {
  if (system_.has_outsiders || system_.properties.size() < 2) return {};
  std::vector<std::size_t> places = slicing::jointly_inductive(workspace_, system_);
  std::vector<Term> lemmas;
  lemmas.reserve(places.size());
  for (const std::size_t place : places) lemmas.push_back(system_.properties[place].formula);
  Result together;
  if (places.empty() || !confirm(system_, lemmas, system_.properties[places[0]], together)) return {};
  joint_ = std::move(lemmas);
  return places;
}

SystemCheck::Result SystemCheck::by_joint_proof(const Property& property) {
  Result result{{.verdict = Verdict::Holds, .invariant = joint_, .is_sliced = strategy_ == slicing::Strategy::Slicing},
                Answer::holds(),
                system_.axioms.size()};
  result.outcome.rounds.push_back(
      {fmt::format("{} of the file together are inductive for every component, so nothing needs model checking.",
                   counted(joint_.size(), "property", "properties")),
       {},
       system_.variables_in(workspace_.terms, joint_),
       "named by these properties"});
  certify_invariant(system_, result.answer);
  if (!context_.options.certificate) return result;
  const InvariantProof proof(workspace_, system_, joint_, 1, property.formula);
  result.answer.certificate = {{"proof.smt2", proof.certificate(property.name + " holds")}};
  return result;
}

}  // namespace piecewise::rules
