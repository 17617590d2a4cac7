#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "base/figure.hpp"

namespace piecewise {

/// The reachable states, numbered breadth-first, or as many of them as the budget allowed.
class StateTable {
 public:
  virtual ~StateTable() = default;
  virtual std::size_t size() const = 0;
  virtual State row(std::size_t index) const = 0;
  virtual std::optional<std::size_t> find(const Names& values) const = 0;

  std::vector<Column> extra_columns;  // Those that its rows have after the explorer's.
  std::string cut_short;              // Why states are missing; empty if none are.
};

/// A value that the user gives the simulator for each step.
struct InputField {
  std::string name;
  std::string type;
  std::string initial;
  Names choices;  // Empty where any text of the type will do.
};
using InputValues = std::map<std::string, std::string>;

struct Successors {
  std::vector<Step> steps;
  bool partial = false;            // There are too many to list them all.
  bool breaks_assumption = false;  // The model rules these inputs out, though the simulator shows what they do.
};

/// What the graph, the state table and the simulator need from a model, whatever its language. Values that name no
/// state or input of the model throw an `InputError`.
class Explorer {
 public:
  virtual ~Explorer() = default;
  virtual std::vector<Column> columns() const = 0;
  virtual Names lanes() const { return {}; }
  /// Not empty where the user chooses inputs instead of picking from all successors.
  virtual std::vector<InputField> inputs() const { return {}; }

  virtual Successors initial(const InputValues& inputs, Budget& budget) = 0;
  virtual Successors successors(const Names& values, const InputValues& inputs, Budget& budget) = 0;
  /// The state with these values, with its names, places and mark.
  virtual State describe(const Names& values) { return {values}; }

  /// Whether a variable is a number without bounds. The table of such a model ends early.
  virtual bool may_be_infinite() const { return false; }
  /// Whether `table` gives the states so far when time runs out, rather than none.
  virtual bool can_list_a_part() const { return true; }
  /// By default a search through `successors`, which is fine for some thousand states.
  virtual std::unique_ptr<StateTable> table(Budget& budget);
  /// The whole table if that takes only a moment, else null. It is tried once.
  const StateTable* quick_table(Budget& budget);

 private:
  std::optional<std::unique_ptr<StateTable>> quick_table_;
};

/// Up to `limit` states, breadth-first. If that is not all of them, those nearest to the states `around`, or to the
/// first initial one. It has fewer than `limit` only if a higher limit would add none. An input that is a number takes
/// the values in `numbers`, or else keeps its first.
Graph state_graph(Explorer& explorer, const std::vector<Names>& around, std::size_t limit, Budget& budget,
                  const Names& numbers = {});

}  // namespace piecewise
