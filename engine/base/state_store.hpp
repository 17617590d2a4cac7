#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/hash.hpp"

namespace piecewise {

using Word = std::uint64_t;

/// Where one value lies in a packed state.
struct BitField {
  std::uint32_t word = 0;
  std::uint32_t shift = 0;
  Word mask = 0;

  std::uint32_t get(const Word* state) const { return static_cast<std::uint32_t>((state[word] >> shift) & mask); }
  void set(Word* state, Word value) const { state[word] = (state[word] & ~(mask << shift)) | (value << shift); }
};

/// Lays fields out in as few words as it can without letting one cross a word.
class BitLayout {
 public:
  /// A field for the values 0 to `values` - 1, at most 2^32 of them.
  BitField add(std::uint64_t values);
  std::uint32_t words() const { return word_ + 1; }

 private:
  std::uint32_t word_ = 0;
  std::uint32_t used_ = 0;
};

/// Numbers packed states of a fixed width in the order of their arrival, in a flat hash table with open addressing.
class StateStore {
 public:
  explicit StateStore(std::uint32_t words);

  std::uint32_t size() const { return size_; }
  std::uint32_t words() const { return words_; }
  const Word* operator[](std::uint32_t id) const { return blocks_[id / kBlock].data() + (id % kBlock) * words_; }

  std::uint32_t hash(const Word* state) const {
    std::uint64_t hash = 0;
    for (std::uint32_t i = 0; i < words_; ++i) hash = hash_mix(hash, state[i]);
    return static_cast<std::uint32_t>(hash);
  }

  /// Loads the slot of a hash. Doing that for a batch before adding it lets the cache misses overlap, for want of a
  /// prefetch instruction in wasm.
  void warm(std::uint32_t hash) const { static_cast<void>(*static_cast<const volatile Word*>(&slots_[hash & mask_])); }

  /// The number of `state`. It is new if it equals the size before the call.
  std::uint32_t add(const Word* state) { return add(state, hash(state)); }
  __attribute__((always_inline)) std::uint32_t add(const Word* state, std::uint32_t hash) {
    const std::uint32_t slot = probe(state, hash);
    return slots_[slot] != kEmpty ? id_in(slots_[slot]) : insert(state, hash, slot);
  }

  std::optional<std::uint32_t> find(const Word* state) const;

 private:
  static constexpr std::uint32_t kBlock = 1024;
  static constexpr Word kEmpty = 0;

  // A slot holds the hash in its upper half and the number plus one below, so most mismatches never read a state.
  static std::uint32_t id_in(Word slot) { return static_cast<std::uint32_t>(slot) - 1; }
  static std::uint32_t hash_in(Word slot) { return static_cast<std::uint32_t>(slot >> 32); }

  bool equals(std::uint32_t id, const Word* state) const {
    const Word* stored = (*this)[id];
    for (std::uint32_t i = 0; i < words_; ++i) {
      if (stored[i] != state[i]) return false;
    }
    return true;
  }

  std::uint32_t probe(const Word* state, std::uint32_t hash) const {
    for (std::uint32_t at = hash & mask_;; at = (at + 1) & mask_) {
      const Word slot = slots_[at];
      if (slot == kEmpty || (hash_in(slot) == hash && equals(id_in(slot), state))) return at;
    }
  }

  std::uint32_t insert(const Word* state, std::uint32_t hash, std::uint32_t slot);
  void grow();

  std::uint32_t words_;
  std::uint32_t size_ = 0;
  std::uint32_t mask_;
  std::vector<Word> slots_;
  std::vector<std::vector<Word>> blocks_;
};

}  // namespace piecewise
