#pragma once

#include <cstdint>
#include <vector>

#include "model/lts/lts.hpp"

namespace piecewise::assumption {

/// An action of the interface between M1 and M2, by its place in that list.
using Letter = std::uint32_t;
using Letters = std::vector<Letter>;

constexpr std::uint32_t kRefused = UINT32_MAX;

/// A deterministic assumption. It allows every word that it can follow from state 0.
class Automaton {
 public:
  Automaton(std::uint32_t states, std::uint32_t letters)
      : states_(states), letters_(letters), next_(std::size_t{states} * letters, kRefused) {}

  std::uint32_t states() const { return states_; }
  std::uint32_t letters() const { return letters_; }
  std::uint32_t transitions() const;
  std::uint32_t next(std::uint32_t state, Letter letter) const { return next_[state * letters_ + letter]; }
  void set(std::uint32_t state, Letter letter, std::uint32_t target) { next_[state * letters_ + letter] = target; }
  std::uint32_t add_state();

  /// The state after `word`, or `kRefused`.
  std::uint32_t after(std::span<const Letter> word) const;

  lts::Lts to_lts(const Names& interface) const;
  /// Of a deterministic system whose actions are the letters, in order.
  static Automaton from_lts(const lts::Lts& lts);

 private:
  std::uint32_t states_;
  std::uint32_t letters_;
  std::vector<std::uint32_t> next_;
};

Names spelled(const Letters& word, const Names& interface);

}  // namespace piecewise::assumption
