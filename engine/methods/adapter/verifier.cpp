#include "methods/adapter/verifier.hpp"

#include <algorithm>

namespace piecewise::adapter {

std::set<std::size_t> called_contracts(const reactive::Program& program) {
  std::set<std::size_t> called = program.called();
  std::erase_if(called, [&](std::size_t module) { return !program.modules[module].has_contract(); });
  return called;
}

Verifier::Verifier(smt::Workspace& workspace, const reactive::Program& program, Method method, ProofStore* store)
    : shared_{workspace, method, reactive::Focus::Properties}, store_(store) {
  if (store) identities_ = store->identify(workspace.terms, program);
  if (method != Method::Monolithic) {
    for (const std::size_t module : called_contracts(program)) proofs.emplace_back(shared_, program, module, false);
  }
  for (const std::size_t module : program.tops) proofs.emplace_back(shared_, program, module, true);
}

Verifier::Verifier(smt::Workspace& workspace, const reactive::Program& program)
    : shared_{workspace, Method::Monolithic, reactive::Focus::Situations} {
  const auto has_situations = [](const reactive::Module& module) {
    return std::any_of(module.clauses.begin(), module.clauses.end(),
                       [](const reactive::Clause& clause) { return clause.is_about_situations(); });
  };
  if (std::none_of(program.modules.begin(), program.modules.end(), has_situations)) return;
  std::set<std::size_t> roots(program.tops.begin(), program.tops.end());
  roots.insert(program.bare_contracts.begin(), program.bare_contracts.end());
  for (const std::size_t module : roots) proofs.emplace_back(shared_, program, module, true);
}

ProofStore::Key Verifier::key_of(const NodeProof& proof) const {
  return {identities_[proof.module()], shared_.method, proof.is_top};
}

bool Verifier::is_finished() const {
  return std::all_of(proofs.begin(), proofs.end(),
                     [](const NodeProof& proof) { return !proof.is_top || proof.is_finished(); });
}

void Verifier::take_turn(std::uint64_t effort_alone, std::uint64_t effort_on_top) {
  for (NodeProof& proof : proofs) {
    if (!proof.is_finished()) advance(proof, proof.is_top ? effort_on_top : effort_alone);
  }
}

/// A kept proof is certified again, for which all that it borrows from must be kept too.
bool Verifier::lenders_are_kept(const NodeProof& proof) const {
  for (const reactive::Induction& induction : proof.argument().inductions) {
    for (const reactive::Loan& loan : induction.loans) {
      if (!store_->has({identities_[proof.hierarchy().instances[loan.call].module], shared_.method, false}))
        return false;
    }
  }
  return true;
}

void Verifier::advance(NodeProof& proof, std::uint64_t effort) {
  if (auto kept = store_ ? store_->find(key_of(proof), proof.hierarchy()) : std::nullopt) proof.reuse(std::move(*kept));
  proof.advance(shared_.workspace.effort + effort);
  if (proof.is_finished()) proof.restart();  // Frees its solvers.
  Summary summary = proof.summary();
  if (store_ && summary.is_complete && lenders_are_kept(proof)) store_->keep(key_of(proof), summary, proof.argument());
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
