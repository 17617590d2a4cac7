#pragma once

#include <deque>

#include "methods/adapter/node_proof.hpp"

namespace piecewise::adapter {

/// Checks a program bottom-up: each node that has a contract once, then the top nodes. A proof that does not end must
/// not hold up the others. So they take turns, and a parent inlines a child whose proof is not there yet. A summary
/// only ever holds what is proved, and a parent starts afresh when one grows.
class Verifier {
 public:
  /// `store` may be null.
  Verifier(smt::Workspace& workspace, const reactive::Program& program, Method method, ProofStore* store);

  /// Decides the program's modes and guards instead, on the whole program.
  Verifier(smt::Workspace& workspace, const reactive::Program& program);

  /// Gives each proof that is still open so much effort: one amount for a node alone, and one for a top node.
  void take_turn(std::uint64_t effort_alone, std::uint64_t effort_on_top);
  bool is_finished() const;
  const std::vector<Event>& events() const { return shared_.events; }

  std::deque<NodeProof> proofs;  // Bottom-up, with the top ones last.

 private:
  void advance(NodeProof& proof, std::uint64_t effort);
  ProofStore::Key key_of(const NodeProof& proof) const;
  bool lenders_are_kept(const NodeProof& proof) const;

  Shared shared_;
  ProofStore* store_ = nullptr;
  std::vector<std::size_t> identities_;
};

/// The modules with a contract that a top one calls, at any depth, bottom-up.
std::set<std::size_t> called_contracts(const reactive::Program& program);

}  // namespace piecewise::adapter
