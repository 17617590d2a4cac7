#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

#include "api/language.hpp"

namespace piecewise::fuzz {

/// Ends the run, so that libFuzzer saves the input.
[[noreturn]] inline void report_finding(const std::string& what) {
  constexpr std::size_t kShown = 2000;
  std::fprintf(stderr, "FINDING: %s\n", what.substr(0, kShown).c_str());
  std::abort();
}

/// The language that PIECEWISE_FUZZ names, or null where the inputs are whole requests.
inline const Language* target_language() {
  const char* name = std::getenv("PIECEWISE_FUZZ");
  if (name == nullptr || std::string_view(name) == "request") return nullptr;
  for (const Language& language : languages()) {
    if (language.name == name) return &language;
  }
  report_finding(std::string("there is no target ") + name);
}

}  // namespace piecewise::fuzz
