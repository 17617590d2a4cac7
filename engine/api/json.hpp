#pragma once

#include <nlohmann/json.hpp>

#include "base/diagnostics.hpp"
#include "base/figure.hpp"

// The report's form of the engine's data. wasm/library/report.ts has the same shapes as types.
namespace piecewise {

/// Keeps keys in the order given, at the price of a linear look-up. Append to a large object with `put`.
using Json = nlohmann::ordered_json;

/// An object that grows copies all that it holds, so these two make room before large values are added.
Json object_for(std::size_t keys);
void reserve_keys(Json& object, std::size_t keys);

/// Adds a key that the object does not have yet, in constant time.
void put(Json& object, std::string key, Json value);
/// Likewise for each key of another object.
void put_all(Json& object, Json other);

/// Never throws, whatever bytes the strings hold.
std::string to_text(const Json& json);

/// A number, or "Infinity", which JSON lacks.
Json number_json(double value);

/// Writes the things that hold places in the source.
class JsonWriter {
 public:
  explicit JsonWriter(const Sources& sources) : sources_(sources) {}

  /// {line, column, endLine, endColumn}, and `source` if it is not the model. Empty for no place.
  Json place(const Span& span) const;
  Json diagnostics(const Diagnostics& diagnostics) const;
  Json columns(const std::vector<Column>& columns) const;
  Json state(const std::vector<Column>& columns, const State& state) const;
  Json step(const std::vector<Column>& columns, const Step& step) const;
  Json trace(const Trace& trace) const;
  /// `columns` are needed only where nodes stand for states.
  Json graph(const Graph& graph, const std::vector<Column>& columns = {}) const;
  Json figure(const Figure& figure) const;
  Json figures(const std::vector<Figure>& figures) const;
  /// {sentence, figures}; a method's own keys go beside those.
  Json round(const Round& round) const;

 private:
  Json node(const Graph::Node& node, const std::vector<Column>& columns) const;

  const Sources& sources_;
};

}  // namespace piecewise
