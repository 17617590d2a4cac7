#include "model/lts/display.hpp"

#include <charconv>

#include "base/diagnostics.hpp"
#include "model/lts/product.hpp"

namespace piecewise::lts {
namespace {

constexpr std::string_view kErrorName = "ERROR";

std::string state_name(StateId state) {
  return state == kError ? std::string(kErrorName) : std::to_string(state);
}

std::vector<Column> columns_of(const System& system) {
  std::vector<Column> columns;
  for (const Component& part : system.components()) {
    columns.push_back({part.name, part.member == part.name ? "" : part.member, part.span});
  }
  return columns;
}

Names lanes_of(const System& system) {
  Names lanes;
  for (const Component& part : system.components()) lanes.push_back(part.name);
  return lanes;
}

State shown_state(const System& system, const Locals& locals, bool is_stuck) {
  State state;
  state.values.reserve(locals.size());
  state.names.reserve(locals.size());
  state.places.reserve(locals.size());
  for (std::uint32_t index = 0; index < locals.size(); ++index) {
    const std::vector<Landmark>& landmarks = system.components()[index].lts->landmarks;
    const bool known = locals[index] < landmarks.size();
    state.values.push_back(state_name(locals[index]));
    state.names.push_back(known ? landmarks[locals[index]].name : "");
    state.places.push_back(known ? landmarks[locals[index]].span : Span{});
  }
  if (is_stuck) state.mark = system.has_ended(locals) ? "end" : "deadlock";
  if (is_error(locals)) state.mark = "error";
  return state;
}

State shown_state(const System& system, const Locals& locals) {
  return shown_state(system, locals, system.moves(locals).empty());
}

Step shown_step(const System& system, const SystemMove& move) {
  Step step{.state = shown_state(system, move.target), .action = written_name(system.alphabet()[move.action])};
  step.hidden = system.is_hidden(move.action);
  for (const std::uint32_t index : move.action == kTau ? std::vector{move.mover} : system.participants(move.action)) {
    step.actors.push_back(system.components()[index].name);
  }
  return step;
}

Locals read_locals(const System& system, const Names& values) {
  Locals locals;
  for (std::uint32_t index = 0; index < system.size(); ++index) {
    const std::string& text = values.at(index);
    StateId state = kError;
    std::from_chars(text.data(), text.data() + text.size(), state);
    if (text != kErrorName && state >= system.transitions(index).states()) {
      fail({}, fmt::format("{} has no state '{}'", system.components()[index].name, text),
           "start again from the initial state");
    }
    locals.push_back(state);
  }
  return locals;
}

class ProductTable : public StateTable {
 public:
  ProductTable(std::shared_ptr<const System> system, Budget& budget) : system_(std::move(system)), product_(*system_) {
    cut_short = within_budget([&] { product_.explore(budget); }).value_or("");
  }

  std::size_t size() const override { return product_.states(); }

  State row(std::size_t index) const override {
    const auto state = static_cast<StateId>(index);
    const bool is_stuck = state < product_.expanded() && product_.first_edge(state) == product_.first_edge(state + 1);
    return shown_state(*system_, product_.locals(state), is_stuck);
  }

  std::optional<std::size_t> find(const Names& values) const override {
    const Locals locals = read_locals(*system_, values);
    return is_error(locals) ? std::nullopt : product_.find(locals);
  }

 private:
  std::shared_ptr<const System> system_;
  Product product_;
};

class SystemExplorer : public Explorer {
 public:
  explicit SystemExplorer(std::shared_ptr<const System> system) : system_(std::move(system)) {}

  std::vector<Column> columns() const override { return columns_of(*system_); }
  Names lanes() const override { return lanes_of(*system_); }
  State describe(const Names& values) override { return shown_state(*system_, read_locals(*system_, values)); }
  std::unique_ptr<StateTable> table(Budget& budget) override { return std::make_unique<ProductTable>(system_, budget); }

  Successors initial(const InputValues& /*inputs*/, Budget& /*budget*/) override {
    return {{Step{shown_state(*system_, system_->initial())}}};
  }

  Successors successors(const Names& values, const InputValues& /*inputs*/, Budget& budget) override {
    Successors result;
    for (const SystemMove& move : system_->moves(read_locals(*system_, values))) {
      budget.tick(system_->size());
      result.steps.push_back(shown_step(*system_, move));
    }
    return result;
  }

 private:
  std::shared_ptr<const System> system_;
};

}  // namespace

std::string written_name(const std::string& action) {
  return action.substr(0, action.find(kPrivateSign));
}

Trace to_trace(const System& system, const Run& run, std::optional<std::size_t> loop) {
  Trace trace{columns_of(system), {Step{shown_state(system, system.initial())}}, loop, lanes_of(system)};
  for (const SystemMove& move : run) trace.steps.push_back(shown_step(system, move));
  return trace;
}

Graph to_graph(const Lts& lts) {
  Graph graph;
  for (StateId state = 0; state < lts.states(); ++state) {
    graph.nodes.push_back({.id = state_name(state), .label = state_name(state), .initial = state == 0});
    for (const Move& move : lts.transitions.from(state)) {
      graph.edges.push_back({state_name(state), state_name(move.target), written_name(lts.alphabet[move.action])});
    }
  }
  if (lts.transitions.reaches_error()) graph.nodes.push_back({state_name(kError), state_name(kError), Tone::Bad});
  return graph;
}

Table alphabet_table(const System& system) {
  constexpr std::size_t kMostNamed = 12;
  std::vector<std::map<std::vector<std::uint32_t>, Names>> by_sharers(system.size());
  for (Action action = kTau + 1; action < system.alphabet().size(); ++action) {
    const std::string name = written_name(system.alphabet()[action]) + (system.is_hidden(action) ? " (hidden)" : "");
    for (const std::uint32_t owner : system.participants(action)) {
      std::vector<std::uint32_t> others = system.participants(action);
      std::erase(others, owner);
      by_sharers[owner][others].push_back(name);
    }
  }
  Table table{.columns = {"process", "actions", "shared with"}, .row_headers = true};
  for (std::uint32_t owner = 0; owner < system.size(); ++owner) {
    if (by_sharers[owner].empty()) by_sharers[owner][{}] = {"none"};
    for (auto& [others, actions] : by_sharers[owner]) {
      Names sharers;
      for (const std::uint32_t other : others) sharers.push_back(system.components()[other].name);
      std::sort(actions.begin(), actions.end());
      table.rows.push_back({{{system.components()[owner].name},
                             {join(actions, ", ")},
                             {sharers.empty() ? "no other" : in_words(sharers, kMostNamed)}}});
    }
  }
  return table;
}

std::unique_ptr<Explorer> make_explorer(std::shared_ptr<const System> system) {
  return std::make_unique<SystemExplorer>(std::move(system));
}

std::string to_aut(const Lts& lts) {
  const std::size_t extra = lts.transitions.reaches_error() ? 1 : 0;
  std::string text = fmt::format("des (0, {}, {})\n", lts.transitions.size() + extra, lts.states() + extra);
  for (StateId state = 0; state < lts.states(); ++state) {
    for (const Move& move : lts.transitions.from(state)) {
      const StateId target = move.target == kError ? lts.states() : move.target;
      text += fmt::format("({}, \"{}\", {})\n", state, lts.alphabet[move.action], target);
    }
  }
  if (extra > 0) text += fmt::format("({0}, \"{1}\", {0})\n", lts.states(), kErrorName);
  return text;
}

}  // namespace piecewise::lts
