#include "certify/finite/certificate.hpp"

#include "certify/symbolic/induction.hpp"

namespace piecewise::finite {
namespace {

Term in_domain(symbolic::Terms& terms, Term variable, const Domain& domain) {
  if (domain.kind == Domain::Kind::Range)
    return terms.both(terms.at_most(terms.integer(domain.low), variable),
                      terms.at_most(variable, terms.integer(domain.high)));
  std::vector<Term> cases;
  for (const std::int64_t value : domain.listed) cases.push_back(terms.equal(variable, terms.integer(value)));
  return certify::any(terms, cases);
}

}  // namespace

symbolic::TransitionSystem with_domains(Model& model) {
  symbolic::TransitionSystem system = model.system;
  for (std::uint32_t index = 0; index < model.variable_count(); ++index) {
    if (model.domain(index).is_integer())
      system.invar.push_back({in_domain(model.terms, model.variable(index).current, model.domain(index))});
  }
  return system;
}

std::map<Term, std::string> symbol_names(Model& model) {
  std::map<Term, std::string> symbols;
  for (std::size_t at = 0; at < model.symbols.size(); ++at)
    symbols[model.terms.integer(kFirstSymbol + static_cast<std::int64_t>(at))] = model.symbols[at];
  return symbols;
}

std::string certificate_text(Model& model, const std::string& name, const Invariant& invariant, const Proof& proof) {
  certify::Facts claims;
  certify::Facts on_steps;
  (invariant.on_steps ? on_steps : claims).push_back({"property", invariant.formula});
  for (std::size_t at = 0; at < proof.lemmas.size(); ++at)
    claims.push_back({fmt::format("lemma {}", at + 1), proof.lemmas[at]});
  const Names heading{"A proof that this holds in every reachable state: " + name,
                      "The claims are the property and its lemmas. x@2 is the variable x after 2 steps."};
  return certify::certificate_text(model.terms, heading,
                                   certify::k_induction(model.terms, with_domains(model), claims, proof.k, on_steps),
                                   symbol_names(model));
}

}  // namespace piecewise::finite
