#include "api/lustre/evidence.hpp"

#include <algorithm>

#include "lang/lustre/print/printer.hpp"
#include "methods/adapter/diagrams.hpp"

namespace piecewise::lustre {
namespace {

using adapter::NodeProof;
using Verdict = adapter::Outcome::Verdict;
using ClauseRole = reactive::Clause::Role;

const std::string& name_of(const NodeProof& proof) {
  return proof.hierarchy().instances[0].name;
}

std::string flow_id(const NodeProof& top) {
  return "signal-flow-" + name_of(top);
}

bool has_flow(const NodeProof& top) {
  return top.hierarchy().instances.size() > 1 && top.hierarchy().instances.size() <= adapter::kMostCallsDrawn;
}

/// One row of the paper's Table 1.
struct Obligation {
  std::string node;
  std::string kind;
  std::size_t guarantees = 0;
  std::string verdict;
};

Obligation obligation_of(const NodeProof& proof) {
  Obligation made{name_of(proof), proof.uses_contracts() ? "adapter" : "module", proof.own_claims(), "holds"};
  for (const adapter::Outcome& outcome : proof.outcomes) {
    if (outcome.verdict == Verdict::Violated)
      made.verdict = "violated";
    else if (outcome.verdict != Verdict::Holds && made.verdict == "holds")
      made.verdict = "unknown";
  }
  return made;
}

Table obligation_table(const adapter::Verifier& verifier) {
  Table table{.columns = {"node", "checked as", "claims", "verdict"}, .row_headers = true};
  for (const NodeProof& proof : verifier.proofs) {
    const Obligation row = obligation_of(proof);
    const Tone tone = row.verdict == "holds" ? Tone::Good : row.verdict == "violated" ? Tone::Bad : Tone::Muted;
    table.rows.push_back({{{row.node}, {row.kind}, {std::to_string(row.guarantees)}, {row.verdict, tone}}});
  }
  return table;
}

/// How the check of a node stands after the event `last`.
Table::Cell standing(const NodeProof& proof, std::size_t last) {
  if (proof.first_event > last) return {"not begun", Tone::Muted};
  Table::Cell cell{"holds", Tone::Good};
  for (const adapter::Outcome& outcome : proof.outcomes) {
    if (outcome.verdict == Verdict::Open || outcome.event > last) return {"open", Tone::Active};
    if (outcome.verdict == Verdict::Violated) cell = {"violated", Tone::Bad};
    if (outcome.verdict == Verdict::Unknown && cell.tone == Tone::Good) cell = {"unknown", Tone::Muted};
  }
  return cell;
}

Table standings(const adapter::Verifier& verifier, std::size_t last) {
  Table table{.columns = {"node", "its check"}, .row_headers = true};
  for (const NodeProof& proof : verifier.proofs) table.rows.push_back({{{name_of(proof)}, standing(proof, last)}});
  return table;
}

/// Each result repeats the rounds. Among many results, only the top node's own get the diagram with each.
Json rounds_json(const adapter::Verifier& verifier, const NodeProof& top, std::size_t claim, const JsonWriter& writer) {
  constexpr std::size_t kMostResultsDrawn = 30;
  const bool draws =
      has_flow(top) && (top.outcomes.size() <= kMostResultsDrawn || top.hierarchy().claims[claim].instance == 0);
  constexpr std::size_t kMostRounds = 40;
  Json rounds = Json::array();
  const std::vector<adapter::Event>& events = verifier.events();
  for (std::size_t at = events.size() - std::min(events.size(), kMostRounds); at < events.size(); ++at) {
    Round round{events[at].sentence};
    if (draws)
      round.figures.push_back(
          {"Signal flow of " + name_of(top), adapter::progress_marks(top, flow_id(top), events, at)});
    if (draws && verifier.proofs.size() > 1 && !events[at].spurious && !events[at].breach)
      round.figures.push_back({"Obligations so far", standings(verifier, at)});
    if (events[at].spurious)
      round.figures.push_back({"Spurious counterexample: not a run of the program", *events[at].spurious});
    if (events[at].breach) round.figures.push_back({"The run that breaks the contract", *events[at].breach});
    rounds.push_back(writer.round(round));
  }
  return rounds;
}

/// The calls that have a contract, and had to be inlined all the same.
Names inlined_calls(const NodeProof& top) {
  const reactive::Hierarchy& hierarchy = top.hierarchy();
  const std::set<std::size_t> with_contracts = adapter::called_contracts(hierarchy.program);
  const std::vector<std::size_t> closed = top.closed_calls();
  Names inlined;
  for (std::size_t at = 1; at < hierarchy.instances.size();) {
    const reactive::Instance& call = hierarchy.instances[at];
    const bool is_closed = std::find(closed.begin(), closed.end(), at) != closed.end();
    if (!is_closed && with_contracts.contains(call.module)) inlined.push_back(call.name);
    at = is_closed ? call.end : at + 1;
  }
  return inlined;
}

std::string extent_of(const NodeProof& top, std::size_t claim, const Names& inlined) {
  const std::vector<std::size_t> closed = top.closed_calls();
  const reactive::Claim& which = top.hierarchy().claims[claim];
  if (top.hierarchy().clause_of(which).role == ClauseRole::Guarantee &&
      std::count(closed.begin(), closed.end(), which.instance) > 0)
    return "by the proof of " + top.hierarchy().module_of(which.instance).name;
  if (inlined.empty() && closed.empty()) return "needed the whole program";
  if (inlined.empty()) return "used the contracts of " + counted(closed.size(), "call");
  return fmt::format("inlined {}, and used {}", in_words(inlined, 3),
                     closed.empty() ? "no contract" : counted(closed.size(), "contract"));
}

std::string adapter_text(const NodeProof& proof) {
  const reactive::Hierarchy& hierarchy = proof.hierarchy();
  adapter::Adapter made = proof.current_adapter();
  made.circuit->assume(proof.is_top ? hierarchy.assumptions_of(0) : hierarchy.instances[0].held);
  std::vector<PrintedCheck> checks;
  for (std::size_t claim = 0; claim < hierarchy.claims.size(); ++claim) {
    if (made.covered_by[claim] == 0)
      checks.push_back({question_of(hierarchy, claim, false).name, proof.goal_of(claim)});
  }
  for (const reactive::Term history : made.histories) checks.push_back({hierarchy.terms.name(history), history});
  return print_node(*made.circuit,
                    name_of(proof) + (made.closed.empty() ? "_module" : "_adapter") + std::to_string(proof.module()) +
                        (proof.is_top ? "_top" : ""),
                    checks);
}

}  // namespace

Question question_of(const reactive::Hierarchy& hierarchy, std::size_t claim, bool names_root) {
  const reactive::Claim& which = hierarchy.claims[claim];
  const reactive::Clause& clause = hierarchy.clause_of(which);
  const reactive::Instance& instance = hierarchy.instances[which.instance];
  const bool is_assumption = clause.role == ClauseRole::Assumption;
  std::string name = clause.name;
  if (which.instance > 0)
    name = fmt::format("{}{} in {}", is_assumption && !clause.is_bound ? "assumption " : "", name, instance.name);
  if (names_root) name = hierarchy.instances[0].name + ": " + name;
  if (clause.is_about_situations())
    return {clause.role == ClauseRole::Coverage ? "exhaustive" : "reachable", name, clause.span};
  const char* kind = is_assumption || clause.is_bound       ? "obligation"
                     : clause.role == ClauseRole::Guarantee ? "guarantee"
                                                            : "invariant";
  return {kind, name, is_assumption ? instance.span : clause.span};
}

void add_work(Answer& answer, const adapter::Verifier& verifier, const NodeProof& top, std::size_t claim,
              const JsonWriter& writer) {
  const adapter::Outcome& outcome = top.outcomes[claim];
  if (answer.verdict == Answer::Verdict::Holds) {
    answer.evidence["proof"] = outcome.how;
    if (answer.method != "monolithic") {
      const Names inlined = inlined_calls(top);
      answer.extent = extent_of(top, claim, inlined);
      answer.evidence["inlined"] = inlined;
    }
    if (outcome.k > 0) answer.statistics.emplace_back("induction depth", outcome.k);
  }
  if (outcome.verdict == Verdict::Unknown && outcome.trace) answer.evidence["spurious"] = writer.trace(*outcome.trace);
  answer.statistics.emplace_back("nodes checked", verifier.proofs.size());
  answer.evidence["rounds"] = rounds_json(verifier, top, claim, writer);
  answer.evidence["obligations"] = Json::array();
  for (const NodeProof& proof : verifier.proofs) {
    const Obligation row = obligation_of(proof);
    answer.evidence["obligations"].push_back(
        {{"node", row.node}, {"kind", row.kind}, {"guarantees", row.guarantees}, {"verdict", row.verdict}});
  }
}

void word_for_situations(Answer& answer, const reactive::Clause& clause, const std::string& name,
                         const JsonWriter& writer) {
  if (answer.verdict == Answer::Verdict::Unknown) return;
  const std::string when = answer.trace ? after_steps(answer.trace->steps.size() - 1) : "";
  if (clause.role == ClauseRole::Coverage) {
    answer.summary =
        name + (answer.trace ? " is violated: the contract allows that none is, " + when : " at every instant");
    return;
  }
  answer.verdict = answer.trace ? Answer::Verdict::Holds : Answer::Verdict::Violated;
  answer.summary = name + (answer.trace ? " is reached " + when : " is never reached");
  if (!answer.trace) return;
  answer.evidence["witness"] = writer.trace(*answer.trace);
  answer.evidence["figures"] = writer.figures({{"A shortest run that reaches it", std::move(*answer.trace)}});
  answer.trace.reset();
  answer.certification->checked = "The witness was replayed on the model, step by step, and it ends in this situation.";
}

std::string decomposed_program(const adapter::Verifier& verifier) {
  Names nodes;
  for (const NodeProof& proof : verifier.proofs) nodes.push_back(adapter_text(proof));
  return join(nodes, "\n");
}

std::vector<Figure> shared_figures(const adapter::Verifier& verifier, Budget& budget) {
  std::vector<Figure> figures{
      {"Obligations", obligation_table(verifier), "obligations",
       "How each check ended, after the last round. A module is a node with its whole body; an adapter knows its calls "
       "by their contracts."}};
  for (const NodeProof& top : verifier.proofs) {
    if (!top.is_top) continue;
    if (has_flow(top))
      figures.push_back({"Signal flow of " + name_of(top) + ", by the verdicts at each call",
                         *adapter::signal_flow(top, budget), flow_id(top)});
    if (auto tasks = adapter::task_hypergraph(top.hierarchy().terms, top.hierarchy().program, top.module(), budget))
      figures.push_back({"Task hypergraph of " + name_of(top), std::move(*tasks), "hypergraph-" + name_of(top),
                         "What is computed from what in one step. A circle is a stream, and a box is a task: an "
                         "equation or a call, which reads some streams and gives one."});
  }
  if (!verifier.proofs[0].is_top)
    figures.push_back({"The decomposed program", Text{decomposed_program(verifier), "lustre"}, "decomposed",
                       "Each obligation as a Lustre node of its own, with what it may assume as asserts."});
  return figures;
}

}  // namespace piecewise::lustre
