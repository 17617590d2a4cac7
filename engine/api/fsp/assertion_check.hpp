#pragma once

#include "api/report.hpp"
#include "model/lts/fluents.hpp"
#include "model/lts/product.hpp"

namespace piecewise::fsp {

/// One `ltl` result.
struct AssertionCheck {
  Question question;
  lts::FluentFormula property;
  bool fair_choice = true;
};

/// Decides it on a complete product.
Answer judge_assertion(const AssertionCheck& check, const lts::Product& product, Budget& budget);

}  // namespace piecewise::fsp
