#include "methods/adapter/node_proof.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "check/symbolic/replay.hpp"
#include "methods/adapter/blame.hpp"

namespace piecewise::adapter {

using reactive::Term;
using Role = reactive::Clause::Role;
using Verdict = Outcome::Verdict;

NodeProof::NodeProof(Shared& shared, const reactive::Program& program, std::size_t module, bool is_top)
    : is_top(is_top),
      shared_(shared),
      hierarchy_(std::make_shared<reactive::Hierarchy>(shared.workspace.terms, program, module, shared.workspace.budget,
                                                       shared.focus)),
      builder_(*hierarchy_, is_top) {
  outcomes.resize(hierarchy_->claims.size());
  const std::vector<reactive::Clause>& clauses = program.modules[module].clauses;
  for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
    if (clauses[clause].role == Role::Assumption) all_assumptions_.push_back(clause);
  }
  if (!is_top && shared.method == Method::Adapter) present_ = present_assumptions(*hierarchy_, shared.workspace.budget);
}

bool NodeProof::is_finished() const {
  return std::none_of(outcomes.begin(), outcomes.end(),
                      [](const Outcome& outcome) { return outcome.verdict == Verdict::Open; });
}

Summary NodeProof::summary() const {
  Summary made{.is_complete = true, .opened = opened_};
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    const reactive::Claim& claim = hierarchy_->claims[index];
    if (outcomes[index].verdict != Verdict::Holds)
      made.is_complete = false;
    else if (claim.instance == 0 && hierarchy_->clause_of(claim).role == Role::Guarantee)
      made.implications[claim.clause] = present_.contains(claim.clause) ? present_.at(claim.clause) : all_assumptions_;
  }
  return made;
}

void NodeProof::reuse(KeptProof proof) {
  present_ = proof.summary.implications;
  opened_ = proof.summary.opened;
  builder_.argument.inductions = std::move(proof.inductions);
  adapter_.emplace(current_adapter());
  note(fmt::format("{} is unchanged since the last check, so its proof is used again.", hierarchy_->instances[0].name),
       Tone::Good);
  for (std::size_t claim = 0; claim < outcomes.size(); ++claim)
    decide(claim, {Verdict::Holds, "by the proof of an earlier check"});
}

void NodeProof::note(std::string sentence, Tone tone) {
  first_event = std::min(first_event, shared_.events.size());
  shared_.events.push_back({std::move(sentence), module(), tone});
}

Adapter NodeProof::current_adapter() const {
  return {*hierarchy_, shared_.summaries, opened_, distrusted_, shared_.workspace.budget};
}

/// The root's assumptions that a claim may use at the present instant. A top node's are given anyway.
std::vector<std::size_t> NodeProof::needed_assumptions(std::size_t claim) const {
  if (is_top) return {};
  const reactive::Claim& which = hierarchy_->claims[claim];
  return which.instance == 0 && present_.contains(which.clause) ? present_.at(which.clause) : all_assumptions_;
}

Term NodeProof::goal_of(std::size_t claim) const {
  std::vector<Term> premises;
  for (const std::size_t clause : needed_assumptions(claim))
    premises.push_back(hierarchy_->instances[0].clauses[clause]);
  return hierarchy_->terms.implies(hierarchy_->terms.all(premises), hierarchy_->formula_of(hierarchy_->claims[claim]));
}

void NodeProof::restart() {
  prover_.reset();
}

void NodeProof::assume_root(reactive::Circuit& circuit) const {
  const Term assumptions = hierarchy_->assumptions_of(0);
  is_top ? circuit.assume(assumptions) : circuit.assume_earlier(assumptions);
}

void NodeProof::start() {
  adapter_.emplace(current_adapter());
  reactive::Circuit& circuit = *adapter_->circuit;
  assume_root(circuit);
  std::vector<smt::Goal> goals;
  std::vector<reactive::Claim> known;
  hints_ = adapter_->histories;
  goal_claims_.clear();
  for (std::size_t claim = 0; claim < outcomes.size(); ++claim) {
    if (!adapter_->is_visible[claim]) continue;
    if (outcomes[claim].verdict == Verdict::Holds) {
      circuit.assume(goal_of(claim));
      known.push_back(hierarchy_->claims[claim]);
    }
    if (outcomes[claim].verdict != Verdict::Open) continue;
    if (adapter_->covered_by[claim] == 0) {
      goals.push_back({circuit.resolve(goal_of(claim))});
      goal_claims_.push_back(claim);
    } else if (hierarchy_->clause_of(hierarchy_->claims[claim]).role == Role::Assumption) {
      hints_.push_back(goal_of(claim));
    }
  }
  for (const Term hint : hints_) goals.push_back({circuit.resolve(hint), true});
  prover_ = std::make_unique<smt::Prover>(shared_.workspace, circuit.system(), std::move(goals));
  prover_->may_end_runs = true;
  builder_.start(*adapter_, known);
  recorded_steps_ = 0;
  const std::string& name = hierarchy_->instances[0].name;
  const std::string amount = counted(goal_claims_.size(), "claim");
  if (adapter_->closed.empty()) {
    note(fmt::format("Check {} of {}{}.", amount, name,
                     !is_top                            ? " alone, once for all its calls"
                     : hierarchy_->instances.size() > 1 ? ", with every call inlined"
                                                        : ""));
  } else {
    note(fmt::format("Check {} on {}{}, which knows {} only by contract.", amount,
                     shared_.method == Method::Adapter ? "the adapter of " : "", name,
                     counted(adapter_->closed.size(), "call")));
  }
  settle_covered();
}

