#pragma once

#include <map>
#include <optional>
#include <string>

#include "api/json.hpp"
#include "base/budget.hpp"
#include "base/includes.hpp"

namespace piecewise {

/// The options of a request. wasm/library/options.ts says what each one means.
struct Options {
  std::string target;
  std::map<std::string, std::string> constants;
  std::vector<std::uint32_t> property_files;  // In `Sources`: the `props` text, then each of `properties`.
  Includes includes;
  std::string method = "auto";
  Names m1;
  std::optional<std::uint32_t> assumption_file;
  bool refine_alphabet = false;
  bool fair_choice = true;
  bool reuse = false;
  bool certificate = false;
  bool minimise = false;
  std::optional<std::uint32_t> paths;
  std::optional<std::uint32_t> processes;
  Allowance allowance;
};

/// Adds the options that are texts to `sources`. Throws an `InputError` for one that is unknown or malformed.
Options read_options(const Json& json, Sources& sources);

}  // namespace piecewise
