#include "methods/adapter/verifier.hpp"

#include <algorithm>

namespace piecewise::adapter {

std::set<std::size_t> called_contracts(const reactive::Program& program) {
  std::set<std::size_t> called;
  for (std::size_t module = program.modules.size(); module-- > 0;) {
    if (!called.contains(module) && std::find(program.tops.begin(), program.tops.end(), module) == program.tops.end())
      continue;
    for (const reactive::Call& call : program.modules[module].calls) called.insert(call.module);
  }
  std::erase_if(called, [&](std::size_t module) { return !program.modules[module].has_contract(); });
  return called;
}

Verifier::Verifier(smt::Workspace& workspace, const reactive::Program& program, Method method, ProofStore* store)
    : shared_{workspace, method}, store_(store) {
  if (store) identities_ = store->identify(workspace.terms, program);
  if (method != Method::Monolithic) {
    for (const std::size_t module : called_contracts(program)) proofs.emplace_back(shared_, program, module, false);
  }
  for (const std::size_t module : program.tops) proofs.emplace_back(shared_, program, module, true);
}

std::tuple<std::size_t, Method, bool> Verifier::key_of(const NodeProof& proof) const {
  return {identities_[proof.module()], shared_.method, proof.is_top};
}

/// A proof that does not end must not hold up the others. So they take turns, and a parent inlines a child whose proof
/// is not there yet.
void Verifier::run() {
  constexpr std::uint64_t kFirstTurn = 3'000'000;
  const auto is_done = [](const NodeProof& proof) { return !proof.is_top || proof.is_finished(); };
  for (std::uint64_t effort = kFirstTurn; !std::all_of(proofs.begin(), proofs.end(), is_done); effort *= 2) {
    for (NodeProof& proof : proofs) {
      if (!proof.is_finished()) advance(proof, effort);
    }
  }
}

void Verifier::advance(NodeProof& proof, std::uint64_t effort) {
  if (store_ && store_->summaries.contains(key_of(proof))) proof.reuse(store_->summaries.at(key_of(proof)));
  proof.advance(shared_.workspace.effort + effort);
  if (proof.is_finished()) proof.restart();  // Frees its solvers.
  Summary summary = proof.summary();
  if (store_ && summary.is_complete) store_->summaries[key_of(proof)] = summary;
  if (proof.is_top) return;
  Summary& known = shared_.summaries[proof.module()];
  if (summary.is_complete == known.is_complete && summary.implications == known.implications) return;
  known = std::move(summary);
  for (NodeProof& other : proofs) {
    const std::vector<reactive::Instance>& instances = other.hierarchy().instances;
    if (std::any_of(instances.begin() + 1, instances.end(),
                    [&](const reactive::Instance& instance) { return instance.module == proof.module(); }))
      other.restart();
  }
}

}  // namespace piecewise::adapter
