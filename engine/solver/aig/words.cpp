#include "solver/aig/words.hpp"

#include <algorithm>

namespace piecewise::aig {
namespace {

Edges negated_if(Graph& graph, Edge condition, const Edges& word) {
  return choose_word(graph, condition, subtract(graph, Edges(word.size(), kLow), word), word);
}

std::pair<Edges, Edges> divide_unsigned(Graph& graph, const Edges& left, const Edges& right) {
  const Edges divisor = resized(right, right.size() + 1, false);
  Edges quotient(left.size());
  Edges rest(left.size(), kLow);
  for (std::size_t i = left.size(); i-- > 0;) {
    rest.insert(rest.begin(), left[i]);
    quotient[i] = ~less_than(graph, rest, divisor, false);
    rest = choose_word(graph, quotient[i], subtract(graph, rest, divisor), rest);
    rest.pop_back();
  }
  return {quotient, rest};
}

}  // namespace

Edges resized(Edges word, std::size_t width, bool is_signed) {
  const Edge fill = is_signed ? word.back() : kLow;
  word.resize(width, fill);
  return word;
}

Edges constant_word(std::int64_t value, std::size_t width) {
  Edges word(width);
  for (std::size_t i = 0; i < width; ++i) word[i] = kLow ^ ((value >> std::min<std::size_t>(i, 63) & 1) != 0);
  return word;
}

Edges inverted(Edges word) {
  for (Edge& bit : word) bit = ~bit;
  return word;
}

Edges choose_word(Graph& graph, Edge condition, const Edges& then, const Edges& otherwise) {
  Edges word(then.size());
  for (std::size_t i = 0; i < word.size(); ++i) word[i] = graph.choose(condition, then[i], otherwise[i]);
  return word;
}

Edge equal_words(Graph& graph, const Edges& left, const Edges& right) {
  Edge equal = kHigh;
  for (std::size_t i = 0; i < left.size(); ++i) equal = graph.both(equal, graph.same(left[i], right[i]));
  return equal;
}

Edge less_than(Graph& graph, const Edges& left, const Edges& right, bool is_signed) {
  Edge less = kLow;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const bool is_sign = is_signed && i + 1 == left.size();
    const Edge low = left[i] ^ !is_sign;
    const Edge high = right[i] ^ is_sign;
    const Edge settled = graph.both(low, high);
    less = graph.either(settled, graph.both(less, graph.either(low, high)));
  }
  return less;
}

Edges add(Graph& graph, const Edges& left, const Edges& right, Edge carry) {
  Edges sum(left.size());
  for (std::size_t i = 0; i < sum.size(); ++i) {
    const Edge differ = ~graph.same(left[i], right[i]);
    sum[i] = ~graph.same(differ, carry);
    const Edge generated = graph.both(left[i], right[i]);
    carry = graph.either(generated, graph.both(differ, carry));
  }
  return sum;
}

Edges subtract(Graph& graph, const Edges& left, const Edges& right) {
  return add(graph, left, inverted(right), kHigh);
}

Edges multiply(Graph& graph, const Edges& left, const Edges& right) {
  Edges product(left.size(), kLow);
  for (std::size_t i = 0; i < right.size(); ++i) {
    if (right[i] == kLow) continue;
    Edges row(left.size(), kLow);
    for (std::size_t j = i; j < row.size(); ++j) row[j] = graph.both(left[j - i], right[i]);
    product = add(graph, product, row);
  }
  return product;
}

std::pair<Edges, Edges> divide(Graph& graph, const Edges& left, const Edges& right, bool is_signed) {
  if (!is_signed) return divide_unsigned(graph, left, right);
  const Edges top = negated_if(graph, left.back(), left);
  const auto [quotient, rest] = divide_unsigned(graph, top, negated_if(graph, right.back(), right));
  return {negated_if(graph, ~graph.same(left.back(), right.back()), quotient), negated_if(graph, left.back(), rest)};
}

Edges shift(Graph& graph, Edges word, const Edges& amount, bool leftwards, Edge fill) {
  if (leftwards) std::reverse(word.begin(), word.end());
  std::size_t distance = 1;
  for (const Edge bit : amount) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      word[i] = graph.choose(bit, i + distance < word.size() ? word[i + distance] : fill, word[i]);
    }
    distance = std::min(distance * 2, word.size());
  }
  if (leftwards) std::reverse(word.begin(), word.end());
  return word;
}

}  // namespace piecewise::aig
