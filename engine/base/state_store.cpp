#include "base/state_store.hpp"

#include <new>

namespace piecewise {

BitField BitLayout::add(std::uint64_t values) {
  std::uint32_t bits = 0;
  while ((Word{1} << bits) < values) ++bits;
  if (bits == 0) return {};
  if (used_ + bits > 64) {
    ++word_;
    used_ = 0;
  }
  const BitField field{word_, used_, (Word{1} << bits) - 1};
  used_ += bits;
  return field;
}

StateStore::StateStore(std::uint32_t words) : words_(words), mask_(63), slots_(64, kEmpty) {}

std::optional<std::uint32_t> StateStore::find(const Word* state) const {
  const Word slot = slots_[probe(state, hash(state))];
  if (slot == kEmpty) return std::nullopt;
  return id_in(slot);
}

std::uint32_t StateStore::insert(const Word* state, std::uint32_t hash, std::uint32_t slot) {
  if (size_ / kBlock == blocks_.size()) blocks_.emplace_back().reserve(std::size_t{kBlock} * words_);
  std::vector<Word>& block = blocks_.back();
  for (std::uint32_t i = 0; i < words_; ++i) block.push_back(state[i]);
  slots_[slot] = (Word{hash} << 32) | ++size_;
  if (size_ > mask_ / 4 * 3) grow();
  return size_ - 1;
}

void StateStore::grow() {
  if (slots_.size() > slots_.max_size() / 2) throw std::bad_alloc();
  std::vector<Word> larger(slots_.size() * 2, kEmpty);
  mask_ = mask_ * 2 + 1;
  for (const Word slot : slots_) {
    if (slot == kEmpty) continue;
    std::uint32_t at = hash_in(slot) & mask_;
    while (larger[at] != kEmpty) at = (at + 1) & mask_;
    larger[at] = slot;
  }
  slots_.swap(larger);
}

}  // namespace piecewise
