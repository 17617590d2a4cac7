#pragma once

#include <functional>
#include <memory>

#include "model/explorer.hpp"
#include "model/markov/chain.hpp"
#include "model/markov/path.hpp"

namespace piecewise::markov {

/// One more column of the state table.
struct ValueColumn {
  std::string name;
  std::function<std::string(std::uint32_t state)> text;
};

using ValueColumns = std::function<std::vector<ValueColumn>(const Chain& chain, Budget& budget)>;

/// The program must outlive the explorer. `values` is asked once the state table is wanted.
std::unique_ptr<Explorer> make_explorer(const Program& program, ValueColumns values);

/// What a state is called in the drawing: its values if they are short, else "#" and its number.
std::string state_label(const Chain& chain, std::uint32_t state);

/// The whole chain with its weights and rewards. The id of a node is its state's number. If some rows are `chosen`,
/// they stand out, and the others fade.
Graph to_graph(const Chain& chain, Budget& budget, const RowSet& chosen = {});

/// A name for each choice of a state: its action, or else its module, with a number where that is not enough.
Names choice_names(const Chain& chain, std::uint32_t state, Budget& budget);

/// A path of `steps`, as the simulator would show it.
Trace to_trace(const Chain& chain, const Shape& steps, const Path& path, Budget& budget);

}  // namespace piecewise::markov
