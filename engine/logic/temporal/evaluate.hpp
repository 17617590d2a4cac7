#pragma once

#include <functional>

#include "base/budget.hpp"
#include "base/figure.hpp"
#include "logic/temporal/formula.hpp"

// The meaning of a formula on one run, straight from the definitions.
namespace piecewise::temporal {

enum class Truth : std::uint8_t { False, Open, True };

/// By part, then by position. A lasso has one more position: the first of its second turn.
using Truths = std::vector<std::vector<Truth>>;

/// Positions 0 to `length` - 1. After the last comes `loop`; without one, some continuation that is not known.
struct RunShape {
  std::size_t length = 0;
  std::optional<std::size_t> loop;
};

/// What the run alone says of each subformula. On a lasso that is all there is to say of LTL. Of CTL it can confirm
/// that some path exists, and leaves open that none does.
Truths evaluate(const Formula& formula, RunShape shape,
                const std::function<bool(std::uint32_t atom, std::size_t position)>& atom_holds, Budget& budget);

/// For each step of a trace, the position that it shows, if any.
using Places = std::vector<std::optional<std::size_t>>;

/// Adds a derived column for each subformula that the user wrote.
void add_columns(Trace& trace, const Formula& formula, const Truths& truths, const Places& places);

}  // namespace piecewise::temporal
