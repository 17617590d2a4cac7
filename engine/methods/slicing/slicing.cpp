#include "methods/slicing/slicing.hpp"

#include <algorithm>
#include <cassert>

#include "base/turns.hpp"
#include "check/rules/induction.hpp"
#include "check/rules/runs.hpp"
#include "model/rules/slice.hpp"

namespace piecewise::slicing {
namespace {

/// A slice can have behaviour without end where the system has none, so it gets only so much work.
constexpr std::uint64_t kWorkOnSlice = 50'000'000;
/// After so much, a slice that is most of the system is not worth further rounds.
constexpr std::uint64_t kWorkOnLargeSlices = 100'000;
constexpr std::uint64_t kWorkOnSmallInstances = 200'000'000;

class Refinement {
 public:
  Refinement(smt::Workspace& workspace, const System& system, Term property, Strategy strategy, Outcome& outcome,
             rules::Oracles& oracles)
      : workspace_(workspace),
        terms_(workspace.terms),
        system_(system),
        property_(property),
        strategy_(strategy),
        outcome_(outcome),
        oracles_(oracles) {}

  /// If a turn ends it, the next call goes on with the round that was under way.
  void run() {
    if (outcome_.rounds.empty()) strategy_ == Strategy::Whole ? take_everything("Check the whole system.") : start();
    while (!is_over()) {
      if (!is_whole() && is_most() && rules::work_done(workspace_) - start_ > kWorkOnLargeSlices)
        take_everything("The slice has grown to most of the system, so the whole system is checked instead.");
      slice_ = rules::slice(terms_, system_, components_, variables_);
      const rules::Decision decision =
          rules::decide(workspace_, slice_, property_, is_whole() ? UINT64_MAX : kWorkOnSlice,
                        {&oracles_, strategy_ == Strategy::Whole ? nullptr : &hints_});
      outcome_.cubes += decision.cubes;
      [[maybe_unused]] const std::size_t size = components_.size() + variables_.size();
      if (decision.sketch)
        check_counterexample(*decision.sketch);
      else if (decision.reason.empty())
        check_invariant(decision);
      else if (is_whole())
        outcome_.reason = decision.reason;
      else
        take_everything("The search on the slice does not end, so the whole system is checked instead.");
      assert(is_over() || components_.size() + variables_.size() > size);
    }
  }

  bool is_whole() const {
    return components_.size() == system_.components.size() && variables_.size() == system_.variables.size();
  }

 private:
  bool is_over() const { return outcome_.verdict != Outcome::Verdict::Unknown || !outcome_.reason.empty(); }
  bool is_most() const {
    return 3 * variables_.size() > 2 * system_.variables.size() && 2 * components_.size() > system_.components.size();
  }

  Round& note(std::string sentence, std::string reason = {}) {
    return outcome_.rounds.emplace_back(Round{std::move(sentence), components_, variables_, std::move(reason)});
  }

  void note_slice(std::string sentence, std::string reason = {}, std::vector<Term> invariant = {}) {
    Round& round = note(std::move(sentence), std::move(reason));
    if (slice_.variables.size() < system_.variables.size() || slice_.rules.size() < system_.rules.size())
      round.slice = slice_;
    round.invariant = std::move(invariant);
  }

  std::string component_names(const std::set<std::size_t>& components) const {
    Names names;
    for (const std::size_t component : components) names.push_back(system_.components[component].name);
    return names.empty() ? "no component" : in_words(names);
  }

  std::string variable_names(const std::set<Term>& variables) const {
    Names names;
    for (const Term variable : variables) names.push_back(terms_.name(variable));
    return names.empty() ? "no variable" : in_words(names);
  }

  /// The components with a rule that can break the invariant.
  std::set<std::size_t> breakers(rules::Induction& induction) {
    const Activity activity(workspace_.budget, [] { return "checking an invariant on every component"; });
    std::set<std::size_t> found;
    for (const rules::Rule& rule : system_.rules) {
      if (!found.contains(rule.component) && !induction.is_preserved(rule)) found.insert(rule.component);
    }
    return found;
  }

