#pragma once

#include <functional>
#include <optional>

#include "base/figure.hpp"
#include "methods/assumption/teacher.hpp"

namespace piecewise::assumption {

struct LearningRound {
  Round shown;
  int failed_premise = 0;  // 1 or 2; 0 for none.
  Names counterexample;
};

/// The rounds of a method, in words and figures.
class Journal {
 public:
  /// Records a conjecture and its fate. `source` opens the sentence, as in "The table gives". `table` may be empty.
  void conjecture(const std::string& source, const Automaton& automaton, const Judgement& judgement,
                  const Names& interface, const std::function<std::optional<Table>()>& table = {});
  void note(std::string sentence, std::vector<Figure> figures = {});
  const std::vector<LearningRound>& rounds() const { return rounds_; }

 private:
  std::vector<LearningRound> rounds_;
  std::size_t left_out_ = 0;
};

/// "2 states and 3 transitions"
std::string size_in_words(std::size_t states, std::size_t transitions);

/// "send ack", or "λ" for the empty word.
std::string word_text(const Letters& word, const Names& interface);

/// The automaton as a figure, unless it is too large to draw.
std::vector<Figure> drawing_of(const std::string& title, const lts::Lts& automaton);

}  // namespace piecewise::assumption
