#include "check/rules/path.hpp"

namespace piecewise::rules {
namespace {

const Move& move_taken(const Instance& instance, const std::vector<Move>& moves, const smt::Valuation& state) {
  return moves.at(moves.size() == 1 ? 0 : *instance.terms.value(state.at(instance.selector)).as_int64());
}

}  // namespace

std::vector<std::size_t> rules_on(const Instance& instance, const std::vector<Move>& moves, const smt::Path& path) {
  std::vector<std::size_t> rules;
  for (std::size_t step = 0; step + 1 < path.size(); ++step)
    rules.push_back(instance.system.rules[move_taken(instance, moves, path[step]).rule].origin);
  return rules;
}

Run run_of(const Instance& instance, const Sizes& sizes, const std::vector<Move>& moves, const smt::Path& path) {
  Run run{sizes};
  for (const smt::Valuation& state : path) {
    std::vector<Run::Value>& values = run.states.emplace_back();
    for (const Cell& cell : instance.cells) {
      if (state.contains(cell.term)) values.push_back({cell.variable, cell.indices, state.at(cell.term)});
    }
    if (run.states.size() == path.size()) break;
    const Move& move = move_taken(instance, moves, state);
    run.steps.push_back({instance.system.rules[move.rule].origin, move.arguments});
  }
  return run;
}

Trace trace_of(const Instance& instance, const std::vector<Move>& moves, const smt::Path& path) {
  Trace trace{.lanes = instance.lanes()};
  for (const Cell& cell : instance.cells) trace.columns.push_back(cell.column);
  for (std::size_t at = 0; at < path.size(); ++at) {
    Step step = at == 0 ? Step{} : instance.step_of(move_taken(instance, moves, path[at - 1]));
    for (const Cell& cell : instance.cells)
      step.state.values.push_back(path[at].contains(cell.term) ? instance.value_text(path[at].at(cell.term)) : "?");
    trace.steps.push_back(std::move(step));
  }
  trace.steps.back().state.mark = "error";
  return trace;
}

}  // namespace piecewise::rules
