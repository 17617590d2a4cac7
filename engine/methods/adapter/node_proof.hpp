#pragma once

#include <functional>

#include "check/symbolic/prover.hpp"
#include "methods/adapter/argument_builder.hpp"
#include "methods/adapter/proof_store.hpp"
#include "model/reactive/simulator.hpp"

namespace piecewise::adapter {

struct Outcome {
  enum class Verdict { Open, Holds, Violated, Unknown };
  Verdict verdict = Verdict::Open;
  std::string how;             // Of a proof; the reason for Unknown.
  std::optional<Trace> trace;  // Of the real program if Violated, and else spurious.
  std::size_t k = 0;
  smt::Path run;          // What the trace of a violation shows, with every signal and memory.
  std::size_t event = 0;  // The last one before it was decided.
};

/// One thing that happened, for the How view.
struct Event {
  std::string sentence;
  std::size_t module = 0;
  Tone tone = Tone::Active;
  std::vector<std::size_t> opened;  // Instances under `module`.
  std::optional<Trace> spurious;
  std::optional<Trace> breach;  // Of a called node that breaks its contract when alone.
};

/// What the proofs of one check share.
struct Shared {
  smt::Workspace& workspace;
  Method method;
  reactive::Focus focus;
  Summaries summaries;
  std::vector<Event> events;
};

/// Decides the claims of one module and all below it, on its adapter. A top module's assumptions are taken as given.
/// Any other is checked for what a parent may assume of it.
///
/// The loop refines an abstraction (Clarke, Grumberg, Jha, Lu and Veith, "Counterexample-Guided Abstraction
/// Refinement"): `start` builds the adapter, `take` hears from its prover, `replay` tries a counterexample on the real
/// program, and `refine` opens the calls that allowed a spurious one. Every run of the program is a run of each
/// adapter, so what is proved stays proved; and each refinement opens a call, so they are finitely many.
class NodeProof {
 public:
  NodeProof(Shared& shared, const reactive::Program& program, std::size_t module, bool is_top);

  /// Works until it is finished or the workspace's effort reaches `until`.
  void advance(std::uint64_t until);
  /// Takes over a complete proof from an earlier check.
  void reuse(KeptProof proof);
  /// Makes the next `advance` use the children's summaries as they are then.
  void restart();
  bool is_finished() const;
  Summary summary() const;
  /// The evidence for all that holds so far.
  const reactive::Argument& argument() const { return builder_.argument; }

  /// The adapter as it stands, without the lemmas found on the way.
  Adapter current_adapter() const;
  /// Of the last adapter checked: whether it had a closed child, and how many claims it had to prove itself.
  bool uses_contracts() const { return adapter_ && !adapter_->closed.empty(); }
  /// Of the same: the calls that its summaries stand for.
  std::vector<std::size_t> closed_calls() const { return adapter_ ? adapter_->closed : std::vector<std::size_t>{}; }
  std::size_t own_claims() const;
  /// What is to be proved of a claim.
  reactive::Term goal_of(std::size_t claim) const;
  const reactive::Hierarchy& hierarchy() const { return *hierarchy_; }
  std::size_t module() const { return hierarchy_->instances[0].module; }

  const bool is_top;
  std::vector<Outcome> outcomes;  // For each claim.
  std::size_t first_event = SIZE_MAX;
  std::function<void(std::size_t claim)> on_decided;

 private:
  void start();
  void assume_root(reactive::Circuit& circuit) const;
  std::vector<std::size_t> needed_assumptions(std::size_t claim) const;
  void record_steps();
  void take(const smt::Finding& finding);
  void take_counterexample(std::size_t claim, const smt::Path& path);
  bool replay(std::size_t claim, const smt::Path& path);
  bool widen(std::size_t claim);
  bool stops_run(std::size_t instance, std::size_t claim, const smt::Path& path);
  std::vector<std::size_t> suspects(std::size_t claim, const smt::Path& path);
  void refine(std::size_t claim, const smt::Path& path);
  void decide(std::size_t claim, Outcome outcome);
  void settle_covered();
  void publish();
  reactive::Simulator& simulator();
  void note(std::string sentence, Tone tone = Tone::Active);

  Shared& shared_;
  std::shared_ptr<const reactive::Hierarchy> hierarchy_;
  std::map<std::size_t, std::vector<std::size_t>> present_;  // D(g), as in `Summary`.
  std::vector<std::size_t> all_assumptions_;
  std::set<std::size_t> opened_;
  std::set<std::size_t> distrusted_;
  std::optional<reactive::Simulator> simulator_;
  std::optional<Adapter> adapter_;
  std::unique_ptr<smt::Prover> prover_;
  std::vector<std::size_t> goal_claims_;  // The prover's first goals; the rest are `hints_`.
  std::vector<reactive::Term> hints_;
  std::size_t recorded_steps_ = 0;
  ArgumentBuilder builder_;
  std::vector<std::size_t> unpublished_;
};

}  // namespace piecewise::adapter
