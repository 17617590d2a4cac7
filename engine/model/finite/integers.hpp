#pragma once

#include "model/finite/model.hpp"
#include "solver/aig/aig.hpp"

namespace piecewise::finite {

/// A term as a circuit. An integer with few values is a list of `cases`, of which exactly one is true; that suits
/// enumerations, and keeps small arithmetic flat. All else is `bits`: an integer in two's complement, of any width.
struct Signal {
  struct Case {
    std::int64_t value = 0;
    aig::Edge guard;
  };
  aig::Edges bits;
  std::vector<Case> cases;  // Sorted by value.
};

/// The value of a variable with these bits. Every pattern has one: a code that is too large loses its top bit.
Signal decode(aig::Graph& graph, const Domain& domain, const aig::Edges& code);
/// The code of a value, which must be in the domain.
aig::Edges encode(aig::Graph& graph, const Domain& domain, const Signal& signal);
/// Whether a pattern is the proper code of its value.
aig::Edge is_proper_code(aig::Graph& graph, const Domain& domain, const aig::Edges& code);
/// The proper code of a constant, as constant edges.
aig::Edges code_of(const Domain& domain, const Number& value);
/// The value that a pattern stands for.
Number value_of_code(const Domain& domain, const std::vector<bool>& code);
/// The value of a variable's signal in a simulation.
Number value_of_signal(const Domain& domain, const Signal& signal, const std::vector<bool>& values);

Signal integer_constant(const Number& value);
aig::Edges integer_bits(aig::Graph& graph, const Signal& integer);
Signal choose_integer(aig::Graph& graph, aig::Edge condition, const Signal& then, const Signal& otherwise);
/// Equal or Less.
aig::Edge compare_integers(aig::Graph& graph, Op op, const Signal& left, const Signal& right);
/// Add, Sub, Mul, Quot or Rem, exactly. A division by zero has some value.
Signal combine_integers(aig::Graph& graph, Op op, const Signal& left, const Signal& right);

}  // namespace piecewise::finite
