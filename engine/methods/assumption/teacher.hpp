#pragma once

#include "methods/assumption/side.hpp"

namespace piecewise::assumption {

/// How a conjecture fares under the assume-guarantee rule.
struct Judgement {
  enum class Kind {
    Proved,
    TooWeak,    // Premise 1 fails: it allows `word`, with which M1 reaches ERROR.
    TooStrong,  // Premise 2 fails: it refuses `word`, which M2 can do, and which is harmless.
    Violated,   // M2 can do `word`, and with it M1 reaches ERROR.
  };
  Kind kind;
  Letters word;
};

/// Answers the learners' questions, without ever composing the two sides.
class Teacher {
 public:
  /// `m1` includes the properties. `m2` cannot reach ERROR. Both have every action of `interface`.
  Teacher(const lts::System& m1, const lts::System& m2, Names interface, Budget& budget);

  const Names& interface() const { return interface_; }
  Letter letters() const { return interface_.size(); }

  /// A membership query: whether the weakest assumption allows `word`.
  bool is_safe(const Letters& word);
  Judgement judge(const Automaton& conjecture);

  /// A valid assumption without the transitions that M2 never takes, which is valid too.
  Automaton trimmed(const Automaton& assumption);

  /// For the word of a violation: a path of M1 to ERROR, and a path of M2 with the same letters.
  std::pair<Side::Path, Side::Path> witnesses(const Letters& word);

  Side m1;
  Side m2;
  /// If set, it stands in for the search of M2. It gives a path whose last step the automaton refuses, if there is one.
  std::function<std::optional<Side::Path>(const Automaton&)> premise_2;
  std::size_t queries = 0;
  std::size_t conjectures = 0;

 private:
  std::optional<Side::Path> path_to_error(const Automaton& automaton);
  Automaton only(const Letters& word) const;

  Names interface_;
  Side::Path refused_path_;  // The last that broke premise 2.
};

}  // namespace piecewise::assumption
