#include <doctest/doctest.h>

#include "support/z3_host.hpp"

namespace piecewise::testing {
namespace {

/// What Z3 says of the Horn clauses that `export --as smt2` writes.
std::string z3_on_export(const std::string& language, const std::string& text) {
  Z3Host host;
  const Json request{{"op", "export"}, {"format", "smt2"}, {"text", text}, {"options", {{"language", language}}}};
  const Json response = Json::parse(Session(host).handle(to_text(request)));
  std::string reply = host.run_smt(1, response.at("text"));
  host.run_smt(1, "");
  return reply;
}

TEST_CASE("export: Z3 reads the Horn clauses, and satisfies them only if the property holds") {
  const std::pair<const char*, const char*> models[] = {
      {"lustre", "node N() returns (n: int); let n = 0 -> pre n + 2; check \"(low) | ;\" n >= BOUND; tel"},
      {"cubicle",
       "array N[proc] : int init (p) { N[p] = 0 } unsafe (p) { N[p] < BOUND } transition up (p) { N[p] := N[p] + 2 }"},
      {"vmt",
       "(declare-fun |n (1);| () Int) (define-fun s () Int (! |n (1);| :next m))"
       "(define-fun i () Bool (! (= |n (1);| 0) :init true)) (define-fun t () Bool (! (= m (+ |n (1);| 2)) :trans "
       "true))"
       "(define-fun p () Bool (! (>= |n (1);| BOUND) :invar-property 0))"}};
  for (const auto& model : models) {
    const auto with_bound = [&](const char* bound) {
      std::string text = model.second;
      return z3_on_export(model.first, text.replace(text.find("BOUND"), std::string_view("BOUND").size(), bound));
    };
    CAPTURE(model.second);
    CHECK(with_bound("0") == "sat\n");
    CHECK(with_bound("1") == "unsat\n");
  }
}

}  // namespace
}  // namespace piecewise::testing
