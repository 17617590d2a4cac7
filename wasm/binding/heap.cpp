#include "heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace {

std::uint64_t bytes_in_use = 0;

}  // namespace

std::uint64_t piecewise::heap_bytes_in_use() {
  return bytes_in_use;
}

void* operator new(std::size_t size) {
  void* block = std::malloc(size);
  if (!block) throw std::bad_alloc();
  bytes_in_use += malloc_usable_size(block);
  return block;
}

void operator delete(void* block) noexcept {
  bytes_in_use -= malloc_usable_size(block);
  std::free(block);
}
