#pragma once

#include "model/rules/system.hpp"

namespace piecewise::rules {

/// A run of the instance with so many elements.
struct Run {
  struct Value {
    Term variable = kNoTerm;
    std::vector<Term> indices;
    Term value = kNoTerm;
  };
  struct Firing {
    std::size_t rule = 0;
    std::vector<Term> arguments;
  };

  Sizes sizes;
  std::vector<std::vector<Value>> states;  // A value that cannot be written down is left out.
  std::vector<Firing> steps;
};

}  // namespace piecewise::rules
