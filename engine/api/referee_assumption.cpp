#include "api/referee.hpp"
#include "methods/assumption/journal.hpp"
#include "methods/assumption/split.hpp"
#include "model/lts/display.hpp"
#include "model/lts/operators.hpp"
#include "model/lts/product.hpp"

namespace piecewise::referee {
namespace {

using assumption::Automaton;
using assumption::kRefused;
using assumption::Letters;
using assumption::Side;
using assumption::Teacher;

/// M1's actions on a shortest way to ERROR while its surroundings do just `word`. Null if the word is safe.
Json run_to_error(Teacher& teacher, const Letters& word) {
  Automaton line(word.size() + 1, teacher.letters());
  for (std::uint32_t at = 0; at < word.size(); ++at) line.set(at, word[at], at + 1);
  const auto path = teacher.m1.search(line, [](const Side::Edge& edge, std::uint32_t /*before*/, std::uint32_t after) {
    return edge.target == lts::kError && after != kRefused;
  });
  if (!path) return nullptr;
  Names actions;
  for (const Side::Edge& edge : *path) actions.push_back(teacher.m1.system().alphabet()[edge.action]);
  return actions;
}

/// Each row has a state's target for each letter, or -1.
Automaton automaton_of_rows(const Json& rows, const Teacher& teacher) {
  Automaton automaton(rows.size(), teacher.letters());
  for (std::uint32_t state = 0; state < rows.size(); ++state) {
    for (std::uint32_t letter = 0; letter < teacher.letters(); ++letter) {
      const auto target = rows[state].at(letter).get<std::size_t>();
      if (target < rows.size()) automaton.set(state, letter, target);
    }
  }
  return automaton;
}

/// A process allows at any time what it does not name, as in a parallel composition.
Automaton automaton_of_process(const lts::System& system, const Names& interface, Budget& budget) {
  const lts::Lts process = lts::determinise(lts::compose(system, budget), budget);
  const Names named = process.alphabet.visible();
  for (const std::string& action : named) {
    if (!contains(interface, action))
      fail({}, fmt::format("{} is no action of the interface", action), "use only " + in_words(interface));
  }
  Automaton automaton(process.states(), interface.size());
  for (std::uint32_t state = 0; state < process.states(); ++state) {
    for (std::uint32_t letter = 0; letter < interface.size(); ++letter) {
      if (!contains(named, interface[letter])) automaton.set(state, letter, state);
      for (const lts::Move& move : process.transitions.from(state)) {
        if (move.target != lts::kError && process.alphabet[move.action] == interface[letter])
          automaton.set(state, letter, move.target);
      }
    }
  }
  return automaton;
}

Json judgement_of(const Automaton& automaton, Teacher& teacher, const JsonWriter& writer) {
  constexpr const char* kKinds[] = {"proved", "too weak", "too strong", "violated"};
  const assumption::Judgement judgement = teacher.judge(automaton);
  return {{"kind", kKinds[static_cast<int>(judgement.kind)]},
          {"word", assumption::spelled(judgement.word, teacher.interface())},
          {"run", run_to_error(teacher, judgement.word)},
          {"graph", writer.graph(lts::to_graph(automaton.to_lts(teacher.interface())))}};
}

}  // namespace

Json halves(Job& job, const Json& question, Job* written) {
  constexpr std::size_t kMostDrawnStates = 16;
  const std::shared_ptr<const lts::System> system = job.model->processes();
  if (job.diagnostics.has_errors()) return nullptr;
  if (const auto obstacle = assumption::why_no_split(*system)) fail({}, *obstacle, "choose another target");
  const assumption::Split split = assumption::split_system(*system, job.options.m1, job.budget);
  Teacher teacher(split.m1, split.m2, split.interface, job.budget);
  const JsonWriter writer(job.sources);
  if (question.contains("word")) return {{"run", run_to_error(teacher, question["word"].get<Letters>())}};
  if (question.contains("rows")) return judgement_of(automaton_of_rows(question["rows"], teacher), teacher, writer);
  if (written) {
    const std::shared_ptr<const lts::System> process = written->model->processes();
    if (written->diagnostics.has_errors()) return nullptr;
    return judgement_of(automaton_of_process(*process, split.interface, job.budget), teacher, writer);
  }
  Json json{{"m1", split.m1_names}, {"m2", split.m2_names}, {"interface", split.interface}};
  const auto draw = [&](const char* key, const lts::System& half) {
    const lts::Lts whole = lts::compose(half, job.budget);
    if (whole.states() <= kMostDrawnStates) json[key] = writer.graph(lts::to_graph(whole));
  };
  draw("graph", split.m1);
  if (question.contains("m2")) draw("m2Graph", split.m2);
  return json;
}

}  // namespace piecewise::referee
