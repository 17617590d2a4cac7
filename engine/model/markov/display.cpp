#include "model/markov/display.hpp"

#include <charconv>

#include "model/markov/generator.hpp"

namespace piecewise::markov {
namespace {

constexpr auto kAsWritten = Generator<double>::Rewards::AsWritten;

std::string reward_name(const Program& program, std::size_t index) {
  return program.rewards[index].name.empty() ? fmt::format("reward {}", index + 1) : program.rewards[index].name;
}

/// "cost +2, time +1"
template <typename Amount>
std::string earnings_text(const Program& program, const Amount& amount_of) {
  Names parts;
  for (std::size_t index = 0; index < program.rewards.size(); ++index) {
    const double amount = amount_of(program.rewards[index]);
    if (amount != 0) parts.push_back(fmt::format("{} {:+.4g}", reward_name(program, index), amount));
  }
  return join(parts, ", ");
}

using Outcomes = std::vector<Generator<double>::Outcome>;

Names names_of_choices(const Outcomes& outcomes) {
  Names plain;
  for (const auto& outcome : outcomes) {
    plain.resize(std::max<std::size_t>(plain.size(), outcome.choice + 1));
    plain[outcome.choice] = outcome.source->action.empty() ? outcome.command->module : outcome.source->action;
  }
  if (plain.empty()) return {""};
  std::map<std::string, std::size_t> counts;
  for (const std::string& name : plain) ++counts[name];
  std::map<std::string, std::size_t> seen;
  for (std::string& name : plain) {
    if (counts[name] > 1) name += fmt::format(" #{}", ++seen[name]);
  }
  return plain;
}

std::string step_text(const Program& program, const Generator<double>& generator, const Word* state,
                      std::size_t outcome, const std::string& action) {
  const std::string earned = earnings_text(
      program, [&](const RewardStructure& rewards) { return generator.step_reward(rewards, state, outcome); });
  return earned.empty() ? action : fmt::format("{}{}({})", action, action.empty() ? "" : " ", earned);
}

State values_of(const Program& program, const Generator<double>& generator, const Word* state, bool is_deadlock) {
  State shown{.mark = is_deadlock ? "deadlock" : ""};
  for (const Variable& variable : program.variables) shown.values.push_back(variable.text(state));
  for (const RewardStructure& rewards : program.rewards) {
    if (!rewards.on_states.empty())
      shown.values.push_back(fmt::format("{:.6g}", generator.state_reward(rewards, state)));
  }
  return shown;
}

std::vector<Word> pack_values(const Program& program, const Names& values) {
  std::vector<Word> state(program.words, 0);
  for (std::size_t at = 0; at < program.variables.size(); ++at) {
    const Variable& variable = program.variables[at];
    const std::string& text = values.at(at);
    std::int64_t value = text == "true" ? 1 : 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    if (value >= variable.low && value <= variable.high) variable.field.set(state.data(), value - variable.low);
    if (variable.text(state.data()) != text)
      fail({}, fmt::format("{} cannot be '{}'", variable.name, text), "start again from the initial state");
  }
  return state;
}

class ChainTable : public StateTable {
 public:
  ChainTable(const Program& program, const ValueColumns& values, Budget& budget)
      : chain_(program, budget), generator_(program, budget, kAsWritten), values_(values(chain_, budget)) {
    for (const ValueColumn& column : values_) extra_columns.push_back({.name = column.name, .role = "derived"});
  }

  std::size_t size() const override { return chain_.states(); }
  std::optional<std::size_t> find(const Names& values) const override {
    return chain_.find(pack_values(chain_.program(), values).data());
  }

  State row(std::size_t index) const override {
    State state = values_of(chain_.program(), generator_, chain_.state(index), chain_.deadlocks()[index]);
    for (const ValueColumn& column : values_) state.values.push_back(column.text(index));
    return state;
  }

 private:
  Chain chain_;
  Generator<double> generator_;
  std::vector<ValueColumn> values_;
};

class ProgramExplorer : public Explorer {
 public:
  ProgramExplorer(const Program& program, ValueColumns values) : program_(program), values_(std::move(values)) {}

  std::vector<Column> columns() const override {
    std::vector<Column> columns;
    for (const Variable& variable : program_.variables)
      columns.push_back({variable.name, variable.module, variable.span});
    for (std::size_t index = 0; index < program_.rewards.size(); ++index) {
      if (!program_.rewards[index].on_states.empty())
        columns.push_back({.name = fmt::format("R{{{}}}", reward_name(program_, index)), .role = "derived"});
    }
    return columns;
  }

  Successors initial(const InputValues& /*inputs*/, Budget& budget) override {
    const std::vector<Word> states = program_.initial_states(budget);
    Successors result{.partial = states.size() / program_.words > kMostListed};
    for (std::size_t at = 0; at < states.size() && result.steps.size() < kMostListed; at += program_.words)
      result.steps.push_back({shown(&states[at], budget)});
    for (std::size_t at = 0; at < std::min(result.steps.size(), program_.initial_distribution.size()); ++at)
      result.steps[at].probability = to_double(program_.initial_distribution[at].second);
    return result;
  }

  Successors successors(const Names& values, const InputValues& /*inputs*/, Budget& budget) override {
    const std::vector<Word> state = pack_values(program_, values);
    Generator<double> generator(program_, budget, kAsWritten);
    const auto& outcomes = generator.expand(state.data());
    Successors result{.partial = outcomes.size() > kMostListed};
    const Names names = names_of_choices(outcomes);
    for (std::size_t at = 0; at < std::min(outcomes.size(), kMostListed); ++at)
      add_step(step_of(generator, state.data(), outcomes, at, names, budget), result.steps);
    std::stable_sort(result.steps.begin(), result.steps.end(),
                     [](const Step& left, const Step& right) { return left.choice < right.choice; });
    return result;
  }

