#pragma once

#include <utility>

#include "solver/aig/aig.hpp"

// Arithmetic circuits on words, lowest bit first. Two operands have one width, which is also that of the result.
namespace piecewise::aig {

/// Cuts a word, or pads it with zeros or with its sign.
Edges resized(Edges word, std::size_t width, bool is_signed);
Edges constant_word(std::int64_t value, std::size_t width);
Edges inverted(Edges word);

Edges choose_word(Graph& graph, Edge condition, const Edges& then, const Edges& otherwise);
Edge equal_words(Graph& graph, const Edges& left, const Edges& right);
Edge less_than(Graph& graph, const Edges& left, const Edges& right, bool is_signed);
Edges add(Graph& graph, const Edges& left, const Edges& right, Edge carry = kLow);
Edges subtract(Graph& graph, const Edges& left, const Edges& right);
Edges multiply(Graph& graph, const Edges& left, const Edges& right);
/// Quotient and remainder, as in SMT-LIB; signed ones truncate.
std::pair<Edges, Edges> divide(Graph& graph, const Edges& left, const Edges& right, bool is_signed);
/// `fill` takes the places that come free.
Edges shift(Graph& graph, Edges word, const Edges& amount, bool leftwards, Edge fill);

}  // namespace piecewise::aig
