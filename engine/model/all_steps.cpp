#include "model/all_steps.hpp"

#include <algorithm>
#include <iterator>

namespace piecewise {

AllSteps::AllSteps(Explorer& explorer, const std::vector<InputField>& fields, Budget& budget, const Names& numbers)
    : explorer_(explorer), budget_(budget) {
  for (const InputField& field : fields) {
    is_partial_ = is_partial_ || field.choices.empty();
    add_choices(field.name, field.choices.empty() ? numbers : field.choices);
  }
}

/// An input keeps its first value if it has none to try, or would make too many choices.
void AllSteps::add_choices(const std::string& input, const Names& values) {
  constexpr std::size_t kMostChoices = 256;
  if (values.empty() || choices_.size() * values.size() > kMostChoices) {
    is_partial_ = true;
    return;
  }
  std::vector<InputValues> longer;
  for (const InputValues& start : choices_) {
    for (const std::string& value : values) longer.emplace_back(start)[input] = value;
  }
  choices_ = std::move(longer);
}

Successors AllSteps::collect(const Names* values) const {
  Successors all{.partial = is_partial_};
  for (const InputValues& inputs : choices_) {
    Successors some = values ? explorer_.successors(*values, inputs, budget_) : explorer_.initial(inputs, budget_);
    all.partial = all.partial || some.partial;
    if (!some.breaks_assumption) std::move(some.steps.begin(), some.steps.end(), std::back_inserter(all.steps));
  }
  return all;
}

}  // namespace piecewise
