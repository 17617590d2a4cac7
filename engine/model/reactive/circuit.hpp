#pragma once

#include <unordered_set>

#include "model/reactive/hierarchy.hpp"
#include "model/symbolic/path.hpp"

namespace piecewise::reactive {

/// The equations of a hierarchy, solved into a transition system. It takes in only what is asked about. The outputs of
/// a closed instance are free, and its asserts are left out; with none closed, this is the real program.
class Circuit {
 public:
  /// `closed` are instances, none below another.
  Circuit(const Hierarchy& hierarchy, const std::vector<std::size_t>& closed, Budget& budget);

  /// `term` over free signals and memories only.
  Term resolve(Term term);
  /// Restricts the runs to those on which `formula` holds at every instant.
  void assume(Term formula, Span span = {});
  /// Likewise, but only for the instants before the present one.
  void assume_earlier(Term formula);
  /// Call this last.
  symbolic::TransitionSystem system();

  const Hierarchy& hierarchy() const { return hierarchy_; }
  /// The signals and memories taken in so far, each after those that it reads.
  const std::vector<Term>& variables() const { return variables_; }
  const std::vector<Term>& assumed() const { return assumed_; }
  /// The instances whose asserts it has.
  const std::vector<std::size_t>& open_instances() const { return open_instances_; }
  /// Those of `variables()` that `roots` or what is assumed can depend on, now or later.
  std::vector<Term> variables_behind(std::vector<Term> roots) const;
  /// kNoTerm for a free signal or a memory.
  Term definition(Term variable) const;

 private:
  const Hierarchy& hierarchy_;
  Budget& budget_;
  std::unordered_set<Term> freed_;
  std::unordered_map<Term, Term> resolved_;
  std::vector<Term> variables_;
  std::vector<Term> assumed_;
  std::vector<std::size_t> open_instances_;
  symbolic::TransitionSystem constraints_;
};

/// The run of a circuit's system that takes its free values from `choices`, and a default where those have none.
/// An array then gets no value, since a solver may know one that it cannot write.
smt::Path run(Terms& terms, const symbolic::TransitionSystem& system, Term first, const smt::Path& choices,
              Budget& budget);

/// The real program's run on `choices`, with a value for every signal and memory that evaluation can give one.
smt::Path whole_run(const Hierarchy& hierarchy, const smt::Path& choices, Budget& budget);

}  // namespace piecewise::reactive
