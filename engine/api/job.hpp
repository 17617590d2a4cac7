#pragma once

#include <map>

#include "api/language.hpp"

namespace piecewise {

/// What each language keeps between checks, by its name.
using Memories = std::map<std::string, std::any>;

/// The text and options of a request, read as far as they can be.
class Job {
 public:
  Job(const Json& request, Host& host, Memories& memories);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// Runs `work`, and reports the mistake in the input that stops it. Returns the reason if the budget does.
  std::optional<std::string> run(const std::function<void()>& work);
  /// Starts the clock anew, with at most so many seconds.
  void restart_budget(double seconds);

  Sources sources;
  Options options;
  Diagnostics diagnostics;
  Budget budget;
  const Language* language = nullptr;
  std::optional<Context> context;
  std::unique_ptr<Model> model;  // Null if there was nothing to parse.

 private:
  void read(const Json& request, Memories& memories);
  void check_text(std::uint32_t file) const;
  void check_options() const;
  const Language& choose_language(const Json& given);
  std::uint32_t clean_length_as(const Language& candidate, const Sources& texts, const Options& given);
  /// The languages that are worth trying on the whole text: of a long one, those that can read its start.
  std::vector<const Language*> likely_readers();
  /// The language whose parser gets furthest before its first error, and whether it meets none.
  std::pair<const Language*, bool> best_reader();
  void suggest_other_language();

  Host& host_;
};

}  // namespace piecewise
