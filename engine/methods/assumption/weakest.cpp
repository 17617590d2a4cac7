#include "methods/assumption/learners.hpp"
#include "model/lts/operators.hpp"

namespace piecewise::assumption {

Automaton weakest_assumption(Teacher& teacher, Journal& journal, Budget& budget) {
  // The empty belief, in which M1 cannot follow and so nothing can go wrong, is the sink that allows everything.
  Automaton beliefs(1, teacher.letters());
  std::vector<Side::Belief> order{teacher.m1.first_belief()};
  std::unordered_map<Side::Belief, std::uint32_t> states{{order[0], 0}, {Side::kBroken, kRefused}};
  const Activity activity(budget, [&] { return "building the weakest assumption: " + counted(order.size(), "state"); });
  for (std::uint32_t state = 0; state < order.size(); ++state) {
    for (Letter letter = 0; letter < teacher.letters(); ++letter) {
      const Side::Belief next = teacher.m1.next_belief(order[state], letter);
      if (states.count(next) == 0) {
        states[next] = beliefs.add_state();
        order.push_back(next);
      }
      beliefs.set(state, letter, states[next]);
    }
  }
  const lts::Lts raw = beliefs.to_lts(teacher.interface());
  journal.note(
      fmt::format(
          "Hiding all but the interface in M1, making it deterministic and cutting the ways to ERROR leaves {}.",
          size_in_words(raw.states(), raw.transitions.size())),
      drawing_of("What keeps M1 safe", raw));
  return Automaton::from_lts(lts::minimise(raw, budget));
}

Finding build_weakest(Teacher& teacher, Journal& journal, Budget& budget) {
  Automaton weakest = weakest_assumption(teacher, journal, budget);
  Judgement judgement = teacher.judge(weakest);
  journal.conjecture("Minimising that gives", weakest, judgement, teacher.interface());
  if (judgement.kind == Judgement::Kind::Violated) return std::move(judgement.word);
  return weakest;
}

}  // namespace piecewise::assumption
