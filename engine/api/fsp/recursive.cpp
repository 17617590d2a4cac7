#include "api/fsp/recursive.hpp"

#include "api/fsp/warnings.hpp"
#include "base/turns.hpp"
#include "certify/lts/assumption.hpp"
#include "methods/assumption/recursive.hpp"

namespace piecewise::fsp {
namespace {

Names names_in(const lts::Link& link, const lts::System& system) {
  Names names;
  for (const std::uint32_t index : link.components) names.push_back(system.components()[index].name);
  return names;
}

Round link_round(const assumption::RecursiveProof& proof, std::size_t at, const lts::System& system) {
  constexpr std::size_t kMostDrawn = 12;
  const lts::Lts& learnt = proof.chain[at].assumption;
  const std::string duty = fmt::format("{} {}", in_words(names_in(proof.chain[at], system)),
                                       at == 0 ? "cannot reach ERROR" : fmt::format("keeps to assumption {}", at));
  if (at + 1 == proof.chain.size()) return {duty + ", whatever the other processes do. That ends the chain."};
  const std::string source = proof.conjectures[at] == 0
                                 ? "It is the weakest one, as L* took too long"
                                 : "L* found it with " + counted(proof.conjectures[at], "conjecture");
  return {
      fmt::format("{} while the other processes keep to assumption {}, which has {}. {}.", duty, at + 1,
                  assumption::size_in_words(learnt.states(), learnt.transitions.size()), source),
      at < kMostDrawn ? assumption::drawing_of(fmt::format("Assumption {}", at + 1), learnt) : std::vector<Figure>{}};
}

Answer proved_by_chain(const assumption::RecursiveProof& proof, const lts::System& system, const JsonWriter& writer,
                       Budget& budget) {
  if (!lts::certify_chain(system, proof.chain, budget)) return Answer::refused("proof");
  Answer answer = safety_holds(system);
  answer.certify(
      "Each link was explored again: its processes keep to the assumption before, while the rest keep to the next.",
      "The reader of FSP, which builds each member, and the plain meaning of parallel composition.");
  std::size_t used = 0;
  answer.evidence["chain"] = Json::array();
  for (std::size_t at = 0; at < proof.chain.size(); ++at) {
    const lts::Link& link = proof.chain[at];
    used += link.components.size();
    answer.evidence["chain"].push_back({{"processes", names_in(link, system)},
                                        {"states", link.assumption.states()},
                                        {"transitions", link.assumption.transitions.size()},
                                        {"weakest", proof.conjectures[at] == 0}});
    answer.evidence["rounds"].push_back(writer.round(link_round(proof, at, system)));
  }
  if (proof.chain.empty()) return answer;
  if (proof.chain.size() > 1) answer.summary += ", by a chain of " + counted(proof.chain.size() - 1, "assumption");
  answer.extent = fmt::format("used {} of {}", used, counted(system.size(), "process", "processes"));
  return answer;
}

}  // namespace

void decide_recursively(const lts::System& system, std::size_t index, const Context& context, Report& report) {
  const assumption::RecursiveProof proof = assumption::learn_recursively(system, context.budget);
  Answer answer = proof.violation ? safety_violated(system, *proof.violation)
                                  : proved_by_chain(proof, system, report.writer(), context.budget);
  if (answer.trace) {
    answer.summary += "; a shorter run may exist";
    answer.evidence["shortest"] = false;
  }
  answer.method = "lstar-recursive";
  answer.statistics = {{"largest state space", proof.effort.largest_state_space},
                       {"membership queries", proof.effort.queries},
                       {"conjectures", proof.effort.conjectures}};
  if (context.options.method != "auto") answer.evidence["unchecked"] = Names{"deadlock", "progress", "ltl"};
  report.answer(index, std::move(answer));
  const SharedWork outside_the_turn(context.budget);
  lts::Product start(system);
  look_at_safety(index, start, context, report);
}

}  // namespace piecewise::fsp
