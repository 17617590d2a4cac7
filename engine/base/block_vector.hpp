#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace piecewise {

/// A sequence that grows without moving. A doubling vector briefly needs three times its contents, and a wasm heap
/// never gives that back.
template <typename Item>
class BlockVector {
 public:
  std::size_t size() const { return size_; }
  const Item& operator[](std::size_t index) const { return blocks_[index / kBlock][index % kBlock]; }
  Item& operator[](std::size_t index) { return blocks_[index / kBlock][index % kBlock]; }

  __attribute__((always_inline)) void push_back(const Item& item) {
    if (size_ % kBlock == 0) add_block();
    (*this)[size_++] = item;
  }

 private:
  static constexpr std::size_t kBlock = 4096;

  void add_block() {
    std::unique_ptr<Item[]> block(new Item[kBlock]);
    blocks_.push_back(std::move(block));
  }

  std::vector<std::unique_ptr<Item[]>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace piecewise
