#pragma once

#include "api/job.hpp"

namespace piecewise {

/// Answers the questions of the views and of the grader about one model, and keeps what it has built
/// for the next question.
class ViewQueries {
 public:
  explicit ViewQueries(Job& job);

  Json moves(const Json& request);
  Json graph(const Json& request);
  Json states(const Json& request);
  /// The request's `formula` in each of its `states`. Where a language has no formulas about states, it is a filter.
  Json evaluate(const Json& request);
  Json alphabets(const Json& request);
  Json behaviour(const Json& request);
  Json run(const Json& request);

 private:
  Names read_values(const Json& values) const;
  Json state_with_places(const State& state) const;
  void list_states(double seconds);
  void apply_filter(const std::string& filter);

  Job& job_;
  JsonWriter writer_;
  std::unique_ptr<Explorer> explorer_;
  std::vector<Column> columns_;
  std::unique_ptr<StateTable> table_;
  std::optional<double> ran_out_after_;  // The request's seconds, if they cut the table short.
  std::vector<Column> table_columns_;
  StateValue formula_;
  std::string filter_;
  std::vector<std::uint32_t> matches_;  // The rows that pass `filter_`, unless that is empty.
};

}  // namespace piecewise
