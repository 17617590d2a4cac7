#pragma once

#include "api/language.hpp"
#include "certify/symbolic/contracts.hpp"
#include "methods/adapter/verifier.hpp"

namespace piecewise::lustre {

/// Turns what a verifier has found into answers, as far as the certifier accepts it.
class CertifiedAnswers {
 public:
  /// `rewrites` are those by which the program and its hierarchies were built.
  CertifiedAnswers(const Context& context, smt::Workspace& workspace, const adapter::Verifier& verifier,
                   const std::vector<symbolic::Rewrite>& rewrites, const JsonWriter& writer);

  /// For a decided claim of a top node.
  Answer answer(const adapter::NodeProof& top, std::size_t claim);

 private:
  /// What a report says of one induction.
  struct Written {
    Names lemmas;
    std::string certificate;
  };

  bool is_read_right();
  const Written& written(const certify::Part& part);
  void add_invariant(const std::vector<certify::Part>& parts, Answer& answer);
  Names heading(const certify::Part& part) const;

  const Context& context_;
  smt::Workspace& workspace_;
  const std::vector<symbolic::Rewrite>& rewrites_;
  const JsonWriter& writer_;
  certify::ContractCertifier certifier_;
  std::optional<bool> is_read_right_;
  std::map<certify::Part, Written> written_;
};

}  // namespace piecewise::lustre
