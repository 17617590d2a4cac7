#pragma once

#include "model/reactive/circuit.hpp"

namespace piecewise::lustre {

struct PrintedCheck {
  std::string label;
  reactive::Term formula;
};

/// A circuit as one Lustre node without calls: its free signals are inputs, and what it assumes are asserts. Records
/// and arrays appear as their scalars, and enums as integers.
std::string print_node(reactive::Circuit& circuit, const std::string& name, const std::vector<PrintedCheck>& checks);

}  // namespace piecewise::lustre
