#pragma once

#include "base/diagnostics.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace piecewise {

[[noreturn]] inline void fail_too_deep(Span span) {
  fail(span, fmt::format("this is nested more than {} levels deep", limits::kNesting),
       "name some of its parts, and use the names");
}

/// Counts one level of a recursion over user input for as long as it lives, and refuses one level too many.
class Nested {
 public:
  Nested(std::size_t& depth, Span span) : depth_(depth) {
    if (depth_ >= limits::kNesting) fail_too_deep(span);
    ++depth_;
  }
  ~Nested() { --depth_; }
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;

 private:
  std::size_t& depth_;
};

}  // namespace piecewise
