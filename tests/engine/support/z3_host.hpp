#pragma once

#include <z3.h>

#include <map>
#include <string>

#include "api/host.hpp"
#include "api/json.hpp"
#include "api/session.hpp"

namespace piecewise::testing {

/// A host with the system's Z3.
class Z3Host : public Host {
 public:
  std::string run_smt(std::uint32_t session, const std::string& script) override {
    if (script.empty()) return end(session);
    Z3_context& context = contexts_[session];
    if (!context) {
      Z3_config config = Z3_mk_config();
      context = Z3_mk_context(config);
      Z3_del_config(config);
      Z3_set_error_handler(context, nullptr);
    }
    return Z3_eval_smtlib2_string(context, script.c_str());
  }

 private:
  std::string end(std::uint32_t session) {
    const auto found = contexts_.find(session);
    if (found == contexts_.end()) return "";
    Z3_del_context(found->second);
    contexts_.erase(found);
    return "";
  }

  std::map<std::uint32_t, Z3_context> contexts_;
};

/// The report on a model that needs Z3. A search that diverges fails its test, and does not stall the others.
inline Json check_with_z3(const std::string& text, Json options = Json::object()) {
  if (!options.contains("timeout")) options["timeout"] = 60;
  Z3Host host;
  return Json::parse(Session(host).handle(to_text({{"op", "check"}, {"text", text}, {"options", options}})));
}

}  // namespace piecewise::testing
