#include "check/rules/runs.hpp"

#include <algorithm>

#include "check/rules/path.hpp"
#include "check/rules/sizes.hpp"
#include "check/symbolic/bounded.hpp"
#include "model/rules/slice.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {
namespace {

/// One sketch on one instance. Each hidden variable has a flag, without which it may be anything at every step.
class Unrolled {
 public:
  Unrolled(smt::Workspace& workspace, const System& system, const Sketch& sketch, const Sizes& sizes)
      : workspace_(workspace),
        terms_(workspace.terms),
        sketch_(sketch),
        sizes_(sizes),
        instance_(terms_, system, sizes, workspace.budget) {
    for (const std::size_t rule : std::set<std::size_t>(sketch.rules.begin(), sketch.rules.end())) {
      for (Move& move : instance_.moves_of(rule)) moves_.push_back(std::move(move));
    }
    exact_ = instance_.transition_system(moves_);
  }

  Replay run(Term property, const std::set<Term>& hidden, bool uses_guide) {
    const Term goal = instance_.ground(property);
    const symbolic::TransitionSystem flagged = with_flags(hidden);
    const std::optional<std::vector<Move>> guide = uses_guide ? find_guide(goal) : std::nullopt;
    if (uses_guide && !guide) return {};
    smt::Solver solver(workspace_);
    smt::Unrolling unrolling(terms_, flagged, smt::Unrolling::Start::Initial);
    solver.add(unrolling.extend());
    for (std::size_t step = 0; step < sketch_.rules.size(); ++step) {
      solver.add(unrolling.extend());
      solver.add(unrolling.at(takes(sketch_.rules[step], guide ? &(*guide)[step] : nullptr), step));
    }
    solver.add(terms_.negation(unrolling.at(goal, sketch_.rules.size())));
    smt::mention_path(solver, terms_, exact_, unrolling, 0);
    std::vector<Term> flags;
    for (const auto& entry : flags_) flags.push_back(entry.second);
    std::vector<Term> core;
    if (solver.check_assuming(flags, core) != smt::Status::Sat) return {.core = minimal(solver, core)};
    const smt::Path path = up_to_failure(smt::read_path(solver, terms_, exact_, unrolling), goal);
    return {trace_of(instance_, moves_, path), run_of(instance_, sizes_, moves_, path)};
  }

 private:
  /// A sketch leaves open which process takes a step, so the run that was found may fail before its end.
  smt::Path up_to_failure(smt::Path path, Term goal) {
    for (std::size_t at = 0; at + 1 < path.size(); ++at) {
      symbolic::Substitution evaluate(terms_);
      for (const auto& [variable, value] : path[at]) evaluate.set(variable, value);
      if (evaluate(goal) == symbolic::kFalse) path.resize(at + 1);
    }
    return path;
  }

  std::optional<std::vector<Move>> find_guide(Term goal) {
    Stepper stepper(instance_, workspace_.budget);
    return follow(stepper, sketch_.rules, goal);
  }

  Term takes(std::size_t rule, const Move* exactly) {
    std::vector<Term> cases;
    for (std::size_t at = 0; at < moves_.size(); ++at) {
      if (moves_[at].rule == rule && (!exactly || exactly->arguments == moves_[at].arguments))
        cases.push_back(terms_.equal(instance_.selector, terms_.integer(static_cast<std::int64_t>(at))));
    }
    return terms_.any(cases);
  }

