// One libFuzzer target for each language and one for requests. PIECEWISE_FUZZ names the target; scripts/fuzz.js drives
// them.
#include <functional>
#include <utility>

#include "fuzz_host.hpp"

namespace piecewise::fuzz {
namespace {

/// In an input, what follows this character is a file of properties.
constexpr char kStartOfProperties = '\f';

/// The engine says so when a certifier refuses its work. A response may quote the request, which can say the same.
void refuse_own_faults(const std::string& request, const std::string& response) {
  constexpr std::string_view kSign = "fault in Piecewise";
  if (response.find(kSign) != std::string::npos && request.find(kSign) == std::string::npos) report_finding(response);
}

class LanguageRun {
 public:
  LanguageRun(const Language& language, const std::string& input)
      : language_(language), session_(host_), choices_(std::hash<std::string>{}(input)) {
    const std::size_t split = input.find(kStartOfProperties);
    request_ = {{"text", input.substr(0, split)}, {"options", {{"language", language.name}}}};
    if (split != std::string::npos) request_["options"]["props"] = input.substr(split + 1);
  }

  void run() {
    if (has_errors(ask("outline"))) return;
    const std::size_t method = choose(language_.methods.size() + 1);
    if (method < language_.methods.size()) request_["options"]["method"] = language_.methods[method].name;
    ask("check");
    const std::size_t view = choose(language_.formats.size() + 3);
    if (view == 0) ask("graph", {{"limit", 8}});
    if (view == 1) ask("states", {{"offset", 0}, {"count", 4}});
    if (view == 2) ask("moves");
    if (view >= 3) ask("export", {{"format", language_.formats[view - 3]}});
  }

 private:
  static bool has_errors(const std::string& response) {
    return response.find(R"("severity":"error")") != std::string::npos;
  }

  /// A number below `count` that the input fixes, so that a finding can be replayed.
  std::size_t choose(std::size_t count) { return std::exchange(choices_, choices_ / count) % count; }

  std::string ask(const char* operation, Json request = Json::object()) {
    request.update(request_);
    request["op"] = operation;
    host_.restart();
    const std::string text = to_text(request);
    std::string response = session_.handle(text);
    if (response.starts_with(R"({"failure")")) report_finding(std::string(operation) + ": " + response);
    refuse_own_faults(text, response);
    return response;
  }

  const Language& language_;
  FuzzHost host_;
  Session session_;
  std::size_t choices_;
  Json request_;
};

/// A malformed request may fail, but only by the decoder's own refusal, and the response is always JSON.
void run_request(const std::string& request) {
  FuzzHost host;
  const std::string response = Session(host).handle(request);
  if (!Json::accept(response)) report_finding("the response is not JSON: " + response);
  refuse_own_faults(request, response);
  const bool refused = response.starts_with(R"({"failure":"[json.exception)") ||
                       response.starts_with(R"({"failure":"there is no request)");
  if (response.starts_with(R"({"failure")") && !refused) report_finding(response);
}

void run_target(const std::string& input) {
  if (const Language* language = target_language()) return LanguageRun(*language, input).run();
  run_request(input);
}

}  // namespace
}  // namespace piecewise::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  piecewise::fuzz::run_target(std::string(data, data + size));
  return 0;
}
