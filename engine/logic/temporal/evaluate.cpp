#include "logic/temporal/evaluate.hpp"

#include <algorithm>

namespace piecewise::temporal {
namespace {

using Row = std::vector<Truth>;

Truth negated(Truth value) {
  return static_cast<Truth>(2 - static_cast<int>(value));
}

/// What this path shows of "some path": that one exists, if this is one.
Truth on_some_path(Truth value) {
  return std::max(value, Truth::Open);
}

/// A subformula with n past operators above one another repeats from the (n + 1)th turn of a loop on.
std::size_t past_depth(const Formula& formula) {
  std::vector<std::size_t> depth(formula.size(), 0);
  for (Part part = 1; part < formula.size(); ++part) {
    const Formula::Node& node = formula[part];
    if (node.kind == Kind::Atom) continue;
    const bool is_past = node.kind == Kind::Previous || node.kind == Kind::Since;
    depth[part] = std::max(depth[node.left], depth[node.right]) + (is_past ? 1 : 0);
  }
  return *std::max_element(depth.begin(), depth.end());
}

Row past_row(Kind kind, const Row& left, const Row& right) {
  Row row(left.size());
  for (std::size_t at = 0; at < row.size(); ++at) {
    const Truth before = at == 0 ? Truth::False : kind == Kind::Previous ? left[at - 1] : row[at - 1];
    row[at] = kind == Kind::Previous ? before : std::max(right[at], std::min(left[at], before));
  }
  return row;
}

Row future_row(Kind kind, const Row& left, const Row& right, std::optional<std::size_t> loop) {
  Row row(left.size(), kind == Kind::ExistsAlways ? Truth::True : Truth::False);
  const Row& ahead = kind == Kind::Next || kind == Kind::ExistsNext ? left : row;
  const bool is_branching = kind != Kind::Next && kind != Kind::Until;
  // Two passes settle a fixpoint on a loop.
  for (int pass = 0; pass < 2; ++pass) {
    for (std::size_t at = row.size(); at-- > 0;) {
      Truth next = at + 1 < row.size() ? ahead[at + 1] : loop ? ahead[*loop] : Truth::Open;
      if (is_branching) next = on_some_path(next);
      if (kind == Kind::Until || kind == Kind::ExistsUntil) next = std::max(right[at], std::min(left[at], next));
      row[at] = kind == Kind::ExistsAlways ? std::min(left[at], next) : next;
    }
  }
  return row;
}

Row boolean_row(Kind kind, const Row& left, const Row& right) {
  Row row(left.size());
  for (std::size_t at = 0; at < row.size(); ++at) {
    const Truth both = std::min(left[at], right[at]);
    if (kind == Kind::Not) row[at] = negated(left[at]);
    if (kind == Kind::And) row[at] = both;
    if (kind == Kind::Same) row[at] = std::max(both, negated(std::max(left[at], right[at])));
  }
  return row;
}

}  // namespace

Truths evaluate(const Formula& formula, RunShape shape,
                const std::function<bool(std::uint32_t atom, std::size_t position)>& atom_holds, Budget& budget) {
  const std::size_t period = shape.loop ? shape.length - *shape.loop : 0;
  const std::size_t length = shape.length + period * std::max<std::size_t>(past_depth(formula), 1);
  const std::optional<std::size_t> loop = shape.loop ? std::optional(length - period) : std::nullopt;
  Truths truths{Row(length, Truth::True)};
  for (Part part = 1; part < formula.size(); ++part) {
    budget.tick(length);
    const Formula::Node& node = formula[part];
    Row row;
    if (node.kind == Kind::Atom) {
      for (std::size_t at = 0; at < shape.length; ++at)
        row.push_back(atom_holds(node.left, at) ? Truth::True : Truth::False);
      while (row.size() < length) row.push_back(row[row.size() - period]);
    } else if (node.kind == Kind::Not || node.kind == Kind::And || node.kind == Kind::Same) {
      row = boolean_row(node.kind, truths[node.left], truths[node.right]);
    } else if (node.kind == Kind::Previous || node.kind == Kind::Since) {
      row = past_row(node.kind, truths[node.left], truths[node.right]);
    } else {
      row = future_row(node.kind, truths[node.left], truths[node.right], loop);
    }
    truths.push_back(std::move(row));
  }
  for (Row& row : truths) row.resize(shape.length + (shape.loop ? 1 : 0));
  return truths;
}

void add_columns(Trace& trace, const Formula& formula, const Truths& truths, const Places& places) {
  constexpr const char* kTexts[] = {"FALSE", "", "TRUE"};
  for (const Formula::Label& label : formula.labels()) {
    const auto is_taken = [&](const Column& column) { return column.name == label.text; };
    if (std::any_of(trace.columns.begin(), trace.columns.end(), is_taken)) continue;
    trace.columns.push_back({label.text, "formula", label.span, "derived"});
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
      State& state = trace.steps[step].state;
      state.values.emplace_back(
          kTexts[static_cast<int>(places[step] ? truths[label.part][*places[step]] : Truth::Open)]);
      if (!state.names.empty()) state.names.emplace_back();
      if (!state.places.empty()) state.places.emplace_back();
    }
  }
}

}  // namespace piecewise::temporal
