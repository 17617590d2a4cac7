#include "certify/obligation.hpp"

#include <algorithm>

#include "solver/smt/named_writer.hpp"

namespace piecewise::certify {
namespace {

std::size_t common_length(const std::vector<Term>& left, const std::vector<Term>& right) {
  return std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
}

/// A line break in a name of the user's would end the comment.
std::string comment(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  return "; " + text + "\n";
}

std::vector<Term> all_formulas(const Obligations& obligations) {
  std::vector<Term> formulas;
  for (const Obligation& obligation : obligations) {
    for (const Facts* facts : {&obligation.premises, &obligation.goals}) {
      for (const Fact& fact : *facts) formulas.push_back(fact.formula);
    }
  }
  return formulas;
}

}  // namespace

std::vector<Term> formulas_of(const Facts& facts) {
  std::vector<Term> formulas;
  formulas.reserve(facts.size());
  for (const Fact& fact : facts) formulas.push_back(fact.formula);
  return formulas;
}

bool discharge(smt::Workspace& workspace, const Obligations& obligations, smt::Solver::Logic logic,
               std::uint64_t effort) {
  Terms& terms = workspace.terms;
  std::optional<smt::Solver> solver;
  std::vector<Term> asserted;
  for (std::size_t at = 0; at < obligations.size(); ++at) {
    if (obligations[at].goals.empty()) continue;
    const std::vector<Term> premises = formulas_of(obligations[at].premises);
    if (!solver || common_length(asserted, premises) < asserted.size()) {
      solver.emplace(workspace, logic);
      asserted.clear();
    }
    const bool is_last = at + 1 == obligations.size();
    const std::size_t lasting = is_last ? 0 : common_length(premises, formulas_of(obligations[at + 1].premises));
    while (asserted.size() < lasting) solver->add(asserted.emplace_back(premises[asserted.size()]));
    std::vector<Term> query(premises.begin() + asserted.size(), premises.end());
    query.push_back(negation(terms, all(terms, formulas_of(obligations[at].goals))));
    if (solver->check(query, effort) != smt::Status::Unsat) return false;
  }
  return true;
}

std::string certificate_text(const Terms& terms, const Names& heading, const Obligations& obligations,
                             const std::map<Term, std::string>& constants) {
  std::string script;
  for (const std::string& line : heading) script += comment(line);
  script += comment("The proof is right if every check-sat answers unsat. Try: z3 FILE") + "(set-logic ALL)\n\n";
  smt::NamedWriter writer(terms, all_formulas(obligations), constants, script);
  std::map<std::pair<std::string, Term>, std::string> defined;
  const auto name_of = [&](const Fact& fact) {
    const auto [entry, is_new] = defined.try_emplace({fact.name, fact.formula});
    if (is_new) entry->second = writer.define(fact.name, fact.formula);
    return entry->second;
  };
  std::size_t number = 0;
  for (const Obligation& obligation : obligations) {
    script += "\n";
    std::string query;
    Names goals;
    for (const Fact& premise : obligation.premises) query += fmt::format("(assert {})\n", name_of(premise));
    for (const Fact& goal : obligation.goals) goals.push_back(name_of(goal));
    script += comment(fmt::format("Obligation {}. {}", ++number, obligation.claim));
    const std::string conclusion = goals.size() > 1 ? "(and " + join(goals, " ") + ")"
                                   : goals.empty()  ? "true"
                                                    : goals[0];
    script += fmt::format("(push 1)\n{}(assert (not {}))\n(check-sat)\n(pop 1)\n", query, conclusion);
  }
  return script;
}

}  // namespace piecewise::certify
