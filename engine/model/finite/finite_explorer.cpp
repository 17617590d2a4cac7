#include <set>

#include "model/finite/display.hpp"
#include "model/finite/timeline.hpp"

namespace piecewise::finite {
namespace {

/// Lists states by asking a SAT solver for one after another, which serves assignments and constraints alike.
class FiniteExplorer : public Explorer {
 public:
  explicit FiniteExplorer(std::shared_ptr<Model> model) : model_(std::move(model)), layout_(*model_, false) {}

  std::vector<Column> columns() const override { return layout_.columns(); }

  Successors initial(const InputValues& /*inputs*/, Budget& budget) override {
    Timeline timeline(*model_, budget);
    timeline.require(model_->system.init, 0);
    timeline.require(model_->system.invar, 0);
    return describe_all(list(timeline, state_code(timeline, 0), {}, 0), budget);
  }

  Successors successors(const Names& values, const InputValues& /*inputs*/, Budget& budget) override {
    const Valuation state = layout_.read(values);
    prepare_steps(budget);
    return describe_all(list(*steps_, next_code_, assume(state), 1), budget);
  }

  State describe(const Names& values) override { return layout_.state(layout_.read(values), false); }

 private:
  using Found = std::set<std::pair<Valuation, std::string>>;  // States, with the steps that lead to them.
  static constexpr std::size_t kMostSuccessors = 1024;
  static constexpr std::size_t kAnswersPerSolver = 500;  // Each leaves a dead clause behind.

  std::vector<sat::Lit> state_code(Timeline& timeline, std::size_t step) const {
    std::vector<sat::Lit> code;
    for (std::uint32_t index = 0; index < model_->variable_count(); ++index) {
      if (model_->variable(index).is_input()) continue;
      const std::vector<sat::Lit> bits = timeline.code(index, step);
      code.insert(code.end(), bits.begin(), bits.end());
    }
    return code;
  }

  void prepare_steps(Budget& budget) {
    if (steps_ && budget_ == &budget && spent_ < kAnswersPerSolver) return;
    steps_.reset();
    auto steps = std::make_unique<Timeline>(*model_, budget);
    steps->require(model_->system.trans, 0);
    steps->require(model_->system.invar, 1);
    current_code_ = state_code(*steps, 0);
    next_code_ = state_code(*steps, 1);
    if (model_->scheduler) {  // Each process gets a step of its own, also where two lead to one state.
      for (const sat::Lit bit : steps->code(*model_->scheduler, 0)) next_code_.push_back(bit);
    }
    steps_ = std::move(steps);
    budget_ = &budget;
    spent_ = 0;
  }

  std::vector<sat::Lit> assume(const Valuation& state) const {
    std::vector<sat::Lit> literals;
    for (std::uint32_t index = 0; index < state.size(); ++index) {
      if (model_->variable(index).is_input()) continue;
      for (const aig::Edge bit : code_of(model_->domain(index), state[index])) {
        literals.push_back(current_code_[literals.size()] ^ (bit == aig::kLow));
      }
    }
    return literals;
  }

  /// The inputs of one step that leads there; others may as well.
  std::string action(Timeline& timeline) const {
    Names parts;
    for (std::uint32_t index = 0; index < model_->variable_count(); ++index) {
      if (!model_->variable(index).is_input()) continue;
      const std::string text = value_text(*model_, model_->domain(index), timeline.value(index, 0));
      parts.push_back(index == model_->scheduler ? text : fmt::format("{} = {}", model_->name(index), text));
    }
    return join(parts, ", ");
  }

  Found list(Timeline& timeline, const std::vector<sat::Lit>& code, std::vector<sat::Lit> given, std::size_t step) {
    sat::Solver& solver = timeline.solver();
    const sat::Lit listing = solver.new_literal();
    given.push_back(listing);
    Found found;
    while (found.size() <= kMostSuccessors && solver.solve(given)) {
      Valuation state(model_->variable_count());
      for (std::uint32_t index = 0; index < state.size(); ++index) {
        if (!model_->variable(index).is_input()) state[index] = timeline.value(index, step);
      }
      found.emplace(std::move(state), step > 0 ? action(timeline) : "");
      std::vector<sat::Lit> another{~listing};
      for (const sat::Lit bit : code) another.push_back(bit ^ solver.is_true(bit));
      solver.add_clause(another);
    }
    solver.add_clause({~listing});
    spent_ += found.size() + 1;
    return found;
  }

  Successors describe_all(const Found& found, Budget& budget) {
    Successors successors{.partial = found.size() > kMostSuccessors};
    if (can_block_) prepare_steps(budget);
    for (const auto& [state, label] : found) {
      successors.steps.push_back({layout_.state(state, false), label});
      if (can_block_ && !steps_->solver().solve(assume(state))) successors.steps.back().state.mark = "deadlock";
    }
    return successors;
  }

  std::shared_ptr<Model> model_;
  Layout layout_;
  bool can_block_ = !model_->never_blocks();
  std::unique_ptr<Timeline> steps_;
  const Budget* budget_ = nullptr;
  std::size_t spent_ = 0;
  std::vector<sat::Lit> current_code_;
  std::vector<sat::Lit> next_code_;
};

}  // namespace

std::unique_ptr<Explorer> make_explorer(std::shared_ptr<Model> model) {
  return std::make_unique<FiniteExplorer>(std::move(model));
}

}  // namespace piecewise::finite
