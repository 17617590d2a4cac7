#include "check/markov/mdp/analysis.hpp"

namespace piecewise::markov {
namespace {

RowSet shared(RowSet rows, const RowSet& others) {
  return complement(united(complement(std::move(rows)), complement(others)));
}

class Analyser {
 public:
  Analyser(const Shape& shape, const ChoiceGraph& graph, const Goal& goal, const RowSet& earning)
      : graph_(graph),
        goal_(goal),
        earning_(earning),
        rows_(graph.rows_from(complement(united(goal.goal, goal.lost)))) {
    result_.zero = result_.one = result_.infinite = StateSet(shape.states(), false);
    result_.scheduler = any_scheduler(shape);
  }

  Analysis run() {
    const bool is_min = goal_.aim == Aim::Min;
    if (goal_.is_probability())
      probability(is_min == (goal_.kind == Goal::Kind::Avoid));
    else if (goal_.kind == Goal::Kind::RewardUntil)
      is_min ? least_reward(goal_.goal) : most_reward();
    else
      is_min ? least_reward(can_stay(free_rows(), goal_.goal)) : most_total_reward();
    return std::move(result_);
  }

 private:
  Scheduler* scheduler() { return &result_.scheduler; }
  RowSet free_rows() const { return shared(rows_, complement(earning_)); }

  StateSet can_stay(RowSet rows, const StateSet& safe) {
    return united(graph_.take(graph_.staying(std::move(rows), safe), scheduler()), safe);
  }

  void leave_the_rest_open() {
    result_.open = complement(united(united(result_.zero, result_.one), result_.infinite));
    result_.rows = graph_.rows_from(result_.open, rows_);
  }

  void probability(bool seeks_goal) {
    StateSet& never = goal_.kind == Goal::Kind::Reach ? result_.zero : result_.one;
    StateSet& always = goal_.kind == Goal::Kind::Reach ? result_.one : result_.zero;
    if (seeks_goal) {
      never = complement(graph_.can_reach(goal_.goal, rows_));
      RowSet sure_rows = rows_;
      always = graph_.can_surely_reach(goal_.goal, sure_rows, scheduler());
    } else {
      never = can_stay(rows_, goal_.lost);
      always = complement(graph_.can_reach(never, rows_));
    }
    leave_the_rest_open();
    if (seeks_goal) result_.collapsed = graph_.end_components(result_.rows);
  }

  void least_reward(const StateSet& goal) {
    rows_ = graph_.rows_from(complement(goal), std::move(rows_));
    result_.infinite = complement(graph_.can_surely_reach(goal, rows_, nullptr));
    RowSet free = free_rows();
    result_.zero = graph_.can_surely_reach(goal, free, scheduler());
    leave_the_rest_open();
    result_.collapsed = graph_.end_components(shared(result_.rows, complement(earning_)));
  }

  void most_reward() {
    result_.infinite = graph_.can_reach(can_stay(rows_, goal_.lost), rows_, scheduler());
    find_idle_states();
  }

  void most_total_reward() {
    const RowSet inside = graph_.end_components(rows_).rows;
    const StateSet endless = graph_.can_reach(graph_.take(shared(inside, earning_), scheduler()), inside, scheduler());
    result_.infinite = graph_.can_reach(endless, rows_, scheduler());
    find_idle_states();
    result_.collapsed = graph_.end_components(result_.rows);
  }

  void find_idle_states() {
    const StateSet may_earn = graph_.can_reach(graph_.take(shared(rows_, earning_)), rows_);
    result_.zero = complement(united(may_earn, result_.infinite));
    leave_the_rest_open();
  }

  const ChoiceGraph& graph_;
  const Goal& goal_;
  const RowSet& earning_;
  RowSet rows_;  // Of the states in which a path goes on.
  Analysis result_;
};

}  // namespace

Analysis analyse(const Shape& shape, const ChoiceGraph& graph, const Goal& goal, const RowSet& earning) {
  return Analyser(shape, graph, goal, earning).run();
}

Scheduler any_scheduler(const Shape& shape) {
  return {shape.choices.begin(), shape.choices.end() - 1};
}

}  // namespace piecewise::markov
