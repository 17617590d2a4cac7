#include <emscripten.h>
#include <emscripten/bind.h>

#include "api/session.hpp"
#include "heap.hpp"

namespace piecewise {
namespace {

/// The `HostCallbacks` of wasm/worker/engine-module.d.ts.
class JavaScriptHost : public Host {
 public:
  explicit JavaScriptHost(emscripten::val callbacks) : callbacks_(std::move(callbacks)) {}

  double seconds() override { return emscripten_get_now() / 1000; }
  std::uint64_t bytes_in_use() override { return heap_bytes_in_use(); }
  void progress(const std::string& message) override { callbacks_.call<void>("progress", message); }
  void send(const std::string& event) override { callbacks_.call<void>("send", event); }

 private:
  emscripten::val callbacks_;
};

class BoundSession {
 public:
  explicit BoundSession(emscripten::val callbacks) : host_(std::move(callbacks)), session_(host_) {}
  std::string handle(const std::string& request) { return session_.handle(request); }

 private:
  JavaScriptHost host_;
  Session session_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(piecewise) {
  emscripten::class_<BoundSession>("Session").constructor<emscripten::val>().function("handle", &BoundSession::handle);
}

}  // namespace piecewise
