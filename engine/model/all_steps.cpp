#include "model/all_steps.hpp"

#include <algorithm>
#include <iterator>

namespace piecewise {

AllSteps::AllSteps(Explorer& explorer, const std::vector<InputField>& fields, Budget& budget)
    : explorer_(explorer), budget_(budget) {
  for (const InputField& field : fields) add_choices(field);
}

/// A number keeps its first value, and so does an input that would make too many choices.
void AllSteps::add_choices(const InputField& field) {
  constexpr std::size_t kMostChoices = 256;
  if (field.choices.empty() || choices_.size() * field.choices.size() > kMostChoices) {
    is_partial_ = true;
    return;
  }
  std::vector<InputValues> longer;
  for (const InputValues& start : choices_) {
    for (const std::string& choice : field.choices) longer.emplace_back(start)[field.name] = choice;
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