  symbolic::TransitionSystem with_flags(const std::set<Term>& hidden) {
    symbolic::TransitionSystem made = exact_;
    for (const Term variable : hidden) flags_[variable] = terms_.variable("exact", symbolic::kBool);
    std::map<Term, Term> cell_flags;
    for (std::size_t at = 0; at < instance_.cells.size(); ++at) {
      const Cell& cell = instance_.cells[at];
      if (!flags_.contains(cell.variable)) continue;
      cell_flags[cell.term] = flags_[cell.variable];
      Term& step = made.trans[at + 1].formula;  // The guards come first, then one equation for each cell.
      step = terms_.implies(flags_[cell.variable], step);
    }
    made.init.clear();
    for (const Term part : symbolic::flatten(terms_, Op::And, instance_.init)) {
      std::vector<Term> needed;
      for (const Term cell : symbolic::free_variables(terms_, part)) {
        if (cell_flags.contains(cell)) needed.push_back(cell_flags[cell]);
      }
      made.init.push_back({terms_.implies(terms_.all(needed), part)});
    }
    return made;
  }

  std::set<Term> minimal(smt::Solver& solver, std::vector<Term> core) {
    for (const Term flag : std::vector<Term>(core)) {
      std::vector<Term> fewer = core;
      if (std::erase(fewer, flag) > 0) solver.check_assuming(fewer, core);  // This shrinks the core only if unsat.
    }
    std::set<Term> variables;
    for (const auto& [variable, flag] : flags_) {
      if (std::find(core.begin(), core.end(), flag) != core.end()) variables.insert(variable);
    }
    return variables;
  }

  smt::Workspace& workspace_;
  Terms& terms_;
  const Sketch& sketch_;
  Sizes sizes_;
  Instance instance_;
  std::vector<Move> moves_;
  symbolic::TransitionSystem exact_;
  std::map<Term, Term> flags_;
};

/// Sets `is_exact` if Z3 could find nothing that this search misses at the same depth.
std::optional<std::vector<std::size_t>> search_states(Instance& instance, Term goal, std::size_t most, Budget& budget,
                                                      bool& is_exact) {
  Stepper stepper(instance, budget);
  const auto is_bad = [&](const Values& state) { return stepper.value(goal, state) == 0; };
  const Reachable reachable = explore(stepper, most, is_bad);
  is_exact = instance.system.has_outsiders ? !stepper.is_partial : reachable.is_complete;
  if (reachable.states.empty() || !is_bad(reachable.states.back())) return std::nullopt;
  return rules_to(reachable.states.size() - 1, instance.system, reachable);
}

std::optional<std::vector<std::size_t>> search_unrolled(smt::Workspace& workspace, Instance& instance, Term goal,
                                                        std::uint64_t effort) {
  const std::vector<Move> moves = instance.all_moves();
  const symbolic::TransitionSystem system = instance.transition_system(moves);
  smt::BoundedRuns runs(workspace, system, smt::Unrolling::Start::Initial);
  const std::uint64_t end = workspace.effort + effort;
  for (std::size_t depth = 0; workspace.effort < end; ++depth) {
    workspace.effort += system.variables.size();
    const smt::Status status = runs.find_failure({goal}, depth, false, effort);
    if (status == smt::Status::Sat) return rules_on(instance, moves, runs.path());
    if (status != smt::Status::Unsat) break;
  }
  return std::nullopt;
}

/// Whether the slice to `kept` can follow the sketch. Nothing if some of its values cannot be tried.
std::optional<bool> can_follow(Terms& terms, const System& system, Term property, const Sketch& sketch,
                               const std::set<Term>& kept, Budget& budget) {
  const System part = slice(terms, system, all_components(system), kept);
  std::vector<std::size_t> rules;
  for (const std::size_t origin : sketch.rules) {
    const auto has_origin = [&](const Rule& rule) { return rule.origin == origin; };
    rules.push_back(std::find_if(part.rules.begin(), part.rules.end(), has_origin) - part.rules.begin());
  }
  Instance instance(terms, part, sketch.most, budget);
  Stepper stepper(instance, budget);
  if (follow(stepper, rules, instance.ground(property))) return true;
  return stepper.is_partial ? std::nullopt : std::optional(false);
}

/// A variable that many guards read rules out other runs too, so it is the last to be dropped from a core.
std::vector<Term> least_read_first(Terms& terms, const System& system, const std::set<Term>& variables) {
  std::map<Term, std::size_t> readers;
  for (const Rule& rule : system.rules) {
    for (const Term variable : system.variables_in(terms, {rule.guard})) ++readers[variable];
  }
  std::vector<Term> ordered(variables.begin(), variables.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [&](Term left, Term right) { return readers[left] < readers[right]; });
  return ordered;
}

}  // namespace

