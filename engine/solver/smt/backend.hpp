#pragma once

#include <cstdint>
#include <string>

#include "base/budget.hpp"

namespace piecewise::smt {

/// Z3, as the engine sees it: SMT-LIB text in, SMT-LIB text out.
class Backend {
 public:
  virtual ~Backend() = default;

  /// Runs `script` in the solver numbered `session`, which starts fresh on first use, and returns what it printed.
  /// An empty script ends the session. Throws `Exhausted` if Z3 is not to be had, or breaks down.
  ///
  /// A host that has yet to load Z3 abandons the request here and runs it again afterwards, so call `require` before
  /// any long work that will need Z3.
  virtual std::string run_smt(std::uint32_t /*session*/, const std::string& /*script*/) {
    throw Exhausted{"this needs Z3, which this program does not have"};
  }

  std::uint32_t new_session() { return ++sessions_; }
  void require() { run_smt(0, ""); }

 private:
  std::uint32_t sessions_ = 0;
};

}  // namespace piecewise::smt
