#pragma once

#include <deque>

#include "methods/adapter/node_proof.hpp"

namespace piecewise::adapter {

/// Checks a program bottom-up: each node that has a contract once, then the top nodes.
class Verifier {
 public:
  /// `store` may be null.
  Verifier(smt::Workspace& workspace, const reactive::Program& program, Method method, ProofStore* store);

  void run();
  const std::vector<Event>& events() const { return shared_.events; }

  std::deque<NodeProof> proofs;  // Bottom-up, with the top ones last.

 private:
  void advance(NodeProof& proof, std::uint64_t effort);
  std::tuple<std::size_t, Method, bool> key_of(const NodeProof& proof) const;

  Shared shared_;
  ProofStore* store_;
  std::vector<std::size_t> identities_;
};

/// The modules with a contract that a top one calls, at any depth, bottom-up.
std::set<std::size_t> called_contracts(const reactive::Program& program);

}  // namespace piecewise::adapter
