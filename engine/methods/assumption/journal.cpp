#include "methods/assumption/journal.hpp"

#include <utility>

#include "model/lts/display.hpp"

namespace piecewise::assumption {
namespace {

constexpr std::size_t kMostFailedConjectures = 150;

std::string fate_in_words(const Judgement& judgement, const std::string& word) {
  switch (judgement.kind) {
    case Judgement::Kind::Proved:
      return "both premises hold, so it is an assumption that proves the property";
    case Judgement::Kind::TooWeak:
      return fmt::format("premise 1 fails, as it allows “{}”, with which M1 reaches ERROR", word);
    case Judgement::Kind::TooStrong:
      return fmt::format("premise 2 fails, as it forbids “{}”, which M2 can do and which is safe", word);
    default:
      return fmt::format("premise 2 fails, as M2 can do “{}”, and with that M1 reaches ERROR", word);
  }
}

}  // namespace

std::string size_in_words(std::size_t states, std::size_t transitions) {
  return counted(states, "state") + " and " + counted(transitions, "transition");
}

std::string word_text(const Letters& word, const Names& interface) {
  return word.empty() ? "λ" : join(spelled(word, interface), " ");
}

std::vector<Figure> drawing_of(const std::string& title, const lts::Lts& automaton) {
  constexpr std::size_t kMostTransitions = 1500;
  if (automaton.transitions.size() > kMostTransitions) return {};
  return {{title, lts::to_graph(automaton)}};
}

void Journal::conjecture(const std::string& source, const Automaton& automaton, const Judgement& judgement,
                         const Names& interface, const std::function<std::optional<Table>()>& table) {
  const bool is_final = judgement.kind == Judgement::Kind::Proved || judgement.kind == Judgement::Kind::Violated;
  if (!is_final && rounds_.size() >= kMostFailedConjectures) {
    ++left_out_;
    return;
  }
  const lts::Lts shown = automaton.to_lts(interface);
  const std::string word = word_text(judgement.word, interface);
  std::vector<Figure> figures = drawing_of("Conjecture", shown);
  if (auto cells = table ? table() : std::nullopt)
    figures.insert(figures.begin(), {"Observation table", std::move(*cells)});
  note(fmt::format("{} a conjecture of {}: {}.", source, size_in_words(shown.states(), shown.transitions.size()),
                   fate_in_words(judgement, word)),
       std::move(figures));
  if (judgement.kind == Judgement::Kind::Proved) return;
  rounds_.back().failed_premise = judgement.kind == Judgement::Kind::TooWeak ? 1 : 2;
  rounds_.back().counterexample = spelled(judgement.word, interface);
}

void Journal::note(std::string sentence, std::vector<Figure> figures) {
  if (left_out_ > 0)
    rounds_.push_back({{counted(std::exchange(left_out_, 0), "more conjecture") + " failed, and are not shown."}});
  rounds_.push_back({{std::move(sentence), std::move(figures)}});
}

}  // namespace piecewise::assumption
