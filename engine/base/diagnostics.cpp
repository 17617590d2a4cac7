#include "base/diagnostics.hpp"

#include <algorithm>

#include "base/budget.hpp"
#include "base/limits.hpp"

namespace piecewise {

void fail(Span span, std::string message, std::string hint) {
  throw InputError{{span, std::move(message), std::move(hint)}};
}

void Diagnostics::add(Diagnostic diagnostic) {
  const bool is_error = diagnostic.severity == Severity::Error;
  const std::size_t of_its_kind = is_error ? errors_ : all_.size() - errors_;
  if (of_its_kind >= limits::kDiagnostics) {
    // Each hint searches all names, so a model full of mistakes would take quadratic time for nothing.
    if (is_error) throw Exhausted{"there are too many errors"};
    return;
  }
  const auto repeats = [&](const Diagnostic& other) {
    const bool same_place = other.span == diagnostic.span && other.severity == diagnostic.severity;
    return same_place && (diagnostic.span.known() || other.message == diagnostic.message);
  };
  if (std::any_of(all_.begin(), all_.end(), repeats)) return;
  if (is_error) ++errors_;
  all_.push_back(std::move(diagnostic));
}

void Diagnostics::error(Span span, std::string message, std::string hint) {
  add({span, std::move(message), std::move(hint), Severity::Error});
}

void Diagnostics::warning(Span span, std::string message, std::string hint) {
  add({span, std::move(message), std::move(hint), Severity::Warning});
}

}  // namespace piecewise
