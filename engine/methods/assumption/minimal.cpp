// In place of the paper's search, whose depth does not order tables by size: the smallest automaton between M2's traces
// and the weakest assumption, by SAT and guided by counterexamples, after Gupta, McMillan and Fu ("Automated Assumption
// Generation for Compositional Verification").
#include "methods/assumption/encoding.hpp"
#include "methods/assumption/learners.hpp"

namespace piecewise::assumption {
namespace {

class MinimalSearch {
 public:
  MinimalSearch(Teacher& teacher, Journal& journal, Budget& budget)
      : teacher_(teacher), journal_(journal), budget_(budget) {}

  Automaton run(const std::function<void(const Automaton&)>& improved) {
    std::uint32_t states = 1;
    const Activity activity(budget_, [&] { return "looking for an assumption of " + counted(states, "state"); });
    for (;; ++states) {
      Encoding encoding(states, teacher_.letters(), budget_);
      for (const Lesson& lesson : lessons_) encoding.add(lesson);
      std::optional<Automaton> best;
      while (const std::optional<Automaton> valid = next_valid(encoding)) {
        best = teacher_.trimmed(*valid);
        improved(*best);
        encoding.require_fewer_transitions(best->transitions());
      }
      if (!best) {
        journal_.note(fmt::format("The SAT solver shows that no automaton of {} fits the counterexamples so far.",
                                  counted(states, "state")));
        continue;
      }
      journal_.note(fmt::format("No assumption of {} has fewer than {}, so this one is minimal.",
                                counted(states, "state"), counted(best->transitions(), "transition")),
                    drawing_of("The minimal assumption", best->to_lts(teacher_.interface())));
      return *best;
    }
  }

 private:
  std::optional<Automaton> next_valid(Encoding& encoding) {
    while (std::optional<Automaton> conjecture = encoding.solve()) {
      const Judgement judgement = teacher_.judge(*conjecture);
      journal_.conjecture("The SAT solver offers", *conjecture, judgement, teacher_.interface());
      if (judgement.kind == Judgement::Kind::Proved) return conjecture;
      learn_from(judgement, encoding);
    }
    return std::nullopt;
  }

  void learn_from(const Judgement& judgement, Encoding& encoding) {
    const bool is_m1 = judgement.kind == Judgement::Kind::TooWeak;
    Side& side = is_m1 ? teacher_.m1 : teacher_.m2;
    Side::Belief belief = side.first_belief();
    for (std::size_t at = 0; at < judgement.word.size() && belief != Side::kBroken; ++at) {
      const Lesson lesson{is_m1, belief, judgement.word[at], side.next_belief(belief, judgement.word[at])};
      if (lessons_.insert(lesson).second) encoding.add(lesson);
      belief = lesson.to;
    }
  }

  Teacher& teacher_;
  Journal& journal_;
  Budget& budget_;
  std::set<Lesson> lessons_;
};

}  // namespace

Automaton find_minimal(Teacher& teacher, Journal& journal, Budget& budget,
                       const std::function<void(const Automaton&)>& improved) {
  return MinimalSearch(teacher, journal, budget).run(improved);
}

}  // namespace piecewise::assumption
