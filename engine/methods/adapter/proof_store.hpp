#pragma once

#include <memory>
#include <optional>

#include "methods/adapter/summary.hpp"

namespace piecewise::adapter {

/// A finished proof of a module.
struct KeptProof {
  Summary summary;
  std::vector<reactive::Induction> inductions;
};

/// Complete proofs, kept from one check to the next under the exact structure of their modules. They save the search,
/// and are certified again.
class ProofStore {
 public:
  /// For each module a number, which is the same for modules that differ only in names, places and layout.
  std::vector<std::size_t> identify(const reactive::Terms& terms, const reactive::Program& program);

  /// That number, the method, and whether the module was the top one.
  using Key = std::tuple<std::size_t, Method, bool>;
  /// The first proof under a key stays.
  void keep(const Key& key, const Summary& summary, const reactive::Argument& argument);
  bool has(const Key& key) const { return entries_.contains(key); }
  /// In the terms of `hierarchy`.
  std::optional<KeptProof> find(const Key& key, const reactive::Hierarchy& hierarchy) const;

 private:
  struct Entry {
    KeptProof proof;
    std::vector<reactive::Term> variables;  // What stands for each of the hierarchy's, in `terms_`.
  };

  std::map<std::string, std::size_t> numbers_;
  std::map<Key, Entry> entries_;
  std::shared_ptr<reactive::Terms> terms_ = std::make_shared<reactive::Terms>();
};

}  // namespace piecewise::adapter
