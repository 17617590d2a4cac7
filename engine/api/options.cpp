#include "api/options.hpp"

namespace piecewise {
namespace {

constexpr double kDefaultMebibytes = 2560;  // Leaves room below wasm's 4 GiB for one table to double.

[[noreturn]] void fail_option(const std::string& key, std::string_view wanted) {
  fail({}, fmt::format("the option '{}' must be {}", key, wanted), "see docs/library.md for the options");
}

std::string text_option(const std::string& key, const Json& value) {
  if (!value.is_string()) fail_option(key, "text");
  return value.get<std::string>();
}

Names list_option(const std::string& key, const Json& value) {
  if (!value.is_array()) fail_option(key, "a list of texts");
  Names names;
  for (const Json& item : value) names.push_back(text_option(key, item));
  return names;
}

bool flag_option(const std::string& key, const Json& value) {
  if (!value.is_boolean()) fail_option(key, "true or false");
  return value.get<bool>();
}

double positive_option(const std::string& key, const Json& value) {
  constexpr double kLargest = 1e9;
  if (!value.is_number() || value <= 0 || value > kLargest) fail_option(key, "a number above 0");
  return value.get<double>();
}

std::uint32_t count_option(const std::string& key, const Json& value) {
  if (!value.is_number_unsigned() || value > UINT32_MAX) fail_option(key, "a whole number");
  return value.get<std::uint32_t>();
}

std::map<std::string, std::string> constants_option(const std::string& key, const Json& value) {
  if (!value.is_object()) fail_option(key, "an object of names and values");
  std::map<std::string, std::string> constants;
  for (const auto& entry : value.items()) {
    if (entry.value().is_structured()) fail_option(key, "an object of names and values");
    constants[entry.key()] = entry.value().is_string() ? entry.value().get<std::string>() : to_text(entry.value());
  }
  return constants;
}

std::map<std::string, std::uint32_t> files_option(const std::string& key, const Json& value, Sources& sources) {
  if (!value.is_object()) fail_option(key, "an object of names and texts");
  std::map<std::string, std::uint32_t> files;
  for (const auto& entry : value.items()) {
    if (!entry.value().is_string()) fail_option(key, "an object of names and texts");
    files[entry.key()] = sources.add(entry.key(), entry.value().get<std::string>());
  }
  return files;
}

std::uint64_t mebibytes(double count) {
  return static_cast<std::uint64_t>(count * (1 << 20));
}

void read_option(const std::string& key, const Json& value, Options& options, Sources& sources) {
  static const Names known{"language", "filename",   "target",         "constants",  "props", "properties", "method",
                           "m1",       "assumption", "refineAlphabet", "fairChoice", "reuse", "paths",      "processes",
                           "timeout",  "memory",     "certificate",    "minimise",   "files"};
  if (!contains(known, key))
    fail({}, fmt::format("there is no option '{}'", key),
         did_you_mean(key, known, "use " + in_words(known, known.size())));
  if (key == "language") text_option(key, value);
  if (key == "filename") options.includes.model_name = text_option(key, value);
  if (key == "files") options.includes.files = files_option(key, value, sources);
  if (key == "target") options.target = text_option(key, value);
  if (key == "constants") options.constants = constants_option(key, value);
  if (key == "method") options.method = text_option(key, value);
  if (key == "m1") options.m1 = list_option(key, value);
  if (key == "assumption") options.assumption_file = sources.add(key, text_option(key, value));
  if (key == "refineAlphabet") options.refine_alphabet = flag_option(key, value);
  if (key == "fairChoice") options.fair_choice = flag_option(key, value);
  if (key == "reuse") options.reuse = flag_option(key, value);
  if (key == "certificate") options.certificate = flag_option(key, value);
  if (key == "minimise") options.minimise = flag_option(key, value);
  if (key == "paths") options.paths = count_option(key, value);
  if (key == "processes") options.processes = count_option(key, value);
  if (key == "timeout") options.allowance.seconds = positive_option(key, value);
  if (key == "memory") options.allowance.bytes = mebibytes(positive_option(key, value));
}

}  // namespace

Options read_options(const Json& json, Sources& sources) {
  Options options;
  options.allowance.bytes = mebibytes(kDefaultMebibytes);
  if (!json.is_object()) fail({}, "the options must be an object", "see docs/library.md for the options");
  for (const auto& entry : json.items()) read_option(entry.key(), entry.value(), options, sources);
  if (json.contains("props"))
    options.property_files.push_back(sources.add("props", text_option("props", json["props"])));
  std::size_t number = 0;
  for (const std::string& property : list_option("properties", json.value("properties", Json::array()))) {
    options.property_files.push_back(sources.add(fmt::format("property {}", ++number), property));
  }
  return options;
}

}  // namespace piecewise
