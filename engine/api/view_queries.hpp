#pragma once

#include "api/job.hpp"

namespace piecewise {

/// Answers the questions of the graph, the state table and the simulator about one model, and keeps what it has built
/// for the next question.
class ViewQueries {
 public:
  explicit ViewQueries(Job& job);

  Json moves(const Json& request);
  Json graph(const Json& request);
  Json states(const Json& request);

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
  std::string filter_;
  std::vector<std::uint32_t> matches_;  // The rows that pass `filter_`, unless that is empty.
};

}  // namespace piecewise
