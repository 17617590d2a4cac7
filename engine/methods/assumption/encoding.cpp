#include "methods/assumption/encoding.hpp"

namespace piecewise::assumption {

Encoding::Encoding(std::uint32_t states, Letter letters, Budget& budget)
    : states_(states),
      letters_(letters),
      budget_(budget),
      solver_(budget),
      moves_(new_literals(std::size_t{states} * letters * states)),
      allows_(new_literals(std::size_t{states} * letters)) {
  require_determinism();
  break_symmetries();
  solver_.add_clause({together(true, 0)[0]});
  solver_.add_clause({together(false, 0)[0]});
}

std::vector<sat::Lit> Encoding::new_literals(std::size_t count) {
  budget_.tick(count);
  std::vector<sat::Lit> literals(count);
  for (sat::Lit& literal : literals) literal = solver_.new_literal();
  return literals;
}

const std::vector<sat::Lit>& Encoding::together(bool is_m1, Side::Belief belief) {
  std::vector<sat::Lit>& literals = together_[{is_m1, belief}];
  if (literals.empty()) literals = new_literals(states_);
  return literals;
}

void Encoding::require_determinism() {
  for (std::uint32_t state = 0; state < states_; ++state) {
    for (Letter letter = 0; letter < letters_; ++letter) {
      budget_.tick(states_ * states_);
      std::vector<sat::Lit> some_target{~allows(state, letter)};
      for (std::uint32_t target = 0; target < states_; ++target) {
        const sat::Lit move = moves(state, letter, target);
        some_target.push_back(move);
        solver_.add_clause({~move, allows(state, letter)});
        for (std::uint32_t other = 0; other < target; ++other)
          solver_.add_clause({~move, ~moves(state, letter, other)});
      }
      solver_.add_clause(some_target);
    }
  }
}

/// Admits only the breadth-first numbering of each automaton: read row by row, the table of moves first mentions each
/// state in an earlier row, and after it has mentioned the state before.
void Encoding::break_symmetries() {
  std::vector<sat::Lit> previous;  // For each cell: the state before `target` is mentioned there or earlier.
  for (std::uint32_t target = 1; target < states_; ++target) {
    const std::vector<sat::Lit> mentioned = new_literals(std::size_t{target} * letters_);
    for (std::uint32_t cell = 0; cell < mentioned.size(); ++cell) {
      const sat::Lit move = moves(cell / letters_, cell % letters_, target);
      solver_.add_clause({~move, mentioned[cell]});
      if (cell == 0) {
        solver_.add_clause({~mentioned[cell], move});
        if (target > 1) solver_.add_clause({~move});
        continue;
      }
      solver_.add_clause({~mentioned[cell - 1], mentioned[cell]});
      solver_.add_clause({~mentioned[cell], mentioned[cell - 1], move});
      if (cell - 1 < previous.size()) solver_.add_clause({~mentioned[cell], previous[cell - 1]});
    }
    solver_.add_clause(std::span(mentioned).last(mentioned.empty() ? 0 : 1));
    previous = mentioned;
  }
}

void Encoding::add(const Lesson& lesson) {
  budget_.tick(states_ * states_);
  for (std::uint32_t state = 0; state < states_; ++state) {
    const sat::Lit here = together(lesson.is_m1, lesson.from)[state];
    if (!lesson.is_m1) solver_.add_clause({~here, allows(state, lesson.letter)});
    if (lesson.to == Side::kBroken) {
      solver_.add_clause({~here, ~allows(state, lesson.letter)});
      continue;
    }
    for (std::uint32_t target = 0; target < states_; ++target) {
      solver_.add_clause({~here, ~moves(state, lesson.letter, target), together(lesson.is_m1, lesson.to)[target]});
    }
  }
}

/// Sinz's sequential counter, built once for the first and largest bound. It counts letter by letter, since a
/// refutation argues about one action at a time.
void Encoding::require_fewer_transitions(std::uint32_t bound) {
  if (bound == 0) return solver_.add_clause(std::span<const sat::Lit>());
  const bool is_first = more_than_.empty();
  for (std::uint32_t cell = 0; is_first && cell < allows_.size(); ++cell) {
    const sat::Lit counted_here = allows(cell % states_, cell / states_);
    std::vector<sat::Lit> next = new_literals(bound);
    solver_.add_clause({~counted_here, next[0]});
    for (std::uint32_t count = 0; count < more_than_.size(); ++count) {
      solver_.add_clause({~more_than_[count], next[count]});
      if (count + 1 < bound) solver_.add_clause({~more_than_[count], ~counted_here, next[count + 1]});
    }
    more_than_ = std::move(next);
  }
  solver_.add_clause({~more_than_[bound - 1]});
}

std::optional<Automaton> Encoding::solve() {
  if (!solver_.solve()) return std::nullopt;
  Automaton automaton(states_, letters_);
  for (std::uint32_t cell = 0; cell < moves_.size(); ++cell) {
    if (solver_.is_true(moves_[cell]))
      automaton.set(cell / states_ / letters_, cell / states_ % letters_, cell % states_);
  }
  return automaton;
}

}  // namespace piecewise::assumption
