#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/source.hpp"

namespace piecewise {

enum class Severity { Error, Warning, Info };

struct Diagnostic {
  Span span;
  std::string message;
  std::string hint;
  Severity severity = Severity::Error;
  std::optional<std::string> fix;  // Text to put in place of `span`; the editor offers it.
};

/// A mistake in the user's input after which the work at hand cannot go on. Whoever catches it reports it.
struct InputError {
  Diagnostic diagnostic;
};

[[noreturn]] void fail(Span span, std::string message, std::string hint = {});

/// Collects what is wrong with an input. One place gets one message of each severity, since more would be noise.
class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void error(Span span, std::string message, std::string hint = {});
  void warning(Span span, std::string message, std::string hint = {});
  bool has_errors() const { return errors_ > 0; }
  const std::vector<Diagnostic>& all() const { return all_; }

  /// Runs `work` and reports the mistake that stops it, if any. True if it ran to its end.
  template <typename Work>
  bool attempt(const Work& work) {
    try {
      work();
      return true;
    } catch (const InputError& error) {
      add(error.diagnostic);
      return false;
    }
  }

 private:
  std::vector<Diagnostic> all_;
  std::size_t errors_ = 0;
};

}  // namespace piecewise