  /// The step from `state` to `target` under one choice. A loop that the model does not have gets no action.
  Step step_to(const Word* state, std::uint32_t choice, const Word* target, Budget& budget) const {
    Generator<double> generator(program_, budget, kAsWritten);
    const Outcomes& outcomes = generator.expand(state);
    for (std::size_t at = 0; at < outcomes.size(); ++at) {
      if (outcomes[at].choice == choice && std::equal(target, target + program_.words, generator.target(at)))
        return step_of(generator, state, outcomes, at, names_of_choices(outcomes), budget);
    }
    return {shown(target, budget)};
  }

  State shown(const Word* state, Budget& budget) const {
    Generator<double> generator(program_, budget, kAsWritten);
    return values_of(program_, generator, state, generator.expand(state).empty());
  }

  State describe(const Names& values) override {
    Budget budget;
    return shown(pack_values(program_, values).data(), budget);
  }

  bool can_list_a_part() const override { return false; }  // The values of properties need the whole chain.
  std::unique_ptr<StateTable> table(Budget& budget) override {
    return std::make_unique<ChainTable>(program_, values_, budget);
  }

 private:
  static constexpr std::size_t kMostListed = 500;

  Step step_of(const Generator<double>& generator, const Word* state, const Outcomes& outcomes, std::size_t at,
               const Names& choice_names, Budget& budget) const {
    const auto& outcome = outcomes[at];
    const std::string& action = program_.has_choices ? choice_names[outcome.choice] : outcome.source->action;
    return {.state = shown(generator.target(at), budget),
            .action = step_text(program_, generator, state, at, action),
            .probability = outcome.weight,
            .span = outcome.command->span,
            .choice = program_.has_choices ? std::optional(outcome.choice) : std::nullopt};
  }

  /// Steps that look the same are one, with the sum of their weights.
  static void add_step(Step step, std::vector<Step>& steps) {
    for (Step& other : steps) {
      if (other.choice != step.choice || other.action != step.action || other.state.values != step.state.values)
        continue;
      *other.probability += *step.probability;
      return;
    }
    steps.push_back(std::move(step));
  }

  const Program& program_;
  ValueColumns values_;
};

void add_edges(const Chain& chain, std::uint32_t index, const RowSet& chosen, Budget& budget, Graph& graph) {
  const Program& program = chain.program();
  const std::string id = std::to_string(index);
  Generator<double> generator(program, budget, kAsWritten);
  const Outcomes& outcomes = generator.expand(chain.state(index));
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::string>, double> weights;
  for (std::size_t at = 0; at < outcomes.size(); ++at) {
    const std::string earned = step_text(program, generator, chain.state(index), at, "");
    weights[{outcomes[at].choice, *chain.find(generator.target(at)), earned}] += outcomes[at].weight;
  }
  const Names names = program.has_choices ? names_of_choices(outcomes) : Names{""};
  for (const auto& [key, weight] : weights) {
    const auto& [choice, target, earned] = key;
    const std::string label =
        fmt::format("{}{}{:.4g} {}", names[choice], names[choice].empty() ? "" : ": ", weight, earned);
    graph.edges.push_back({id, std::to_string(target), label});
    if (!chosen.empty())
      graph.edges.back().tone = chosen[chain.matrix().first_row(index) + choice] ? Tone::Active : Tone::Muted;
  }
  if (outcomes.empty()) graph.edges.push_back({id, id, "1", Tone::Muted});
}

}  // namespace

std::unique_ptr<Explorer> make_explorer(const Program& program, ValueColumns values) {
  return std::make_unique<ProgramExplorer>(program, std::move(values));
}

std::string state_label(const Chain& chain, std::uint32_t state) {
  constexpr std::size_t kLongestLabel = 24;
  const std::string values = chain.program().describe(chain.state(state));
  return values.size() <= kLongestLabel ? values : fmt::format("#{}", state);
}

Graph to_graph(const Chain& chain, Budget& budget, const RowSet& chosen) {
  const Program& program = chain.program();
  Generator<double> generator(program, budget, kAsWritten);
  Graph graph{.legend = {{"muted edge", "no command is enabled, so the state stays"}}};
  if (!chosen.empty()) graph.legend = {{"active edge", "the scheduler's choice"}, {"muted edge", "not chosen"}};
  for (std::uint32_t index = 0; index < chain.states(); ++index) {
    const Word* state = chain.state(index);
    const std::string id = std::to_string(index);
    const std::string values = program.describe(state);
    const std::string earned =
        earnings_text(program, [&](const RewardStructure& rewards) { return generator.state_reward(rewards, state); });
    const std::string label = state_label(chain, index) + (earned.empty() ? "" : "\n" + earned);
    graph.nodes.push_back({.id = id, .label = label, .initial = index < chain.initial_states(), .detail = values});
    add_edges(chain, index, chosen, budget, graph);
  }
  return graph;
}

Names choice_names(const Chain& chain, std::uint32_t state, Budget& budget) {
  return names_of_choices(Generator<double>(chain.program(), budget).expand(chain.state(state)));
}

Trace to_trace(const Chain& chain, const Shape& steps, const Path& path, Budget& budget) {
  const ProgramExplorer explorer(chain.program(), {});
  Trace trace{explorer.columns(), {{explorer.shown(chain.state(path.start), budget)}}, path.loop};
  std::uint32_t state = path.start;
  for (const std::uint32_t entry : path.entries) {
    const std::uint32_t choice = steps.row_with(entry) - steps.first_row(state);
    trace.steps.push_back(explorer.step_to(chain.state(state), choice, chain.state(steps.target[entry]), budget));
    state = steps.target[entry];
  }
  return trace;
}

}  // namespace piecewise::markov
