#pragma once

#include <memory>

#include "logic/terms/evaluator.hpp"
#include "model/explorer.hpp"
#include "model/finite/model.hpp"

// A finite model's values, formulas and runs as people read them, in the notation of SMV.
namespace piecewise::finite {

std::string value_text(const Model& model, const Domain& domain, const Number& value);
/// The inverse of `value_text`; nothing for a text that names no value of the domain.
std::optional<Number> read_value(const Model& model, const Domain& domain, const std::string& text);
/// "0..3", "{on, off}".
std::string domain_text(const Model& model, const Domain& domain);

/// Knows the state `now` with its inputs, and the state `next` if there is one.
symbolic::Evaluator evaluator_at(const Model& model, const Valuation& now, const Valuation* next = nullptr);

/// Lays valuations out as columns: each component's variables, then what is derived from them.
class Layout {
 public:
  Layout(const Model& model, bool with_inputs);
  const std::vector<Column>& columns() const { return columns_; }
  /// Without `has_inputs`, the columns that depend on inputs are empty.
  State state(const Valuation& valuation, bool has_inputs) const;
  /// The state with these values. Throws an `InputError` if there is none.
  Valuation read(const Names& values) const;

 private:
  struct Source {
    std::uint32_t component = 0;
    bool is_derived = false;
    std::uint32_t index = 0;
  };
  const Model& model_;
  std::vector<Source> sources_;
  std::vector<Column> columns_;
};

/// An input stands beside the state in which it is read.
Trace to_trace(const Model& model, const Run& run);

std::unique_ptr<Explorer> make_explorer(std::shared_ptr<Model> model);

}  // namespace piecewise::finite
