#pragma once

#include "api/fsp/questions.hpp"

namespace piecewise::fsp {

/// Answers all questions on the whole state space. Its answers replace those of other methods, since its runs are
/// shortest.
class WholeCheck {
 public:
  WholeCheck(const Questions& questions, const Context& context, Report& report);

  /// Explores for about this much work, and reports a deadlock or an error as soon as it is met. True once complete.
  bool explore(std::uint64_t work);
  lts::StateId states() const { return product_.states(); }
  /// Explores what is left, and answers the rest.
  void finish();

 private:
  void judge_assertions(const lts::Product& product);
  Answer labelled(Answer answer) const;
  void answer(std::size_t index, Answer answer) { report_.answer(index, labelled(std::move(answer))); }

  const Questions& questions_;
  const lts::System& system_;
  const Context& context_;
  Report& report_;
  Budget& budget_;
  lts::Product product_;
  bool has_told_deadlock_ = false;
  bool has_told_error_ = false;
};

}  // namespace piecewise::fsp
