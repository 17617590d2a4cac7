#include "api/lustre/warnings.hpp"

#include <algorithm>

#include "api/lustre/evidence.hpp"

namespace piecewise::lustre {
namespace {

bool has_properties(const reactive::Module& module) {
  const auto is_check = [](const reactive::Clause& clause) {
    return clause.role == reactive::Clause::Role::Check && !clause.is_bound;
  };
  return module.has_contract() ||
         (!module.is_imported && std::any_of(module.clauses.begin(), module.clauses.end(), is_check));
}

}  // namespace

void warn_of_unchecked_nodes(const reactive::Program& program, Diagnostics& diagnostics) {
  std::set<std::string> met;  // By name, since a node may have several modules.
  for (const std::size_t module : program.tops) met.insert(program.modules[module].name);
  for (const std::size_t module : program.called()) met.insert(program.modules[module].name);
  Names left;
  Span first;
  for (const reactive::Module& module : program.modules) {
    if (!has_properties(module) || !met.insert(module.name).second) continue;
    if (left.empty()) first = module.span;
    left.push_back(module.name);
  }
  if (left.empty()) return;
  diagnostics.warning(first,
                      fmt::format("the properties of {} are left unchecked, since no main node calls {}",
                                  in_words(left), left.size() == 1 ? "it" : "them"),
                      fmt::format("mark {0} with --%MAIN too, or check it with --target {0}", left[0]));
}

void warn_of_broken_contracts(const adapter::Verifier& verifier, Diagnostics& diagnostics) {
  for (const adapter::NodeProof& proof : verifier.proofs) {
    const std::string& node = proof.hierarchy().instances[0].name;
    for (std::size_t claim = 0; !proof.is_top && claim < proof.outcomes.size(); ++claim) {
      if (proof.outcomes[claim].verdict != adapter::Outcome::Verdict::Violated) continue;
      const Question question = question_of(proof.hierarchy(), claim, false);
      diagnostics.warning(question.span,
                          fmt::format("checked alone, {} breaks \"{}\" {}, so its calls were inlined", node,
                                      question.name, after_steps(proof.outcomes[claim].trace->steps.size() - 1)),
                          fmt::format("see the run with --target {}", node));
    }
  }
}

}  // namespace piecewise::lustre
