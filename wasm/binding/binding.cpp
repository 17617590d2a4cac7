#include <emscripten.h>
#include <emscripten/bind.h>

#include "api/session.hpp"
#include "heap.hpp"

namespace piecewise {
namespace {

/// Abandons a request, because Z3 loads asynchronously and the engine cannot wait. Nothing in the engine catches it.
struct SolverNotLoaded {};

/// The `HostCallbacks` of wasm/worker/engine-module.d.ts.
class JavaScriptHost : public Host {
 public:
  explicit JavaScriptHost(emscripten::val callbacks) : callbacks_(std::move(callbacks)) {}

  double seconds() override { return emscripten_get_now() / 1000; }
  std::uint64_t bytes_in_use() override { return heap_bytes_in_use(); }
  void progress(const std::string& message) override { callbacks_.call<void>("progress", message); }
  void send(const std::string& event) override { callbacks_.call<void>("send", event); }

  std::string run_smt(std::uint32_t session, const std::string& script) override {
    const auto reply = callbacks_.call<emscripten::val>("smt", session, script);
    if (reply.isUndefined()) throw SolverNotLoaded{};
    if (!reply.isString()) throw Exhausted{reply["failure"].as<std::string>()};
    return reply.as<std::string>();
  }

 private:
  emscripten::val callbacks_;
};

class BoundSession {
 public:
  explicit BoundSession(emscripten::val callbacks) : host_(std::move(callbacks)), session_(host_) {}

  /// Empty if the request must be made again once Z3 is loaded.
  std::string handle(const std::string& request) {
    try {
      return session_.handle(request);
    } catch (const SolverNotLoaded&) {
      return "";
    }
  }

 private:
  JavaScriptHost host_;
  Session session_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(piecewise) {
  emscripten::class_<BoundSession>("Session").constructor<emscripten::val>().function("handle", &BoundSession::handle);
}

}  // namespace piecewise