std::set<Term> guess_core(Terms& terms, const System& system, Term property, const Sketch& sketch,
                          const std::set<Term>& visible, Budget& budget) {
  if (!system.has_outsiders) return {};
  System used = system;
  std::erase_if(used.rules, [&](const Rule& rule) {
    return std::count(sketch.rules.begin(), sketch.rules.end(), rule.origin) == 0;
  });
  std::vector<Term> roots;
  for (const Rule& rule : used.rules) roots.push_back(rule.guard);
  std::set<Term> core = system.variables_in(terms, roots);
  std::erase_if(core, [&](Term variable) { return visible.contains(variable); });
  const auto rules_out = [&](std::set<Term> kept) {
    kept.insert(visible.begin(), visible.end());
    return can_follow(terms, used, property, sketch, kept, budget) == false;
  };
  if (core.empty() || !rules_out(core)) return {};
  for (const Term variable : least_read_first(terms, system, core)) {
    core.erase(variable);
    if (core.empty() || !rules_out(core)) core.insert(variable);
  }
  return core;
}

Replay replay(smt::Workspace& workspace, const System& system, Term property, const Sketch& sketch,
              const std::set<Term>& visible) {
  std::vector<Term> roots = system.axioms;
  for (const std::size_t rule : sketch.rules) {
    for (const Term term : terms_of(system.rules[rule])) roots.push_back(term);
  }
  roots.push_back(system.init);
  std::set<Term> hidden = system.variables_in(workspace.terms, roots);
  std::erase_if(hidden, [&](Term variable) { return visible.contains(variable); });
  // More elements can help a rule that needs partners, and can block one with a universal guard.
  for (Sizes sizes = sketch.least;;) {
    // In a long run Z3 is slow to find out which process takes each step, so stepping through it is tried first.
    constexpr std::size_t kLongRun = 10;
    Unrolled unrolled(workspace, system, sketch, sizes);
    Replay found = sketch.rules.size() >= kLongRun && !sizes.empty() ? unrolled.run(property, {}, true) : Replay{};
    if (!found.trace) found = unrolled.run(property, hidden, false);
    if (found.trace || sizes == sketch.most) return found;
    for (std::size_t at = 0; at < sizes.size(); ++at) sizes[at] = std::min(sizes[at] + 1, sketch.most[at]);
  }
}

std::optional<Sketch> search_small_instances(smt::Workspace& workspace, const System& system, Term property,
                                             std::uint64_t work) {
  constexpr std::uint32_t kLargest = 4;
  constexpr std::uint64_t kMostValues = 8'000'000;
  SizeChooser chooser(workspace, system);
  std::set<Sizes> tried;
  for (std::uint32_t size = 1; size <= kLargest; ++size) {
    const Activity activity(workspace.budget,
                            [&] { return "searching the instance with " + counted(size, "process", "processes"); });
    const std::optional<Sizes> sizes = chooser.near(size);
    if (!sizes || !tried.insert(*sizes).second) continue;
    Instance instance(workspace.terms, system, *sizes, workspace.budget);
    const Term goal = instance.ground(property);
    const std::size_t most = std::min(work / 8, kMostValues) / (instance.cells.size() + system.rules.size() + 1);
    bool is_exact = false;
    std::optional<std::vector<std::size_t>> rules = search_states(instance, goal, most, workspace.budget, is_exact);
    if (!rules && !is_exact) rules = search_unrolled(workspace, instance, goal, work / 10 / kLargest);
    if (rules) return Sketch{*rules, *sizes, *sizes};
  }
  return std::nullopt;
}

}  // namespace piecewise::rules
