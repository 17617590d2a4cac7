#pragma once

#include <memory>

#include "model/explorer.hpp"
#include "model/reactive/circuit.hpp"

namespace piecewise::reactive {

/// The real program under one root. A state is the value of every stream at one instant.
class Simulator : public Explorer {
 public:
  Simulator(std::shared_ptr<const Hierarchy> hierarchy, Budget& budget);

  std::vector<Column> columns() const override;
  std::vector<InputField> inputs() const override;
  bool may_be_infinite() const override { return true; }
  Successors initial(const InputValues& inputs, Budget& budget) override;
  Successors successors(const Names& values, const InputValues& inputs, Budget& budget) override;

  /// The real program, with every stream and claim taken in. The root's assumptions are not among its constraints.
  Circuit& circuit() { return circuit_; }
  const symbolic::TransitionSystem& system() const { return system_; }
  /// A path of `circuit` as a table of streams. Of another circuit than ours it shows the streams that this took in.
  Trace trace(Circuit& circuit, const smt::Path& path) const;
  /// A `whole_run` as a table of streams, which shows just the values that the run has.
  Trace trace_of(const smt::Path& run) const;

 private:
  const Notation& notation_of(Term variable) const;
  bool is_chosen(Term variable) const;
  Term parse_value(Term variable, const std::string& text) const;
  Successors instant(smt::Valuation values, const InputValues& inputs);

  std::shared_ptr<const Hierarchy> hierarchy_;
  Terms& terms_;
  Circuit circuit_;
  symbolic::TransitionSystem system_;
  std::vector<Term> shown_;
  std::vector<Column> columns_;
};

}  // namespace piecewise::reactive
