// The tables of the filters that list states.
#include "api/prism/inquiry.hpp"

namespace piecewise::prism {
namespace {

Table printed_table(const markov::Property& printed, Inquiry& inquiry) {
  const std::size_t most_rows = inquiry.is_sweep ? 50 : 2000;
  const markov::Chain& chain = inquiry.chain;
  markov::Checker checker(chain, false, inquiry.context.budget);
  const markov::StateSet wanted = checker.satisfying(printed.printed_in[0]);
  const markov::StateSet holding = printed.is_boolean ? checker.satisfying(printed) : markov::StateSet{};
  Table table{.columns = {"state", "value"}, .row_headers = true};
  std::size_t left_out = 0;
  for (std::uint32_t state = 0; state < chain.states(); ++state) {
    const double value = printed.is_boolean ? holding[state] : checker.numbers(printed, chain.states()).value[state];
    if (!wanted[state] || (value == 0 && !printed.prints_zeros)) continue;
    if (table.rows.size() == most_rows) {
      ++left_out;
      continue;
    }
    const std::string text = printed.is_boolean ? fmt::format("{}", value != 0) : fmt::format("{:.8g}", value);
    table.rows.push_back({{{chain.program().describe(chain.state(state))}, {text}}});
    if (inquiry.chain_graph)
      table.rows.back().highlight = Highlight{.of = inquiry.chain_graph->id, .marks = {{std::to_string(state)}}};
  }
  if (left_out > 0) table.rows.push_back({{{counted(left_out, "more state")}, {"see the States view", Tone::Muted}}});
  return table;
}

void add_tables(const markov::Property& property, Inquiry& inquiry) {
  for (const markov::Property& arg : property.args) add_tables(arg, inquiry);
  if (property.printed_in.empty()) return;
  const char* title = property.prints_zeros ? "The value in each state"
                      : property.is_boolean ? "The states in which it holds"
                                            : "The states whose value is not 0";
  Figure figure{title, printed_table(property, inquiry), "answer"};
  // W, <=> and ?: are written with two copies of an operand.
  const auto is_same = [&](const Figure& other) {
    return inquiry.writer.figure(other) == inquiry.writer.figure(figure);
  };
  if (std::none_of(inquiry.figures.begin(), inquiry.figures.end(), is_same))
    inquiry.figures.push_back(std::move(figure));
}

}  // namespace

void add_printed_states(Inquiry& inquiry) {
  if (const auto stopped = within_budget([&] { add_tables(inquiry.property, inquiry); }))
    inquiry.context.diagnostics.warning(inquiry.property.span, "the states are not listed: " + *stopped,
                                        "the result itself does not depend on them");
}

}  // namespace piecewise::prism
