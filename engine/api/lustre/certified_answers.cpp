#include "api/lustre/certified_answers.hpp"

#include "certify/symbolic/rewrites.hpp"
#include "lang/lustre/print/expressions.hpp"

namespace piecewise::lustre {
namespace {

using certify::Part;

std::map<std::size_t, const reactive::Argument*> arguments_alone(const adapter::Verifier& verifier) {
  std::map<std::size_t, const reactive::Argument*> found;
  for (const adapter::NodeProof& proof : verifier.proofs) {
    if (!proof.is_top) found[proof.module()] = &proof.argument();
  }
  return found;
}

const std::string& node_of(const Part& part) {
  return part.argument->hierarchy->instances[0].name;
}

std::string title_of(const Part& part) {
  return fmt::format("{}{}, step {}", node_of(part), part.argument->is_top ? "" : " alone", part.index + 1);
}

std::string rule_of(const reactive::Induction& induction) {
  return induction.ends_runs ? "the end of all runs within " + counted(induction.k, "instant")
                             : fmt::format("{}-induction", induction.k);
}

/// A node's name may have letters that a file's should not.
std::string certificate_name(std::size_t number, const Part& part) {
  constexpr std::size_t kLongestName = 40;
  std::string node = node_of(part).substr(0, kLongestName);
  std::erase_if(node, [](unsigned char letter) { return letter > 127 || std::isalnum(letter) == 0; });
  return fmt::format("proof-{}-{}.smt2", number, node);
}

}  // namespace

CertifiedAnswers::CertifiedAnswers(const Context& context, smt::Workspace& workspace, const adapter::Verifier& verifier,
                                   const std::vector<symbolic::Rewrite>& rewrites, const JsonWriter& writer)
    : context_(context),
      workspace_(workspace),
      rewrites_(rewrites),
      writer_(writer),
      certifier_(workspace, arguments_alone(verifier)) {}

bool CertifiedAnswers::is_read_right() {
  if (!is_read_right_) is_read_right_ = certify::keep_meaning(workspace_, rewrites_);
  return *is_read_right_;
}

Answer CertifiedAnswers::answer(const adapter::NodeProof& top, std::size_t claim) {
  using Verdict = adapter::Outcome::Verdict;
  const adapter::Outcome& outcome = top.outcomes[claim];
  const reactive::Claim& which = top.hierarchy().claims[claim];
  if (outcome.verdict == Verdict::Unknown) return Answer::unknown(outcome.how);
  if (!is_read_right()) return Answer::refused("simplified program");
  if (outcome.verdict == Verdict::Violated)
    return Answer::violated(*outcome.trace, certify::breaks(workspace_, top.hierarchy(), outcome.run, which));
  const std::optional<Part> last = certifier_.proof_of(top.argument(), which);
  if (!last) return Answer::refused("proof");
  const std::vector<Part> parts = certifier_.with_grounds(*last);
  const bool borrows = std::any_of(parts.begin(), parts.end(), [](const Part& part) { return !part.argument->is_top; });
  Answer answer = Answer::holds();
  answer.certify(
      fmt::format("Fresh solvers confirmed {} on the program's own equations{}.", counted(parts.size(), "induction"),
                  borrows ? ", those for the contracts that it uses included, and none rests on itself" : ""),
      fmt::format("The reader of Lustre, its meaning of calls and clocks, {}and Z3.",
                  borrows ? "that what is proved of a node alone holds at each call, " : ""));
  add_invariant(parts, answer);
  for (std::size_t at = 0; context_.options.certificate && at < parts.size(); ++at)
    answer.certificate.push_back({certificate_name(at + 1, parts[at]), written(parts[at]).certificate});
  return answer;
}

const CertifiedAnswers::Written& CertifiedAnswers::written(const Part& part) {
  const auto [entry, is_new] = written_.try_emplace(part);
  if (!is_new) return entry->second;
  entry->second.lemmas = print_formulas(*part.argument->hierarchy, part.induction().lemmas);
  if (context_.options.certificate)
    entry->second.certificate =
        certify::certificate_text(workspace_.terms, heading(part), certifier_.obligations(part));
  return entry->second;
}

/// Each result repeats it, so a long one is cut short. The certificate has all.
void CertifiedAnswers::add_invariant(const std::vector<Part>& parts, Answer& answer) {
  constexpr std::size_t kMostClaimsNamed = 4;
  constexpr std::size_t kMostLemmasShown = 40;
  constexpr std::size_t kMostStepsShown = 12;
  Names lines;
  const std::size_t skipped = parts.size() - std::min(parts.size(), kMostStepsShown);
  if (skipped > 0) lines.push_back("-- After " + counted(skipped, "other step") + ":");
  for (const Part& part : std::span(parts).subspan(skipped)) {
    Names claims;
    for (const auto& entry : part.induction().claims)
      claims.push_back("\"" + part.argument->hierarchy->clause_of(entry.first).name + "\"");
    const Names& lemmas = written(part).lemmas;
    if (!lemmas.empty()) claims.insert(claims.begin(), lemmas.size() == 1 ? "this lemma" : "these lemmas");
    lines.push_back(
        fmt::format("-- {}, by {}: {}", title_of(part), rule_of(part.induction()), in_words(claims, kMostClaimsNamed)));
    for (std::size_t at = 0; at < std::min(lemmas.size(), kMostLemmasShown); ++at) lines.push_back(lemmas[at] + ";");
    if (lemmas.size() > kMostLemmasShown)
      lines.push_back(fmt::format("-- and {} more", lemmas.size() - kMostLemmasShown));
  }
  const std::string text = join(lines, "\n");
  answer.evidence["invariant"] = text;
  answer.evidence["k"] = parts.back().induction().k;
  answer.evidence["figures"] =
      writer_.figures({{"The invariant: each step may use those before it", Text{text, "lustre"}}});
}

Names CertifiedAnswers::heading(const Part& part) const {
  const reactive::Hierarchy& hierarchy = *part.argument->hierarchy;
  const reactive::Induction& induction = part.induction();
  Names lines{
      fmt::format("{}, by {}. A name such as x@1 is a stream at an instant.", title_of(part), rule_of(induction)),
      "'state' has the equations and asserts that are needed, and 'step' says what each pre remembers."};
  lines.emplace_back(part.argument->is_top
                         ? "'state' also has the node's assumptions."
                         : "'step' also has the node's assumptions, so they bind only earlier instants.");
  for (const std::size_t index : induction.previous)
    lines.push_back(
        fmt::format("'state' assumes what is proved in the file for {}.", title_of({part.argument, index})));
  for (const reactive::Loan& loan : induction.loans) {
    lines.push_back(
        fmt::format("'state' assumes \"{}\" in {}, under the conditions with which a file for {} alone proves it.",
                    hierarchy.clause_of(loan.claim).name, hierarchy.instances[loan.claim.instance].name,
                    hierarchy.module_of(loan.call).name));
  }
  return lines;
}

}  // namespace piecewise::lustre
