#pragma once

#include <cstdint>

namespace piecewise {

/// The bytes that C++ objects hold now. The size of the wasm memory would not do, since it never shrinks.
std::uint64_t heap_bytes_in_use();

}  // namespace piecewise