void NodeProof::advance(std::uint64_t until) {
  const Activity activity(shared_.workspace.budget, [&] {
    return hierarchy_->instances[0].name + ": " + (prover_ ? prover_->progress() : "preparing");
  });
  while (!is_finished()) {
    while (!prover_) start();
    publish();
    std::optional<smt::Finding> finding = prover_->next(until);
    record_steps();
    if (!finding) break;
    for (; finding; finding = prover_ ? prover_->next(0) : std::nullopt) take(*finding);
    if (prover_) settle_covered();
  }
  publish();
}

void NodeProof::record_steps() {
  for (; recorded_steps_ < prover_->steps().size(); ++recorded_steps_) {
    const smt::ProofStep& step = prover_->steps()[recorded_steps_];
    reactive::Induction induction{.k = step.k, .ends_runs = step.ends_runs};
    if (step.strengthening != reactive::kTrue)
      induction.lemmas = symbolic::flatten(hierarchy_->terms, reactive::Op::And, step.strengthening);
    for (const std::size_t goal : step.goals) {
      if (goal < goal_claims_.size())
        induction.claims[hierarchy_->claims[goal_claims_[goal]]] = needed_assumptions(goal_claims_[goal]);
      else
        induction.lemmas.push_back(hints_[goal - goal_claims_.size()]);
    }
    builder_.add_step(std::move(induction));
  }
}

void NodeProof::take(const smt::Finding& finding) {
  const std::size_t claim = goal_claims_[finding.goal];
  if (finding.kind == smt::Finding::Kind::Refuted) return take_counterexample(claim, finding.path);
  if (finding.kind == smt::Finding::Kind::Stuck) return decide(claim, {Verdict::Unknown, finding.how});
  std::string sentence = fmt::format("Claims of {} are proved {}.", hierarchy_->instances[0].name, finding.how);
  if (shared_.events.back().sentence != sentence) note(std::move(sentence), Tone::Good);
  decide(claim, {.verdict = Verdict::Holds, .how = finding.how, .k = finding.k});
}

void NodeProof::take_counterexample(std::size_t claim, const smt::Path& path) {
  if (!replay(claim, path)) return refine(claim, path);
  if (widen(claim)) return restart();
  const std::string& name = hierarchy_->instances[0].name;
  note(fmt::format("A real run of {} breaks \"{}\" at instant {}{}.", name,
                   hierarchy_->clause_of(hierarchy_->claims[claim]).name, path.size() - 1,
                   is_top ? "" : ", so its calls are inlined"),
       Tone::Bad);
  smt::Path run = reactive::whole_run(*hierarchy_, path, shared_.workspace.budget);
  Trace trace = simulator().trace_of(run);
  if (!is_top) shared_.events.back().breach = trace;
  decide(claim, {.verdict = Verdict::Violated, .trace = std::move(trace), .run = std::move(run)});
}

reactive::Simulator& NodeProof::simulator() {
  return simulator_ ? *simulator_ : simulator_.emplace(hierarchy_, shared_.workspace.budget);
}

/// Feeds the path's inputs to the real program, and says whether that run breaks the claim too.
bool NodeProof::replay(std::size_t claim, const smt::Path& path) {
  reactive::Circuit& real = simulator().circuit();
  symbolic::TransitionSystem system = simulator().system();
  (is_top ? system.invar : system.trans).push_back({real.resolve(hierarchy_->assumptions_of(0))});
  const smt::Path run =
      reactive::run(hierarchy_->terms, system, hierarchy_->instances[0].first, path, shared_.workspace.budget);
  return smt::runs_to_failure(shared_.workspace, system, run, real.resolve(goal_of(claim)));
}

bool NodeProof::widen(std::size_t claim) {
  const reactive::Claim& which = hierarchy_->claims[claim];
  if (which.instance != 0 || !present_.contains(which.clause) || present_[which.clause] == all_assumptions_)
    return false;
  present_.erase(which.clause);
  note(fmt::format("\"{}\" needs more assumptions at the present instant than it reads, so it gets them all.",
                   hierarchy_->clause_of(which).name));
  return true;
}

/// Whether no run on the path's inputs breaks the claim any more, once this one call is inlined.
bool NodeProof::stops_run(std::size_t instance, std::size_t claim, const smt::Path& path) {
  constexpr std::uint64_t kEffort = 200'000;
  std::set<std::size_t> opened = opened_;
  opened.insert(instance);
  Adapter trial(*hierarchy_, shared_.summaries, opened, distrusted_, shared_.workspace.budget);
  assume_root(*trial.circuit);
  const Term goal = trial.circuit->resolve(goal_of(claim));
  return smt::failure_along(shared_.workspace, trial.circuit->system(), inputs_along(*hierarchy_, path), goal,
                            kEffort) == smt::Status::Unsat;
}

