#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace piecewise {

/// Folds one more word into a hash. Every input bit reaches both halves of the result.
inline std::uint64_t hash_mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15ULL;
  hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93ULL;
  return hash ^ (hash >> 32);
}

/// For unordered containers whose keys are vectors of integers.
struct VectorHash {
  template <typename Integer>
  std::size_t operator()(const std::vector<Integer>& items) const {
    std::uint64_t hash = items.size();
    for (const Integer item : items) hash = hash_mix(hash, static_cast<std::uint64_t>(item));
    return static_cast<std::size_t>(hash);
  }
};

}  // namespace piecewise
