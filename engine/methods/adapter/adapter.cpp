#include "methods/adapter/adapter.hpp"

#include <algorithm>
#include <cassert>

#include "model/reactive/tasks.hpp"

namespace piecewise::adapter {

using reactive::Clause;
using reactive::Instance;
using reactive::Term;

namespace {

void assume_implications(reactive::Circuit& circuit, const Instance& instance, const Summary& summary) {
  reactive::Terms& terms = circuit.hierarchy().terms;
  for (const auto& [guarantee, assumptions] : summary.implications) {
    std::vector<Term> premises{instance.active, instance.held};
    for (const std::size_t assumption : assumptions) premises.push_back(instance.clauses[assumption]);
    circuit.assume(terms.implies(terms.all(premises), instance.clauses[guarantee]));
  }
}

}  // namespace

Adapter::Adapter(const reactive::Hierarchy& hierarchy, const Summaries& summaries, const std::set<std::size_t>& opened,
                 const std::set<std::size_t>& distrusted, Budget& budget) {
  const std::vector<Instance>& instances = hierarchy.instances;
  std::vector<std::size_t> cover(instances.size(), 0);  // The outermost trusted instance at or above each.
  std::vector<bool> is_cut(instances.size(), false);    // Closed, or below one that is.
  for (std::size_t index = 1; index < instances.size(); ++index) {
    const std::size_t parent = instances[index].parent;
    const auto summary = summaries.find(instances[index].module);
    const bool is_trusted = summary != summaries.end() && summary->second.is_complete && !distrusted.contains(index);
    cover[index] = cover[parent] == 0 && is_trusted ? index : cover[parent];
    is_cut[index] = is_cut[parent] || (is_trusted && !opened.contains(index));
    if (is_cut[index] && !is_cut[parent]) closed.push_back(index);
  }
  for (const reactive::Claim& claim : hierarchy.claims) {
    // A call's assumptions are the caller's to prove.
    const bool is_assumption = hierarchy.clause_of(claim).role == Clause::Role::Assumption;
    const std::size_t owner = is_assumption ? instances[claim.instance].parent : claim.instance;
    assert(!is_cut[owner] || cover[owner] != 0);  // What is cut out has a proof to stand for it.
    covered_by.push_back(cover[owner]);
    is_visible.push_back(!is_cut[owner]);
  }
  circuit.emplace(hierarchy, closed, budget);
  for (std::size_t index = 1; index < instances.size(); ++index) {
    const Instance& instance = instances[index];
    if (is_cut[instance.parent]) continue;
    const auto summary = summaries.find(instance.module);
    if (summary != summaries.end()) {
      assume_implications(*circuit, instance, summary->second);
      for (const auto& implication : summary->second.implications) loans.push_back({index, {index, implication.first}});
    }
    const bool is_used = summary != summaries.end() || hierarchy.module_of(index).is_imported;
    if (is_used && instance.held != reactive::kTrue && !distrusted.contains(index)) histories.push_back(instance.held);
  }
}

std::map<std::size_t, std::vector<std::size_t>> present_assumptions(const reactive::Hierarchy& hierarchy,
                                                                    Budget& budget) {
  const reactive::Module& module = hierarchy.module_of(0);
  const reactive::Tasks tasks(hierarchy.terms, hierarchy.program, module, budget);
  std::vector<std::vector<Term>> inputs_read;
  for (const Clause& clause : module.clauses) {
    const std::set<Term> reached = tasks.reached_from(clause.formula);
    std::vector<Term>& inputs = inputs_read.emplace_back(module.inputs);
    std::erase_if(inputs, [&](Term input) { return !reached.contains(input); });
  }
  std::map<std::size_t, std::vector<std::size_t>> found;
  for (std::size_t guarantee = 0; guarantee < module.clauses.size(); ++guarantee) {
    if (module.clauses[guarantee].role != Clause::Role::Guarantee) continue;
    std::vector<std::size_t>& kept = found[guarantee];
    const std::vector<Term>& allowed = inputs_read[guarantee];
    for (std::size_t clause = 0; clause < module.clauses.size(); ++clause) {
      const bool reads_no_more =
          std::includes(allowed.begin(), allowed.end(), inputs_read[clause].begin(), inputs_read[clause].end());
      if (module.clauses[clause].role == Clause::Role::Assumption && reads_no_more) kept.push_back(clause);
    }
  }
  return found;
}

}  // namespace piecewise::adapter
