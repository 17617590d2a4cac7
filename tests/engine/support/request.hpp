#pragma once

#include <string>

#include "api/json.hpp"
#include "api/session.hpp"

namespace piecewise::testing {

/// The report on a model, as a user of the library gets it.
inline Json check(const std::string& text, const Json& options = Json::object()) {
  Host host;
  return Json::parse(Session(host).handle(to_text({{"op", "check"}, {"text", text}, {"options", options}})));
}

}  // namespace piecewise::testing
