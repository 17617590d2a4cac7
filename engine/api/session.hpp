#pragma once

#include <memory>
#include <string>

#include "api/host.hpp"

namespace piecewise {

/// The engine's one door: a request in and a response out, both JSON. docs/architecture.md lists the requests.
class Session {
 public:
  explicit Session(Host& host);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Never throws. A malformed request, or a fault of the engine's own, gives {"failure": message}.
  std::string handle(const std::string& request);

 private:
  class Handlers;
  std::unique_ptr<Handlers> handlers_;
};

}  // namespace piecewise
