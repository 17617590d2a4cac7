#include <cassert>
#include <unordered_map>

#include "methods/assumption/learners.hpp"
#include "methods/assumption/observation_table.hpp"

namespace piecewise::assumption {
namespace {

/// Swapping the first i letters of the counterexample for the prefix of their state changes the answer somewhere
/// between i = 0 and the end. The letters after that point tell apart two words that the conjecture confuses.
Letters distinguishing_suffix(const Letters& word, const Automaton& conjecture, const ObservationTable& table,
                              const ObservationTable::Cells& cells) {
  const std::span<const Letter> letters(word);
  const auto answer_at = [&](std::size_t cut) {
    const std::uint32_t state = conjecture.after(letters.first(cut));
    return state != kRefused && cells(joined(table.prefixes[state], letters.subspan(cut)));
  };
  const bool truth = answer_at(0);
  assert(truth != answer_at(word.size()));
  std::size_t low = 0;
  std::size_t high = word.size();
  while (high - low > 1) {
    const std::size_t middle = (low + high) / 2;
    (answer_at(middle) == truth ? low : high) = middle;
  }
  return joined({}, letters.subspan(high));
}

Automaton close_table(ObservationTable& table, Letter letters, const ObservationTable::Cells& cells) {
  for (;;) {
    std::variant<Automaton, Letters> read = table.read(letters, cells);
    if (auto* conjecture = std::get_if<Automaton>(&read)) return std::move(*conjecture);
    table.prefixes.push_back(std::get<Letters>(read));
  }
}

}  // namespace

Finding learn_with_lstar(Teacher& teacher, Journal& journal, Budget& budget) {
  std::unordered_map<Letters, bool, VectorHash> answers;
  const ObservationTable::Cells cells = [&](const Letters& word) {
    budget.tick(2 + word.size() / 4);
    const auto known = answers.find(word);
    return known != answers.end() ? known->second : answers.emplace(word, teacher.is_safe(word)).first->second;
  };
  ObservationTable table;
  std::optional<ObservationTable> before;
  const Activity activity(budget, [&] { return "learning an assumption: " + counted(table.prefixes.size(), "state"); });
  for (;;) {
    Automaton conjecture = close_table(table, teacher.letters(), cells);
    assert(!before || table.prefixes.size() > before->prefixes.size());
    Judgement judgement = teacher.judge(conjecture);
    const std::string source = before ? fmt::format("With the new column “{}”, the table gives",
                                                    word_text(table.suffixes.back(), teacher.interface()))
                                      : "The first table gives";
    journal.conjecture(source, conjecture, judgement, teacher.interface(),
                       [&] { return table.to_figure(teacher.interface(), cells, before ? &*before : nullptr); });
    if (judgement.kind == Judgement::Kind::Proved) return conjecture;
    if (judgement.kind == Judgement::Kind::Violated) return std::move(judgement.word);
    before = table;
    table.suffixes.push_back(distinguishing_suffix(judgement.word, conjecture, table, cells));
  }
}

}  // namespace piecewise::assumption
