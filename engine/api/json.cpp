#include "api/json.hpp"

#include <cmath>

namespace piecewise {
namespace {

void put_text(Json& object, const char* key, const std::string& text) {
  if (!text.empty()) put(object, key, text);
}

void put_flag(Json& object, const char* key, bool flag) {
  if (flag) put(object, key, true);
}

void put_style(Json& object, Tone tone, int group = -1) {
  constexpr const char* kTones[] = {"", "active", "new", "good", "bad", "muted"};
  put_text(object, "tone", kTones[static_cast<int>(tone)]);
  if (group >= 0) put(object, "group", group);
}

template <typename Item, typename Write>
Json list_of(const std::vector<Item>& items, const Write& write) {
  Json list = Json::array();
  list.get_ref<Json::array_t&>().reserve(items.size());
  for (const Item& item : items) list.push_back(write(item));
  return list;
}

void put_legend(Json& object, const Legend& legend) {
  for (const auto& [look, meaning] : legend) object["legend"][look] = meaning;
}

Json edge_json(const Graph::Edge& edge) {
  Json json = object_for(4);
  put(json, "from", edge.from);
  put(json, "to", edge.to);
  put_text(json, "label", edge.label);
  put_style(json, edge.tone);
  return json;
}

Json mark_json(const Highlight::Mark& mark) {
  Json json = object_for(3);
  put(json, "node", mark.node);
  put_style(json, mark.tone, mark.group);
  return json;
}

Json highlight_json(const Highlight& highlight) {
  Json json = object_for(4);
  put(json, "of", highlight.of);
  put(json, "marks", list_of(highlight.marks, mark_json));
  put(json, "path", highlight.path);
  put_legend(json, highlight.legend);
  return json;
}

Json cell_json(const Table::Cell& cell) {
  if (cell.tone == Tone::Plain && cell.detail.empty()) return cell.text;
  Json json = object_for(3);
  put(json, "text", cell.text);
  put_style(json, cell.tone);
  put_text(json, "detail", cell.detail);
  return json;
}

Json row_json(const Table::Row& row) {
  Json json = object_for(3);
  put(json, "cells", list_of(row.cells, cell_json));
  if (row.highlight) put(json, "highlight", highlight_json(*row.highlight));
  put_flag(json, "startsSection", row.starts_section);
  return json;
}

Json table_json(const Table& table) {
  Json json = object_for(4);
  put(json, "columns", table.columns);
  put(json, "rows", list_of(table.rows, row_json));
  put(json, "rowHeaders", table.row_headers);
  put_legend(json, table.legend);
  return json;
}

Json series_json(const Series& series) {
  const Json lines = list_of(series.lines, [](const Series::Line& line) {
    return Json{{"name", line.name}, {"y", line.y}};
  });
  return {{"xLabel", series.x_label}, {"yLabel", series.y_label}, {"x", series.x}, {"lines", lines}};
}

}  // namespace

Json object_for(std::size_t keys) {
  Json object = Json::object();
  reserve_keys(object, keys);
  return object;
}

void put(Json& object, std::string key, Json value) {
  if (object.is_null()) object = Json::object();
  object.get_ref<Json::object_t&>().emplace_back(std::move(key), std::move(value));
}

void put_all(Json& object, Json other) {
  for (auto& [key, value] : other.get_ref<Json::object_t&>()) put(object, key, std::move(value));
}

void reserve_keys(Json& object, std::size_t keys) {
  object.get_ref<Json::object_t&>().reserve(keys);
}

std::string to_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json number_json(double value) {
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  return value;
}

Json JsonWriter::place(const Span& span) const {
  if (!span.known()) return Json::object();
  const Position begin = sources_.position(span.file, span.begin);
  const Position end = sources_.position(span.file, span.end);
  Json json = object_for(5);
  put(json, "line", begin.line);
  put(json, "column", begin.column);
  put(json, "endLine", end.line);
  put(json, "endColumn", end.column);
  if (span.file != 0) json["source"] = sources_.name(span.file);
  return json;
}

Json JsonWriter::diagnostics(const Diagnostics& diagnostics) const {
  constexpr const char* kSeverities[] = {"error", "warning", "info"};
  std::vector<Diagnostic> sorted = diagnostics.all();
  std::stable_sort(sorted.begin(), sorted.end(), [](const Diagnostic& left, const Diagnostic& right) {
    return std::tie(left.severity, left.span.file, left.span.begin) <
           std::tie(right.severity, right.span.file, right.span.begin);
  });
  return list_of(sorted, [&](const Diagnostic& diagnostic) {
    Json json{{"severity", kSeverities[static_cast<int>(diagnostic.severity)]}};
    json.update(place(diagnostic.span));
    json["message"] = diagnostic.message;
    put_text(json, "hint", diagnostic.hint);
    if (diagnostic.fix) json["fix"] = *diagnostic.fix;
    return json;
  });
}

Json JsonWriter::columns(const std::vector<Column>& columns) const {
  return list_of(columns, [&](const Column& column) {
    Json json{{"name", column.name}};
    put_text(json, "group", column.group);
    put_text(json, "role", column.role);
    if (column.span.known()) json["place"] = place(column.span);
    return json;
  });
}

Json JsonWriter::state(const std::vector<Column>& columns, const State& state) const {
  Json values = object_for(state.values.size());
  for (std::size_t at = 0; at < state.values.size(); ++at) put(values, columns.at(at).name, state.values[at]);
  Json json = object_for(3);
  put(json, "values", std::move(values));
  for (std::size_t at = 0; at < state.names.size(); ++at) {
    if (!state.names[at].empty()) put(json["names"], columns.at(at).name, state.names[at]);
  }
  put_text(json, "mark", state.mark);
  return json;
}

Json JsonWriter::step(const std::vector<Column>& columns, const Step& step) const {
  Json json = object_for(8);
  put_text(json, "action", step.action);
  put_all(json, state(columns, step.state));
  if (!step.actors.empty()) json["actors"] = step.actors;
  put_flag(json, "hidden", step.hidden);
  if (step.probability) json["probability"] = *step.probability;
  if (step.choice) json["choice"] = *step.choice;
  if (step.span.known()) json["place"] = place(step.span);
  return json;
}

Json JsonWriter::trace(const Trace& trace) const {
  Json json = object_for(4);
  put(json, "states", list_of(trace.steps, [&](const Step& each) { return step(trace.columns, each); }));
  if (trace.loop) json["loop"] = *trace.loop;
  json["columns"] = columns(trace.columns);
  if (!trace.lanes.empty()) json["lanes"] = trace.lanes;
  return json;
}

Json JsonWriter::node(const Graph::Node& node, const std::vector<Column>& columns) const {
  constexpr const char* kForms[] = {"", "box", "point"};
  Json json = object_for(10);
  put(json, "id", node.id);
  put(json, "label", node.label);
  put_style(json, node.tone, node.group);
  put_text(json, "form", kForms[static_cast<int>(node.form)]);
  put_flag(json, "initial", node.initial);
  put_text(json, "parent", node.parent);
  put_text(json, "detail", node.detail);
  if (node.span.known()) json["place"] = place(node.span);
  if (node.state && !columns.empty()) json["state"] = state(columns, *node.state);
  return json;
}

Json JsonWriter::graph(const Graph& graph, const std::vector<Column>& columns) const {
  Json json = object_for(5);
  put(json, "nodes", list_of(graph.nodes, [&](const Graph::Node& each) { return node(each, columns); }));
  put(json, "edges", list_of(graph.edges, edge_json));
  put(json, "directed", graph.directed);
  put(json, "partial", graph.partial);
  put_legend(json, graph.legend);
  return json;
}

Json JsonWriter::figure(const Figure& figure) const {
  constexpr const char* kShapes[] = {"graph", "highlight", "table", "trace", "text", "series"};
  Json json = object_for(8);
  put(json, "shape", kShapes[figure.shape.index()]);
  put(json, "title", figure.title);
  put_text(json, "id", figure.id);
  put_text(json, "about", figure.about);
  if (const auto* shape = std::get_if<Graph>(&figure.shape)) put_all(json, graph(*shape));
  if (const auto* shape = std::get_if<Highlight>(&figure.shape)) put_all(json, highlight_json(*shape));
  if (const auto* shape = std::get_if<Table>(&figure.shape)) put_all(json, table_json(*shape));
  if (const auto* shape = std::get_if<Trace>(&figure.shape)) put_all(json, trace(*shape));
  if (const auto* shape = std::get_if<Series>(&figure.shape)) put_all(json, series_json(*shape));
  if (const auto* shape = std::get_if<Text>(&figure.shape)) {
    json["text"] = shape->text;
    put_text(json, "language", shape->language);
  }
  return json;
}

Json JsonWriter::figures(const std::vector<Figure>& figures) const {
  return list_of(figures, [&](const Figure& each) { return figure(each); });
}

Json JsonWriter::round(const Round& round) const {
  Json json = object_for(8);
  put(json, "sentence", round.sentence);
  put(json, "figures", figures(round.figures));
  return json;
}

}  // namespace piecewise
