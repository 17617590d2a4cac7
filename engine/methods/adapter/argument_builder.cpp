#include "methods/adapter/argument_builder.hpp"

namespace piecewise::adapter {

using reactive::Claim;
using reactive::Induction;

void ArgumentBuilder::start(const Adapter& adapter, const std::vector<Claim>& known) {
  adapter_ = &adapter;
  given_.clear();
  for (const Claim& claim : known) given_.insert(proved_in_.at(claim));
  roots_ = {argument.hierarchy->assumptions_of(0)};
}

void ArgumentBuilder::add(Induction induction) {
  for (const auto& entry : induction.claims) proved_in_[entry.first] = argument.inductions.size();
  argument.inductions.push_back(std::move(induction));
}

void ArgumentBuilder::add_roots(const Induction& induction) {
  roots_.insert(roots_.end(), induction.lemmas.begin(), induction.lemmas.end());
  for (const auto& entry : induction.claims) roots_.push_back(argument.hierarchy->formula_of(entry.first));
}

void ArgumentBuilder::add_step(Induction induction) {
  add_roots(induction);
  induction.equations = adapter_->circuit->variables_behind(roots_);
  induction.asserts = adapter_->circuit->open_instances();
  induction.previous.assign(given_.begin(), given_.end());
  induction.loans = adapter_->loans;
  given_.insert(argument.inductions.size());
  add(std::move(induction));
}

/// The lemmas say that the assumptions of each call have held so far, which needs only the equations of its history.
void ArgumentBuilder::add_inheritance(Induction induction) {
  const reactive::Hierarchy& hierarchy = *argument.hierarchy;
  std::set<std::size_t> calls;
  for (const reactive::Loan& loan : induction.loans) calls.insert(loan.call);
  std::set<std::size_t> previous;
  std::set<reactive::Term> equations;
  for (const std::size_t call : calls) {
    const reactive::Instance& instance = hierarchy.instances[call];
    const std::vector<reactive::Clause>& clauses = hierarchy.module_of(call).clauses;
    for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
      if (clauses[clause].role == reactive::Clause::Role::Assumption) previous.insert(proved_in_.at({call, clause}));
    }
    if (instance.held == reactive::kTrue) continue;
    induction.lemmas.push_back(instance.held);
    for (const reactive::Term signal : {instance.held, instance.first}) {
      if (!hierarchy.signal_of.contains(signal)) continue;
      equations.insert(signal);
      for (const reactive::Term read :
           symbolic::free_variables(hierarchy.terms, hierarchy.signal_of.at(signal)->definition))
        equations.insert(read);
    }
  }
  induction.previous.assign(previous.begin(), previous.end());
  induction.equations.assign(equations.begin(), equations.end());
  add(std::move(induction));
}

}  // namespace piecewise::adapter
