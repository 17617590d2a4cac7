#include "certify/rules/runs.hpp"

#include <algorithm>
#include <cmath>

#include "base/turns.hpp"
#include "certify/rules/quantifiers.hpp"
#include "certify/rules/relation.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {
namespace {

/// Gathers what a run claims. A variable gets a new copy at each step that updates it.
class RunClaims {
 public:
  RunClaims(smt::Workspace& workspace, const System& system, const Sizes& sizes)
      : terms_(workspace.terms),
        system_(system),
        elements_(elements_of(terms_, system, sizes)),
        relation_(terms_, system),
        quantifiers_(terms_, workspace.budget) {
    for (const Variable& variable : system.variables) copies_[variable.term] = variable.term;
  }

  void add(Term formula) { claims_.push_back(now()(quantifiers_.written_out(formula, elements_))); }

  void add_state(const std::vector<Run::Value>& values) {
    add(certify::all(terms_, system_.axioms));
    for (const Run::Value& each : values)
      claims_.push_back(certify::equal(terms_, place_of(terms_, copies_.at(each.variable), each.indices), each.value));
  }

  void add_step(const Rule& rule, const std::vector<Term>& arguments) {
    certify::Replacement replace = now();
    for (std::size_t at = 0; at < rule.parameters.size(); ++at) {
      replace.set(rule.parameters[at], arguments.at(at));
      claims_.push_back(is_element(arguments[at]));
    }
    for (const Term choice : rule.choices) replace.set(choice, certify::copy_at(terms_, choice, claims_.size()));
    for (const Update& update : rule.updates) {
      copies_[update.variable] = certify::copy_at(terms_, update.variable, claims_.size());
      replace.set(relation_.next(update.variable), copies_[update.variable]);
    }
    claims_.push_back(replace(quantifiers_.written_out(relation_.step(rule), elements_)));
  }

  /// Unless the system has outsiders, every value of an index sort is one of the instance's elements.
  std::vector<Term> finish() {
    for (const Term term : system_.has_outsiders ? std::vector<Term>{} : symbolic::subterms(terms_, claims_)) {
      if (elements_.contains(terms_.sort(term))) claims_.push_back(is_element(term));
    }
    return claims_;
  }

 private:
  certify::Replacement now() {
    certify::Replacement replace(terms_);
    for (const auto& [variable, copy] : copies_) replace.set(variable, copy);
    return replace;
  }

  Term is_element(Term term) {
    std::vector<Term> cases;
    for (const Term each : elements_.at(terms_.sort(term))) cases.push_back(certify::equal(terms_, term, each));
    return certify::any(terms_, cases);
  }

  Terms& terms_;
  const System& system_;
  Elements elements_;
  Relation relation_;
  Quantifiers quantifiers_;
  std::map<Term, Term> copies_;
  std::vector<Term> claims_;
};

/// Stepping computes in doubles, which are exact for small whole numbers only.
constexpr double kLargestExact = 1e12;

bool fits_doubles(const Terms& terms, const System& system, std::vector<Term> roots) {
  constexpr std::uint32_t kWidestBits = 32;
  roots.push_back(system.init);
  roots.insert(roots.end(), system.axioms.begin(), system.axioms.end());
  for (const Rule& rule : system.rules) {
    for (const Term term : terms_of(rule)) roots.push_back(term);
  }
  const std::vector<Term> parts = symbolic::subterms(terms, roots);
  return std::none_of(parts.begin(), parts.end(), [&](Term part) {
    const bool is_product = terms.op(part) == Op::Mul && !terms.is_constant(terms.arguments(part)[0]) &&
                            !terms.is_constant(terms.arguments(part)[1]);
    const bool is_large = terms.is_constant(part) && std::abs(to_double(terms.value(part))) > kLargestExact;
    return terms.sort(part) == symbolic::kReal || terms.width(part) > kWidestBits || is_product || is_large;
  });
}

}  // namespace

bool is_counterexample(smt::Workspace& workspace, const System& system, const Run& run, Term property) {
  const auto fits = [&](std::uint32_t size) {
    return size > 0 && (system.fixed_size == 0 || size == system.fixed_size);
  };
  if (run.states.size() != run.steps.size() + 1 || !std::all_of(run.sizes.begin(), run.sizes.end(), fits)) return false;
  RunClaims claims(workspace, system, run.sizes);
  claims.add(system.init);
  claims.add_state(run.states[0]);
  for (std::size_t at = 0; at < run.steps.size(); ++at) {
    claims.add_step(system.rules.at(run.steps[at].rule), run.steps[at].arguments);
    claims.add_state(run.states[at + 1]);
  }
  claims.add(certify::negation(workspace.terms, property));
  return smt::Solver(workspace).check(certify::all(workspace.terms, claims.finish())) == smt::Status::Sat;
}

bool holds_in_small_instances(Terms& terms, const System& system, const std::vector<Term>& lemmas, Budget& budget) {
  constexpr std::size_t kMostStates = 500;
  constexpr std::uint64_t kWorkPerSize = kWorkPerSecond / 100;
  constexpr double kLargestValue = 1000;
  if (!fits_doubles(terms, system, lemmas)) return true;
  bool holds = true;
  const std::uint32_t sizes = system.index_sorts.empty() || system.fixed_size > 0 ? 1 : 3;
  for (std::uint32_t size = 1; size <= sizes && holds; ++size) {
    try_briefly(budget, kWorkPerSize, [&] {
      Instance instance(terms, system, system.sizes(size), budget);
      const Term claim = instance.ground(certify::all(terms, lemmas));
      Stepper stepper(instance, budget);
      explore(stepper, kMostStates, [&](const Values& state) {
        if (std::any_of(state.begin(), state.end(), [](double value) { return std::abs(value) > kLargestValue; }))
          return true;
        holds = stepper.value(claim, state) != 0;
        return !holds;
      });
    });
  }
  return holds;
}

}  // namespace piecewise::rules
