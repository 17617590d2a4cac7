#include "heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace {

/// Small blocks come from lists by size, several times faster than from malloc. A page keeps its size for good, so the
/// pool is small, and malloc takes over when it is used up.
class Pool {
 public:
  static constexpr std::size_t kLargest = 256;

  /// Null if there is no room.
  void* take(std::size_t size) {
    const std::size_t steps = size == 0 ? 1 : (size + kStep - 1) / kStep;
    Free* block = lists_[steps] ? lists_[steps] : fill(steps);
    if (!block) return nullptr;
    lists_[steps] = block->next;
    bytes_in_use_ += steps * kStep;
    return block;
  }

  void give_back(void* block) {
    const std::size_t steps = steps_of_page_[offset_of(block) / kPage];
    lists_[steps] = new (block) Free{lists_[steps]};
    bytes_in_use_ -= steps * kStep;
  }

  bool owns(const void* block) const { return offset_of(block) < sizeof(memory_); }
  std::size_t bytes_in_use() const { return bytes_in_use_; }

 private:
  struct Free {
    Free* next;
  };
  static constexpr std::size_t kStep = 16;
  static constexpr std::size_t kPage = 4096;
  static constexpr std::size_t kPages = 2048;

  std::uintptr_t offset_of(const void* block) const {
    return reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(memory_);
  }

  Free* fill(std::size_t steps) {
    if (pages_used_ == kPages) return nullptr;
    steps_of_page_[pages_used_] = steps;
    char* page = memory_ + kPage * pages_used_++;
    Free* list = nullptr;
    for (std::size_t count = kPage / (steps * kStep); count-- > 0;)
      list = new (page + count * steps * kStep) Free{list};
    return list;
  }

  Free* lists_[kLargest / kStep + 1] = {};
  std::size_t pages_used_ = 0;
  std::size_t bytes_in_use_ = 0;
  std::uint8_t steps_of_page_[kPages] = {};
  alignas(kStep) char memory_[kPages * kPage] = {};
};

constinit Pool pool;
std::uint64_t bytes_from_malloc = 0;

}  // namespace

std::uint64_t piecewise::heap_bytes_in_use() {
  return bytes_from_malloc + pool.bytes_in_use();
}

void* operator new(std::size_t size) {
  if (void* block = size <= Pool::kLargest ? pool.take(size) : nullptr) return block;
  void* block = std::malloc(size);
  if (!block) throw std::bad_alloc();
  bytes_from_malloc += malloc_usable_size(block);
  return block;
}

void operator delete(void* block) noexcept {
  if (pool.owns(block)) return pool.give_back(block);
  bytes_from_malloc -= malloc_usable_size(block);
  std::free(block);
}
