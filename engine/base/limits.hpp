#pragma once

#include <cstddef>

/// Bounds on input, well above what people write. docs/limits.md lists them for users.
namespace piecewise::limits {

constexpr std::size_t kSourceBytes = std::size_t{16} << 20;
constexpr std::size_t kNesting = 500;  // Of brackets, operators and definitions, so that recursion fits the stack.
constexpr std::size_t kExpansion = 1'000'000;  // Values of one range, set or array.
constexpr std::size_t kInstances = 100'000;    // Processes, modules or nodes in one model.
constexpr std::size_t kLiteralLength = 1000;   // Characters of one number.
constexpr std::size_t kDiagnostics = 50;       // Errors in one report, and as many warnings.

}  // namespace piecewise::limits
