#pragma once

#include <string>

#include "support/z3_host.hpp"
#include "target.hpp"

namespace piecewise::fuzz {

/// A host under which every request is short, and goes the same way each time.
class FuzzHost : public testing::Z3Host {
 public:
  /// Memory runs out after a few looks at it, which ends even a request without a timeout.
  std::uint64_t bytes_in_use() override { return ++looks_ > kMostLooks ? UINT64_MAX : 0; }

  /// Z3 reads the first query, which shows whether it is well formed, and solves nothing.
  std::string run_smt(std::uint32_t session, const std::string& script) override {
    if (script.empty()) return Z3Host::run_smt(session, script);
    const std::string reply = Z3Host::run_smt(session, script.substr(0, script.find("(check-sat")));
    if (reply.find("(error ") != std::string::npos) report_finding("Z3 refused a query: " + reply);
    throw Exhausted{"the fuzzer solves no queries"};
  }

  void restart() { looks_ = 0; }

 private:
  static constexpr std::uint64_t kMostLooks = 4;
  std::uint64_t looks_ = 0;
};

}  // namespace piecewise::fuzz
