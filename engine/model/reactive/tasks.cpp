#include "model/reactive/tasks.hpp"

#include <algorithm>

#include "logic/terms/walk.hpp"

namespace piecewise::reactive {

Tasks::Tasks(const Terms& terms, const Program& program, const Module& module, Budget& budget)
    : terms_(terms), budget_(budget) {
  const auto add = [&](Term variable, Term term) {
    budget.tick(20);
    for (const Term read : symbolic::free_variables(terms, term)) reads_[variable].push_back(read);
  };
  for (const Signal& signal : module.signals) {
    if (signal.definition != kNoTerm) add(signal.variable, signal.definition);
    for (const Term source : signal.sources) add(signal.variable, source);
  }
  for (const Call& call : module.calls) {
    for (std::size_t output = 0; output < call.results.size(); ++output) {
      for (const std::size_t input : program.modules[call.module].reads_now[output])
        add(call.results[output], call.arguments[input]);
      add(call.results[output], call.clock);
      add(call.results[output], call.reset);
    }
  }
}

const std::vector<Term>& Tasks::reads(Term variable) const {
  static const std::vector<Term> kNothing;
  const auto found = reads_.find(variable);
  return found == reads_.end() ? kNothing : found->second;
}

std::set<Term> Tasks::reached_from(Term term) const {
  std::set<Term> reached;
  for (std::vector<Term> open = symbolic::free_variables(terms_, term); !open.empty();) {
    budget_.tick();
    const Term variable = open.back();
    open.pop_back();
    if (reached.insert(variable).second) open.insert(open.end(), reads(variable).begin(), reads(variable).end());
  }
  return reached;
}

std::vector<Term> Tasks::cycle() const {
  std::map<Term, std::size_t> followed;  // How many of its reads, for each variable met.
  std::set<Term> finished;
  for (const auto& entry : reads_) {
    if (!followed.emplace(entry.first, 0).second) continue;
    for (std::vector<Term> path{entry.first}; !path.empty();) {
      std::size_t& count = followed[path.back()];
      if (count == reads(path.back()).size()) {
        finished.insert(path.back());
        path.pop_back();
        continue;
      }
      const Term next = reads(path.back())[count++];
      if (finished.contains(next)) continue;
      if (!followed.emplace(next, 0).second) return {std::find(path.begin(), path.end(), next), path.end()};
      path.push_back(next);
    }
  }
  return {};
}

}  // namespace piecewise::reactive