  void start() {
    rules::Induction induction(workspace_, system_, {property_});
    components_ = breakers(induction);
    variables_ = system_.variables_in(terms_, {property_});
    note(fmt::format("The property names {}, and can be broken in one step by {}.", variable_names(variables_),
                     component_names(components_)),
         "needed from the start");
  }

  void take_everything(std::string sentence) {
    components_ = rules::all_components(system_);
    variables_ = rules::all_variables(system_);
    outcome_.is_sliced = strategy_ == Strategy::Slicing;
    note(std::move(sentence), "part of the whole system");
  }

  void conclude(const std::vector<Term>& invariant, std::size_t k) {
    outcome_.verdict = Outcome::Verdict::Holds;
    outcome_.invariant = invariant;
    outcome_.k = k;
    note_slice(is_whole() ? "The system is safe: an inductive invariant implies the property."
                          : "The slice is safe, and every component keeps its invariant, so the property holds.",
               "", invariant);
  }

  /// Unlike in the paper, the components in J are checked too, so a fault of the slicer costs only time.
  void check_invariant(const rules::Decision& decision) {
    if (is_whole() && decision.k == 1) return conclude(decision.invariant, 1);
    rules::Induction induction(workspace_, system_, decision.invariant);
    const std::set<std::size_t> broken_by = breakers(induction);
    std::set<std::size_t> added = broken_by;
    std::erase_if(added, [&](std::size_t component) { return components_.contains(component); });
    if (!added.empty()) {
      components_.insert(added.begin(), added.end());
      return note_slice(fmt::format("The slice is safe, but its invariant can be broken by {}, which is added.",
                                    component_names(added)),
                        "can break the slice's invariant", decision.invariant);
    }
    const bool is_inductive = broken_by.empty() && induction.holds_initially(terms_.all(decision.invariant));
    const bool is_k_inductive = !is_inductive && system_.index_sorts.empty() &&
                                (is_whole() || rules::is_k_inductive(workspace_, system_, decision));
    if (is_whole() || ((is_inductive || is_k_inductive) && induction.implies(property_)))
      return conclude(decision.invariant, is_inductive ? 1 : decision.k);
    take_everything("The slice's invariant could not be confirmed, so the whole system is checked instead.");
  }

  void check_counterexample(const rules::Sketch& sketch) {
    rules::Replay found{.core = rules::guess_core(terms_, system_, property_, sketch, variables_, workspace_.budget)};
    if (found.core.empty()) found = rules::replay(workspace_, system_, property_, sketch, variables_);
    const std::string length = counted(sketch.rules.size(), "step");
    if (found.trace) {
      note_slice(
          fmt::format("{} fails after {}, and that run is real.", is_whole() ? "The system" : "The slice", length));
      return conclude(std::move(found));
    }
    std::set<Term> added = found.core.empty() ? hidden_in(sketch) : found.core;
    if (added.empty()) return search_instances(length);
    variables_.insert(added.begin(), added.end());
    note_slice(
        fmt::format("The slice fails after {}, but the system cannot follow that run because of {}, which is added.",
                    length, variable_names(added)),
        "rules out a spurious run of " + length);
  }

  /// A guard or an axiom can rule a run out within one state, and then the core names no variable.
  std::set<Term> hidden_in(const rules::Sketch& sketch) const {
    std::vector<Term> roots = system_.axioms;
    for (const std::size_t rule : sketch.rules) {
      for (const Term term : rules::terms_of(system_.rules[rule])) roots.push_back(term);
    }
    std::set<Term> found = system_.variables_in(terms_, roots);
    std::erase_if(found, [&](Term variable) { return variables_.contains(variable); });
    return found;
  }

  void search_instances(const std::string& length) {
    note_slice(fmt::format(
        "The search gives a run of {} that no instance can follow, since it checks a universal guard only in part.",
        length));
    if (!is_whole()) return take_everything("No variable explains that, so the whole system is checked.");
    const std::optional<rules::Sketch> sketch =
        rules::search_small_instances(workspace_, system_, property_, kWorkOnSmallInstances);
    rules::Replay found = sketch ? rules::replay(workspace_, system_, property_, *sketch, variables_) : rules::Replay{};
    if (found.trace) {
      note(fmt::format("A search of small instances finds a real run of {}.", counted(sketch->rules.size(), "step")));
      return conclude(std::move(found));
    }
    outcome_.reason =
        "the backward search found only a spurious counterexample, and a search with up to 4 processes found no real "
        "one";
  }

