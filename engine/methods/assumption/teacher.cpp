#include "methods/assumption/teacher.hpp"

#include "model/lts/operators.hpp"

namespace piecewise::assumption {

Teacher::Teacher(const lts::System& m1, const lts::System& m2, Names interface, Budget& budget)
    : m1(m1, interface, budget), m2(m2, interface, budget), interface_(std::move(interface)) {}

bool Teacher::is_safe(const Letters& word) {
  ++queries;
  Side::Belief belief = m1.first_belief();
  for (const Letter letter : word) belief = m1.next_belief(belief, letter);
  return belief != Side::kBroken;
}

std::optional<Side::Path> Teacher::path_to_error(const Automaton& automaton) {
  return m1.search(automaton, [](const Side::Edge& edge, std::uint32_t /*before*/, std::uint32_t after) {
    return edge.target == lts::kError && after != kRefused;
  });
}

Judgement Teacher::judge(const Automaton& conjecture) {
  ++conjectures;
  if (const auto path = path_to_error(conjecture)) return {Judgement::Kind::TooWeak, m1.word_of(*path)};
  const auto is_refused = [](const Side::Edge& /*edge*/, std::uint32_t /*before*/, std::uint32_t after) {
    return after == kRefused;
  };
  const auto path = premise_2 ? premise_2(conjecture) : m2.search(conjecture, is_refused);
  if (!path) return {Judgement::Kind::Proved};
  refused_path_ = *path;
  Letters word = m2.word_of(*path);
  const Judgement::Kind kind = is_safe(word) ? Judgement::Kind::TooStrong : Judgement::Kind::Violated;
  return {kind, std::move(word)};
}

Automaton Teacher::trimmed(const Automaton& assumption) {
  Automaton used(assumption.states(), letters());
  m2.search(assumption, [&](const Side::Edge& edge, std::uint32_t before, std::uint32_t after) {
    if (m2.letter_of(edge) != Side::kInternal) used.set(before, m2.letter_of(edge), after);
    return false;
  });
  return Automaton::from_lts(used.to_lts(interface_));
}

Automaton Teacher::only(const Letters& word) const {
  Automaton line(word.size() + 1, letters());
  for (std::uint32_t at = 0; at < word.size(); ++at) line.set(at, word[at], at + 1);
  return line;
}

std::pair<Side::Path, Side::Path> Teacher::witnesses(const Letters& word) {
  Side::Path failing = path_to_error(only(word)).value();
  const Letters needed = m1.word_of(failing);
  if (needed.empty()) return {failing, {}};
  if (premise_2) return {failing, refused_path_};
  const auto is_done = [&](const Side::Edge& /*edge*/, std::uint32_t /*before*/, std::uint32_t after) {
    return after == needed.size();
  };
  return {failing, m2.search(only(needed), is_done).value()};
}

}  // namespace piecewise::assumption
