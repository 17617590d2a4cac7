#include "check/finite/sat/lemmas.hpp"

#include <map>

#include "model/finite/codes.hpp"
#include "model/finite/display.hpp"

namespace piecewise::finite {
namespace {

using BitValues = std::vector<std::pair<std::uint32_t, bool>>;

/// A disjunction, as a term and as text.
class ClauseWriter {
 public:
  explicit ClauseWriter(Model& model) : model_(model) {}

  /// Adds that the variable's code differs from these bits somewhere.
  void add(std::uint32_t variable, const BitValues& bits) {
    if (is_listable(model_.domain(variable))) return add_values(variable, bits);
    for (const auto& [bit, value] : bits) {
      const Term is_set = bit_term(model_, variable, bit);
      terms_.push_back(value ? model_.terms.negation(is_set) : is_set);
      texts_.push_back(bit_text(variable, bit, !value));
    }
  }

  void add_truth() { terms_.push_back(symbolic::kTrue); }
  Term term() { return model_.terms.any(terms_); }
  std::string text() const { return texts_.empty() ? "FALSE" : join(texts_, " | "); }

 private:
  std::string bit_text(std::uint32_t variable, std::uint32_t bit, bool value) const {
    const Domain& domain = model_.domain(variable);
    const std::string& name = model_.name(variable);
    if (domain.kind == Domain::Kind::Boolean) return value ? name : "!" + name;
    if (domain.is_word()) return fmt::format("{0}[{1}:{1}] = 0ud1_{2:d}", name, bit, value);
    const char sign = domain.low > 0 ? '-' : '+';
    const std::string code = domain.low == 0 ? name : fmt::format("({} {} {})", name, sign, std::abs(domain.low));
    return fmt::format("{}{} mod 2 = {:d}", code, bit == 0 ? "" : fmt::format(" / {}", std::uint64_t{1} << bit), value);
  }

  void add_values(std::uint32_t variable, const BitValues& bits) {
    const Domain& domain = model_.domain(variable);
    Names allowed;
    Names barred;
    std::vector<Term> differences;
    for (std::uint64_t code = 0; code < domain.size(); ++code) {
      bool matches = true;
      for (const auto& [bit, value] : bits) matches = matches && ((code >> bit & 1) != 0) == value;
      (matches ? barred : allowed).push_back(value_text(model_, domain, domain.value(code)));
      if (!matches) continue;
      differences.push_back(
          model_.terms.differ(model_.variable(variable).current, model_.terms.integer(domain.value(code))));
    }
    terms_.push_back(model_.terms.all(differences));
    const std::string& name = model_.name(variable);
    if (allowed.size() == 1) {
      texts_.push_back(fmt::format("{} = {}", name, allowed[0]));
    } else if (barred.size() == 1) {
      texts_.push_back(fmt::format("{} != {}", name, barred[0]));
    } else {
      texts_.push_back(fmt::format("{} in {{{}}}", name, join(allowed, ", ")));
    }
  }

  Model& model_;
  std::vector<Term> terms_;
  Names texts_;
};

}  // namespace

// Only proper codes are read. The circuit can follow each run of the model in those alone, so the result is inductive.
Proof proof_from(Model& model, const Circuit& circuit, const std::vector<Exclusion>& exclusions) {
  Proof proof;
  for (const Exclusion& exclusion : exclusions) {
    ClauseWriter clause(model);
    std::map<std::uint32_t, BitValues> by_variable;
    for (const LatchValue& each : exclusion) {
      const Circuit::Latch& latch = circuit.latches[each.latch];
      if (latch.variable != symbolic::kNoVariable) {
        by_variable[latch.variable].emplace_back(latch.bit, each.value);
      } else if (each.value) {
        clause.add_truth();  // No step is bad, so the latch that would remember one stays low.
      }
    }
    for (const auto& [variable, bits] : by_variable) clause.add(variable, bits);
    if (clause.term() == symbolic::kTrue) continue;
    proof.lemmas.push_back(clause.term());
    proof.texts.push_back(clause.text());
  }
  return proof;
}

}  // namespace piecewise::finite
