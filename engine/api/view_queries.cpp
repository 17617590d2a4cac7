#include "api/view_queries.hpp"

#include <cmath>

#include "model/behaviour.hpp"
#include "model/lts/display.hpp"
#include "model/state_filter.hpp"

namespace piecewise {

ViewQueries::ViewQueries(Job& job)
    : job_(job), writer_(job.sources), explorer_(job.model->explorer()), columns_(explorer_->columns()) {}

Names ViewQueries::read_values(const Json& values) const {
  const auto by_name = values.get<std::map<std::string, std::string>>();
  Names ordered;
  for (const Column& column : columns_) {
    const auto found = by_name.find(column.name);
    if (found == by_name.end() && column.role.empty()) {
      fail({}, fmt::format("the state has no value for {}", column.name), "start again from the initial state");
    }
    ordered.push_back(found == by_name.end() ? "" : found->second);
  }
  return ordered;
}

Json ViewQueries::state_with_places(const State& state) const {
  Json json = writer_.state(columns_, state);
  for (std::size_t at = 0; at < state.places.size(); ++at) {
    if (state.places[at].known()) put(json["places"], columns_[at].name, writer_.place(state.places[at]));
  }
  return json;
}

Json ViewQueries::moves(const Json& request) {
  Json json{{"columns", writer_.columns(columns_)}, {"lanes", explorer_->lanes()}, {"inputs", Json::array()}};
  for (const InputField& field : explorer_->inputs()) {
    json["inputs"].push_back(
        {{"name", field.name}, {"type", field.type}, {"initial", field.initial}, {"choices", field.choices}});
  }
  const auto inputs = request.value("inputs", InputValues{});
  Successors successors;
  if (request.contains("state")) {
    const Names values = read_values(request["state"]);
    json["state"] = state_with_places(explorer_->describe(values));
    successors = explorer_->successors(values, inputs, job_.budget);
  } else {
    successors = explorer_->initial(inputs, job_.budget);
  }
  json["partial"] = successors.partial;
  if (successors.breaks_assumption) json["breaksAssumption"] = true;
  json["steps"] = Json::array();
  for (const Step& step : successors.steps) json["steps"].push_back(writer_.step(columns_, step));
  return json;
}

Json ViewQueries::graph(const Json& request) {
  std::vector<Names> around;
  for (const Json& values : request.value("around", Json::array())) around.push_back(read_values(values));
  const auto limit = request.at("limit").get<std::size_t>();
  Json json =
      writer_.graph(state_graph(*explorer_, around, limit, job_.budget, request.value("numbers", Names{})), columns_);
  for (const InputField& field : explorer_->inputs()) {
    if (field.choices.empty()) json["numberInputs"].push_back(field.name);
  }
  return json;
}

void ViewQueries::apply_filter(const std::string& filter) {
  if (filter == filter_) return;
  const StateFilter test(filter, table_columns_);
  std::vector<std::uint32_t> matches;
  for (std::uint32_t index = 0; !filter.empty() && index < table_->size(); ++index) {
    job_.budget.tick(static_cast<std::uint32_t>(columns_.size()));
    if (test.passes(table_->row(index))) matches.push_back(index);
  }
  matches_ = std::move(matches);
  filter_ = filter;
}

/// Keeps the table, unless less time than `seconds` cut it short.
void ViewQueries::list_states(double seconds) {
  if (table_ && (!ran_out_after_ || seconds <= *ran_out_after_)) return;
  table_.reset();
  filter_.clear();
  if (std::isfinite(seconds)) job_.restart_budget(seconds);
  table_ = explorer_->table(job_.budget);
  const bool ran_out = !table_->cut_short.empty() && job_.budget.elapsed() > seconds;
  ran_out_after_ = ran_out ? std::optional(seconds) : std::nullopt;
  table_columns_ = columns_;
  table_columns_.insert(table_columns_.end(), table_->extra_columns.begin(), table_->extra_columns.end());
  // The table may have used up the budget, and what it holds is still worth showing.
  job_.budget = Budget();
}

Json ViewQueries::states(const Json& request) {
  constexpr double kNoLimit = std::numeric_limits<double>::infinity();
  list_states(explorer_->can_list_a_part() ? request.value("seconds", kNoLimit) : kNoLimit);
  apply_filter(request.value("filter", ""));
  const std::size_t matching = filter_.empty() ? table_->size() : matches_.size();
  Json json{{"columns", writer_.columns(table_columns_)}, {"total", table_->size()}, {"matching", matching}};
  if (!table_->cut_short.empty()) json["cutShort"] = table_->cut_short;
  if (ran_out_after_) json["needsMoreTime"] = true;
  if (request.contains("find") && filter_.empty()) {
    if (const auto found = table_->find(read_values(request["find"]))) json["found"] = *found;
  }
  const std::size_t offset = std::min(request.at("offset").get<std::size_t>(), matching);
  const std::size_t end = offset + std::min(request.at("count").get<std::size_t>(), matching - offset);
  Json& rows = json["rows"] = Json::array();
  for (std::size_t at = offset; at < end; ++at) {
    const std::size_t index = filter_.empty() ? at : matches_[at];
    Json row = writer_.state(table_columns_, table_->row(index));
    row["index"] = index;
    rows.push_back(std::move(row));
  }
  return json;
}

Json ViewQueries::evaluate(const Json& request) {
  if (!formula_) formula_ = job_.model->last_property();
  if (!formula_) {
    formula_ = [this, filter = StateFilter(request.at("formula").get<std::string>(), columns_)](const Names& values) {
      return filter.passes(explorer_->describe(values)) ? "true" : "false";
    };
  }
  Json values = Json::array();
  for (const Json& state : request.at("states")) values.push_back(formula_(read_values(state)));
  return values;
}

Json ViewQueries::alphabets(const Json& /*request*/) {
  const std::shared_ptr<const lts::System> system = job_.model->processes();
  if (!system) fail({}, "only processes of FSP have alphabets", "choose the language FSP");
  return writer_.figure({"The actions of each process, and who shares them", lts::alphabet_table(*system)});
}

Json ViewQueries::behaviour(const Json& /*request*/) {
  const auto is_bad = [this](const Names& values) { return job_.model->is_bad(values); };
  const Behaviour found = behaviour_of(*explorer_, is_bad, job_.budget);
  const auto list = [](const std::set<std::string>& events) { return Names(events.begin(), events.end()); };
  Json json{{"possible", list(found.possible)},
            {"harmless", list(found.harmless)},
            {"endless", list(found.endless)},
            {"complete", found.is_complete}};
  if (explorer_->lanes().empty()) json["variables"] = writer_.columns(columns_);
  if (const std::shared_ptr<const lts::System> system = job_.model->processes()) {
    for (const auto& process : system->components()) json["alphabets"][process.name] = Json::array();
    for (lts::Action action = lts::kTau + 1; action < system->alphabet().size(); ++action) {
      for (const std::uint32_t owner : system->participants(action))
        json["alphabets"][system->components()[owner].name].push_back(system->alphabet()[action]);
    }
  }
  return json;
}

Json ViewQueries::run(const Json& request) {
  const RunSearch found = find_run(*explorer_, request.at("steps").get<Names>(), job_.budget);
  return {{"matched", found.matched}, {"complete", found.is_complete}, {"trace", writer_.trace(found.trace)}};
}

}  // namespace piecewise
