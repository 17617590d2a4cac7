#include "check/lts/fluents/moments.hpp"

#include <algorithm>

namespace piecewise::lts {

Moments::Moments(const Product& product, const std::vector<Fluent>& fluents, const std::vector<std::uint32_t>& watched,
                 Budget& budget)
    : product_(product), store_(1 + (watched.size() + 63) / 64), lasting_(store_.words()), scratch_(store_.words()) {
  compile_effects(fluents, watched);
  store_.add(scratch_.data());
  const Activity activity(budget, [&] { return "following fluents through " + counted(store_.size(), "state"); });
  for (Vertex vertex = 0; vertex < store_.size(); ++vertex) {
    expand(vertex);
    budget.tick(graph_.from(vertex).size());
  }
}

/// Also leaves the first values in `scratch_`.
void Moments::compile_effects(const std::vector<Fluent>& fluents, const std::vector<std::uint32_t>& watched) {
  const Alphabet& alphabet = product_.system().alphabet();
  const auto bit = [](std::size_t index) { return Word{1} << index % 64; };
  for (std::size_t index = 0; index < watched.size(); ++index) {
    if (!fluents[watched[index]].is_momentary) lasting_[1 + index / 64] |= bit(index);
    if (fluents[watched[index]].initially) scratch_[1 + index / 64] |= bit(index);
  }
  sets_.assign(alphabet.size(), Words(store_.words()));
  keeps_.assign(alphabet.size(), lasting_);
  for (std::size_t index = 0; index < watched.size(); ++index) {
    for (const std::string& name : fluents[watched[index]].starts) {
      if (const std::optional<Action> action = alphabet.find(name)) sets_[*action][1 + index / 64] |= bit(index);
    }
    for (const std::string& name : fluents[watched[index]].ends) {
      if (const std::optional<Action> action = alphabet.find(name)) keeps_[*action][1 + index / 64] &= ~bit(index);
    }
  }
}

void Moments::apply(Vertex from, const Move& move, Words& result) const {
  const Word* before = store_[from];
  result[0] = move.target | kPosition;
  for (std::size_t i = 1; i < result.size(); ++i)
    result[i] = (before[i] & keeps_[move.action][i]) | sets_[move.action][i];
}

void Moments::expand(Vertex vertex) {
  const auto follow = [&](const Move& move) {
    apply(vertex, move, scratch_);
    graph_.targets.push_back(store_.add(scratch_.data()));
  };
  const StateId state = state_of(vertex);
  if (state >= kSilence || product_.first_edge(state) == product_.first_edge(state + 1)) follow({kTau, kSilence});
  if (state < kSilence) {
    for (std::uint32_t index = product_.first_edge(state); index < product_.first_edge(state + 1); ++index) {
      follow(product_.edge(index));
    }
  }
  graph_.end_vertex();
}

std::optional<SystemMove> Moments::step(Vertex from, Vertex to) const {
  if (state_of(to) == kSilence) return std::nullopt;
  Words result(store_.words());
  for (std::uint32_t index = product_.first_edge(state_of(from));; ++index) {
    apply(from, product_.edge(index), result);
    if (std::equal(result.begin(), result.end(), store_[to]))
      return product_.step_along(state_of(from), product_.edge(index));
  }
}

}  // namespace piecewise::lts
