#include <doctest/doctest.h>

#include "support/request.hpp"

namespace piecewise {
namespace {

/// Its time runs out as soon as the first result is there.
class ImpatientHost : public Host {
 public:
  double seconds() override { return has_result_ ? 1000 : 0; }
  void send(const std::string& event) override {
    has_result_ = has_result_ || event.starts_with(R"({"event":"result")");
  }

 private:
  bool has_result_ = false;
};

TEST_CASE("assumption: when time runs out, minimal gives the best so far and does not call it minimal") {
  const std::string count = " = C[0], C[i:0..11] = (when (i < 11) tick -> C[i + 1] | when (i == 11) tock -> C[0]).";
  const std::string text = "A = ({tick, tock} -> A). B" + count + "property P" + count + "||S = (A || B || P).";
  const Json options{{"language", "fsp"}, {"method", "minimal"}, {"m1", {"A"}}, {"timeout", 1}};
  ImpatientHost host;
  const Json result =
      Json::parse(Session(host).handle(to_text({{"op", "check"}, {"text", text}, {"options", options}})))["results"][0];
  CHECK(result["verdict"] == "holds");
  CHECK(result["certified"] == true);
  CHECK(result["evidence"]["assumption"]["states"] == 12);
  CHECK(result["evidence"]["assumption"]["minimal"] == false);
}

}  // namespace
}  // namespace piecewise
