#include "model/rules/explorer.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"
#include "model/rules/stepper.hpp"

namespace piecewise::rules {
namespace {

class InstanceExplorer : public Explorer {
 public:
  InstanceExplorer(Terms& terms, const System& system, std::uint32_t size, Budget& budget)
      : instance_(terms, system, system.sizes(size), budget), stepper_(instance_, budget) {
    for (const Property& property : system.properties) {
      if (property.formula != kNoTerm)
        all_properties_ = terms.both(all_properties_, instance_.ground(property.formula));
    }
  }

  std::vector<Column> columns() const override {
    std::vector<Column> all;
    for (const Cell& cell : instance_.cells) all.push_back(cell.column);
    return all;
  }

  Names lanes() const override { return instance_.lanes(); }

  Successors initial(const InputValues& /*inputs*/, Budget& /*budget*/) override {
    return collect([&](const Stepper::Visit& visit) { stepper_.initial(visit); });
  }

  Successors successors(const Names& values, const InputValues& /*inputs*/, Budget& /*budget*/) override {
    return collect([&](const Stepper::Visit& visit) { stepper_.successors(parse(values), visit); });
  }

  State describe(const Names& values) override { return state_of(parse(values)); }

  bool may_be_infinite() const override {
    return std::any_of(instance_.cells.begin(), instance_.cells.end(), [&](const Cell& cell) {
      return instance_.terms.sort(cell.term) == symbolic::kInt || instance_.terms.sort(cell.term) == symbolic::kReal;
    });
  }

 private:
  Successors collect(const std::function<void(const Stepper::Visit&)>& list) {
    constexpr std::size_t kMostListed = 500;
    std::vector<std::pair<Values, const Move*>> found;
    stepper_.is_partial = false;
    list([&](const Values& state, const Move* move) {
      found.emplace_back(state, move);
      return found.size() < kMostListed;
    });
    Successors made{.partial = stepper_.is_partial || found.size() == kMostListed};
    std::set<std::pair<Values, const Move*>> seen;  // Several choices may have the same effect.
    for (const auto& entry : found) {
      if (!seen.insert(entry).second) continue;
      made.steps.push_back(entry.second ? instance_.step_of(*entry.second) : Step{});
      made.steps.back().state = state_of(entry.first);
    }
    return made;
  }

  std::string text_of(std::size_t cell, double value) const {
    return instance_.value_text(stepper_.constant(instance_.terms.sort(instance_.cells[cell].term), value));
  }

  State state_of(const Values& values) {
    State state;
    for (std::size_t cell = 0; cell < values.size(); ++cell) state.values.push_back(text_of(cell, values[cell]));
    if (stepper_.value(all_properties_, values) == 0) state.mark = "error";
    return state;
  }

  double parse_cell(std::size_t cell, const std::string& text) const {
    const symbolic::SortInfo& info = instance_.terms.info(instance_.terms.sort(instance_.cells[cell].term));
    const std::size_t members = info.kind == symbolic::SortKind::Bool ? 2 : info.members.size();
    for (std::size_t member = 0; member < members; ++member) {
      if (text_of(cell, member) == text) return member;
    }
    // An element or a datum is a number after a word.
    const std::size_t word =
        text.starts_with(info.name) ? info.name.size() : std::min(text.find_first_of("-0123456789"), text.size());
    const double number = to_double(symbolic::Number::parse(text.substr(word)).value_or(0));
    for (const double value : {number, number * kElementSpacing}) {
      if (members == 0 &&
          (info.kind == symbolic::SortKind::Real ? text.find_first_not_of("-0123456789/") == std::string::npos
                                                 : text_of(cell, value) == text))
        return value;
    }
    fail({}, fmt::format("'{}' is no value of {}", text, instance_.cells[cell].column.name),
         "check the number of processes, or start again from an initial state");
  }

  Values parse(const Names& texts) const {
    Values values;
    for (std::size_t cell = 0; cell < texts.size(); ++cell) values.push_back(parse_cell(cell, texts[cell]));
    return values;
  }

  Instance instance_;
  Stepper stepper_;
  Term all_properties_ = kTrue;
};

}  // namespace

std::unique_ptr<Explorer> make_explorer(Terms& terms, const System& system, std::uint32_t size, Budget& budget) {
  for (const Variable& variable : system.variables) {
    if (terms.info(value_sort(terms, variable.term)).kind == symbolic::SortKind::Array)
      fail(variable.span, "the states of a model with an SMT array cannot be listed",
           "check it, and look at the trace");
  }
  return std::make_unique<InstanceExplorer>(terms, system, size, budget);
}

}  // namespace piecewise::rules
