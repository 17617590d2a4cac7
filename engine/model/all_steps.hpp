#pragma once

#include "model/explorer.hpp"

namespace piecewise {

constexpr std::uint32_t kWorkPerListedStep = 50;

/// The steps of a model under each choice of inputs that it allows.
class AllSteps {
 public:
  AllSteps(Explorer& explorer, Budget& budget) : AllSteps(explorer, explorer.inputs(), budget) {}
  /// `numbers` are the values to try for each input that has no choices.
  AllSteps(Explorer& explorer, const std::vector<InputField>& fields, Budget& budget, const Names& numbers = {});

  Successors initial() const { return collect(nullptr); }
  Successors from(const Names& values) const { return collect(&values); }

 private:
  void add_choices(const std::string& input, const Names& values);
  Successors collect(const Names* values) const;

  Explorer& explorer_;
  Budget& budget_;
  std::vector<InputValues> choices_{InputValues()};
  bool is_partial_ = false;
};

}  // namespace piecewise