/// The closed calls to blame for a spurious run. In `f(g(x))` the claim reads only f, though g may be at fault; so
/// where few calls feed it, each is tried alone. Failing that: those that it reads, or else all.
std::vector<std::size_t> NodeProof::suspects(std::size_t claim, const smt::Path& path) {
  constexpr std::size_t kMostTried = 6;
  const std::vector<std::size_t> feeding = calls_read(*adapter_, goal_of(claim), Reach::ThroughCalls);
  if (feeding.size() > 1 && feeding.size() <= kMostTried) {
    for (const std::size_t instance : feeding) {
      if (stops_run(instance, claim, path)) return {instance};
    }
  }
  const std::vector<std::size_t> read = calls_read(*adapter_, goal_of(claim), Reach::Direct);
  return read.empty() ? adapter_->closed : read;
}

void NodeProof::refine(std::size_t claim, const smt::Path& path) {
  if (adapter_->closed.empty())
    return decide(claim, {Verdict::Unknown,
                          "Z3 found a counterexample that cannot be replayed exactly, as with an irrational number"});
  const std::vector<std::size_t> weak = suspects(claim, path);
  Names names;
  for (const std::size_t instance : weak) names.push_back(hierarchy_->instances[instance].name);
  const std::string& name = hierarchy_->clause_of(hierarchy_->claims[claim]).name;
  const bool gives_up = shared_.method == Method::Abstraction;
  note(
      fmt::format("The counterexample to \"{}\" is spurious: on the same inputs, the real program does not break it. "
                  "The contracts are too weak: they let {} give other outputs than in the real program.{}",
                  name, in_words(names), gives_up ? "" : " So the body is inlined: it takes the contract's place."));
  Event& event = shared_.events.back();
  event.opened = weak;
  event.spurious = simulator().trace(*adapter_->circuit, path);
  if (gives_up)
    return decide(claim,
                  {Verdict::Unknown,
                   "the contracts allow a spurious counterexample, which the real program never gives; guarantee "
                   "more, or let the adapter method look inside the calls",
                   event.spurious});
  assert(!opened_.contains(weak.front()));
  opened_.insert(weak.begin(), weak.end());
  restart();
}

void NodeProof::decide(std::size_t claim, Outcome outcome) {
  assert(outcomes[claim].verdict == Verdict::Open || outcome.verdict == Verdict::Holds);
  outcomes[claim] = std::move(outcome);
  outcomes[claim].event = shared_.events.size() - 1;
  unpublished_.push_back(claim);
}

/// Claims that fall together are published together, so that the evidence of each tells of them all.
void NodeProof::publish() {
  for (const std::size_t claim : std::exchange(unpublished_, {})) {
    if (on_decided) on_decided(claim);
  }
}

std::size_t NodeProof::own_claims() const {
  return adapter_ ? std::count(adapter_->covered_by.begin(), adapter_->covered_by.end(), 0) : outcomes.size();
}

/// A call whose assumptions are proved inherits its node's proof. One whose assumptions are not must be looked into.
void NodeProof::settle_covered() {
  std::map<std::size_t, Verdict> assumed;  // By instance, where not all assumptions hold.
  for (std::size_t claim = 0; claim < outcomes.size(); ++claim) {
    const reactive::Claim& which = hierarchy_->claims[claim];
    if (hierarchy_->clause_of(which).role != Role::Assumption || outcomes[claim].verdict == Verdict::Holds) continue;
    assumed[which.instance] = std::max(assumed[which.instance], outcomes[claim].verdict);
  }
  reactive::Induction inherited;
  for (std::size_t claim = 0; claim < outcomes.size(); ++claim) {
    const std::size_t cover = adapter_->covered_by[claim];
    if (cover == 0 || outcomes[claim].verdict != Verdict::Open) continue;
    const std::string& name = hierarchy_->instances[cover].name;
    if (!assumed.contains(cover)) {
      inherited.claims[hierarchy_->claims[claim]] = needed_assumptions(claim);
      inherited.loans.push_back({cover, hierarchy_->claims[claim]});
      decide(claim, {Verdict::Holds, fmt::format("by the proof of {}, whose assumptions hold at this call",
                                                 hierarchy_->module_of(cover).name)});
    } else if (assumed[cover] == Verdict::Unknown && shared_.method == Method::Abstraction) {
      decide(claim, {Verdict::Unknown, fmt::format("the assumptions of {} are not proved", name)});
    } else if (assumed[cover] != Verdict::Open && distrusted_.insert(cover).second) {
      note(fmt::format(
          "An assumption of {} does not hold, so its contract promises nothing here, and its body is inlined.", name));
      shared_.events.back().opened = {cover};
      restart();
    }
  }
  if (!inherited.claims.empty()) builder_.add_inheritance(std::move(inherited));
}

}  // namespace piecewise::adapter
