#pragma once

#include <array>

#include "lang/smv/components.hpp"

namespace piecewise::smv {

/// Where an expression stands, which says what it may read.
struct Setting {
  const char* name = "";
  bool allows_next = false;
  bool allows_input = false;
};

/// Throws if the value reads what it may not.
void check_reads(const Value& value, const Setting& setting);

/// Turns the assignments, constraints and fairness conditions of all instances into the model's.
class Constraints {
 public:
  Constraints(Instances& instances, Lowering& lowering, finite::Model& model)
      : instances_(instances), lowering_(lowering), model_(model), components_(instances, model) {}

  /// Does nothing for an item of another kind.
  void add(const Item& item, Instance& scope);
  /// A Boolean formula, whose fault joins `faults`.
  Value formula(const Expr& expr, Instance& scope, const Setting& setting);
  /// Adds the assignments to the model, once all are known. Throws if they are circular.
  void finish(Budget& budget);

  std::vector<Term> faults;  // None of these may be satisfiable.

 private:
  enum Time { kInitially, kAfterStep, kAlways, kTimes };
  struct Assignment {
    Value value;
    Span span;
    std::uint32_t process = 0;
    std::vector<std::uint32_t> owners;
  };
  using Assignments = std::array<std::vector<Assignment>, kTimes>;

  void assign(const Value& target, Value value, Time time, const Item& item, Instance& scope);
  void check_is_first(std::uint32_t variable, Time time, const Item& item, const Instance& scope);
  void emit_assignment(std::uint32_t variable, Time time, const Assignment& assignment);
  Assignment merged_next(std::uint32_t variable);
  void emit(Time time, const symbolic::Constraint& constraint, const std::vector<std::uint32_t>& owners);
  void settle_resting(Assignment& assignment);
  void check_acyclic(Time time, Budget& budget);

  Instances& instances_;
  Lowering& lowering_;
  finite::Model& model_;
  Components components_;
  std::vector<Assignments> assignments_ = std::vector<Assignments>(model_.variable_count());
};

}  // namespace piecewise::smv