  void conclude(rules::Replay found) {
    outcome_.verdict = Outcome::Verdict::Violated;
    outcome_.trace = std::move(found.trace);
    outcome_.run = std::move(found.run);
  }

  smt::Workspace& workspace_;
  rules::Terms& terms_;
  const System& system_;
  Term property_;
  Strategy strategy_;
  Outcome& outcome_;
  rules::Oracles& oracles_;
  std::set<std::size_t> components_;
  std::set<Term> variables_;
  System slice_;
  std::vector<rules::Cube> hints_;
  std::uint64_t start_ = rules::work_done(workspace_);
};

/// Nothing in a model's text tells which is quicker. The whole system goes first, since it mostly is.
void verify_in_turns(smt::Workspace& workspace, const System& system, Term property, Outcome& outcome,
                     rules::Oracles& oracles) {
  constexpr std::uint64_t kFirstTurn = kWorkPerSecond / 20;
  Refinement slices(workspace, system, property, Strategy::Adaptive, outcome, oracles);
  for (std::uint64_t turn = kFirstTurn; !slices.is_whole(); turn *= 6) {
    Outcome whole;
    if (within_turn(workspace.budget, turn,
                    [&] { Refinement(workspace, system, property, Strategy::Whole, whole, oracles).run(); })) {
      outcome = std::move(whole);
      return;
    }
    if (within_turn(workspace.budget, 2 * turn, [&] { slices.run(); })) return;
  }
  slices.run();
}

}  // namespace

void verify(smt::Workspace& workspace, const System& system, Term property, Strategy strategy, Outcome& outcome,
            rules::Oracles& oracles) {
  if (strategy == Strategy::Adaptive) return verify_in_turns(workspace, system, property, outcome, oracles);
  Refinement(workspace, system, property, strategy, outcome, oracles).run();
}

void shorten(smt::Workspace& workspace, const System& system, Term property, Outcome& outcome, std::uint64_t work) {
  const rules::BackwardResult shorter =
      rules::find_shorter(workspace, system, property, outcome.trace->steps.size() - 1, work);
  outcome.is_shortest = shorter.is_finished && !shorter.sketch;
  if (!shorter.sketch) return;
  rules::Replay found = rules::replay(workspace, system, property, *shorter.sketch, rules::all_variables(system));
  if (!found.trace) return;
  outcome.trace = std::move(found.trace);
  outcome.run = std::move(found.run);
  outcome.is_shortest = true;
  outcome.rounds.push_back(
      {fmt::format("A breadth-first search finds a shorter run, of {}.", counted(shorter.sketch->rules.size(), "step")),
       outcome.rounds.back().components, outcome.rounds.back().variables});
}

std::vector<std::size_t> jointly_inductive(smt::Workspace& workspace, const System& system) {
  std::vector<std::size_t> kept;
  rules::Induction start(workspace, system, {});
  for (std::size_t index = 0; index < system.properties.size(); ++index) {
    const Term formula = system.properties[index].formula;
    if (formula != rules::kNoTerm && start.holds_initially(formula)) kept.push_back(index);
  }
  for (std::size_t before = SIZE_MAX; kept.size() < before;) {
    before = kept.size();
    std::vector<Term> formulas;
    formulas.reserve(kept.size());
    for (const std::size_t index : kept) formulas.push_back(system.properties[index].formula);
    rules::Induction induction(workspace, system, formulas);
    std::erase_if(kept, [&](std::size_t index) {
      return !std::all_of(system.rules.begin(), system.rules.end(), [&](const rules::Rule& rule) {
        return induction.is_preserved(rule, {system.properties[index].formula});
      });
    });
  }
  return kept;
}

}  // namespace piecewise::slicing
