#include "api/job.hpp"

#include "base/limits.hpp"

namespace piecewise {
namespace {

Names language_names() {
  Names names;
  for (const Language& language : languages()) names.push_back(language.name);
  return names;
}

/// How many bytes of the model come before its first error.
std::uint32_t clean_length(const Diagnostics& diagnostics) {
  std::uint32_t length = UINT32_MAX;
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (diagnostic.severity == Severity::Error && diagnostic.span.file == 0)
      length = std::min(length, diagnostic.span.begin);
  }
  return length;
}

/// Null if a mistake stopped the parser, or there were too many to go on.
std::unique_ptr<Model> read_as(const Language& language, const Context& context) {
  std::unique_ptr<Model> model;
  const auto reason = within_budget([&] { context.diagnostics.attempt([&] { model = language.read(context); }); });
  if (reason && !context.diagnostics.has_errors()) throw Exhausted{*reason};
  return model;
}

}  // namespace

Job::Job(const Json& request, Host& host, Memories& memories) : host_(host) {
  const auto reason = run([&] { read(request, memories); });
  if (reason && !diagnostics.has_errors())
    diagnostics.error({}, "the model could not be read: " + *reason, "allow more time or memory");
}

std::optional<std::string> Job::run(const std::function<void()>& work) {
  return within_budget([&] { diagnostics.attempt(work); });
}

void Job::restart_budget(double seconds) {
  budget = Budget(host_, {std::min(seconds, options.allowance.seconds), options.allowance.bytes});
}

void Job::read(const Json& request, Memories& memories) {
  const Json given = request.value("options", Json::object());
  sources.add("model", request.at("text").get<std::string>());
  options = read_options(given, sources);
  restart_budget(options.allowance.seconds);
  check_text(0);
  for (const std::uint32_t file : options.property_files) check_text(file);
  for (const auto& entry : options.includes.files) check_text(entry.second);
  if (options.assumption_file) check_text(*options.assumption_file);
  language = &choose_language(given);
  if (request.contains("formula") && contains(language->options, "properties")) {
    options.property_files.push_back(sources.add("formula", request["formula"].get<std::string>()));
    check_text(options.property_files.back());
  }
  if (sources.text().find_first_not_of(" \t\r\n") == std::string_view::npos) {
    fail({}, "the model is empty", "write one, or open an example");
  }
  context.emplace(Context{sources, options, diagnostics, budget, host_, memories[language->name]});
  model = read_as(*language, *context);
  if (diagnostics.has_errors()) suggest_other_language();
  check_options();
}

void Job::check_text(std::uint32_t file) const {
  const std::string_view text = sources.text(file);
  const std::string what = file == 0 ? "the model" : "the text of " + sources.name(file);
  if (text.size() > limits::kSourceBytes) {
    fail({}, fmt::format("{} is larger than {} MiB", what, limits::kSourceBytes >> 20),
         "check that this is the right file");
  }
  if (text.find('\0') != std::string_view::npos) {
    fail({}, "this is a binary file, not " + (file == 0 ? "the text of a model" : what), "save it as plain text");
  }
}

void Job::check_options() const {
  Names methods{"auto"};
  for (const Language::Method& method : language->methods) methods.push_back(method.name);
  if (!contains(methods, options.method)) {
    fail({}, fmt::format("there is no method '{}' for {}", options.method, language->title),
         did_you_mean(options.method, methods, "use one of: " + join(methods, ", ")));
  }
  const std::pair<const char*, bool> given[] = {{"target", !options.target.empty()},
                                                {"constants", !options.constants.empty()},
                                                {"properties", !options.property_files.empty()},
                                                {"m1", !options.m1.empty()},
                                                {"assumption", options.assumption_file.has_value()}};
  for (const auto& [name, is_given] : given) {
    if (is_given && !contains(language->options, name)) {
      fail({}, fmt::format("the option '{}' does not apply to {}", name, language->title),
           std::string_view(name) == "properties" ? "remove the properties that stand beside the model"
                                                  : "leave it out");
    }
  }
}

const Language& Job::choose_language(const Json& given) {
  const std::string name = lowercase(given.value("language", ""));
  const std::string filename = lowercase(given.value("filename", ""));
  for (const Language& candidate : languages()) {
    const auto fits = [&](const std::string& extension) { return filename.ends_with(extension); };
    const Names& extensions = candidate.extensions;
    if (name.empty() ? std::any_of(extensions.begin(), extensions.end(), fits) : name == candidate.name)
      return candidate;
  }
  if (name.empty()) return *best_reader().first;
  fail({}, fmt::format("there is no language '{}'", name),
       did_you_mean(name, language_names(), "use one of: " + join(language_names(), ", ")));
}

std::uint32_t Job::clean_length_as(const Language& candidate, const Sources& texts, const Options& given) {
  Diagnostics found;
  std::any memory;
  read_as(candidate, {texts, given, found, budget, host_, memory});
  return clean_length(found);
}

std::vector<const Language*> Job::likely_readers() {
  constexpr std::uint32_t kSampleBytes = 1 << 15;
  Sources sample;
  sample.add("model", std::string(sources.text().substr(0, kSampleBytes)));
  const bool is_long = sources.text().size() > kSampleBytes;
  std::vector<std::uint32_t> lengths;
  for (const Language& candidate : languages())
    lengths.push_back(is_long ? std::min(clean_length_as(candidate, sample, {}), kSampleBytes) : 0);
  // The cut is a mistake too, which a parser may place well before it.
  const std::uint32_t enough = *std::max_element(lengths.begin(), lengths.end()) / 2;
  std::vector<const Language*> likely;
  for (std::size_t at = 0; at < lengths.size(); ++at) {
    if (lengths[at] >= enough) likely.push_back(&languages()[at]);
  }
  return likely;
}

std::pair<const Language*, bool> Job::best_reader() {
  const Language* best = nullptr;
  std::uint32_t best_length = 0;
  for (const Language* candidate : likely_readers()) {
    const std::uint32_t length =
        candidate == language ? clean_length(diagnostics) : clean_length_as(*candidate, sources, options);
    if (best && length <= best_length) continue;
    best = candidate;
    best_length = length;
    if (length == UINT32_MAX) break;
  }
  return {best, best_length == UINT32_MAX};
}

void Job::suggest_other_language() {
  const auto [other, is_clean] = best_reader();
  if (!is_clean || other == language || clean_length(diagnostics) == UINT32_MAX) return;
  const std::uint32_t first_error = clean_length(diagnostics);
  diagnostics = {};
  diagnostics.error(
      {first_error, std::min<std::uint32_t>(first_error + 1, sources.text().size())},
      fmt::format("this is {}, not {}", other->title, language->title),
      fmt::format("choose the language '{}', or end the file's name in {}", other->name, other->extensions[0]));
}

}  // namespace piecewise
