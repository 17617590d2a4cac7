#pragma once

#include <map>

#include "certify/plain.hpp"
#include "solver/smt/solver.hpp"

// A proof is a list of obligations. The same list goes to a solver here, and to the user as a certificate.
namespace piecewise::certify {

/// A formula with the name that a certificate gives it: "lemma 3@1".
struct Fact {
  std::string name;
  Term formula = symbolic::kTrue;
};
using Facts = std::vector<Fact>;

/// That each of the goals follows from the premises.
struct Obligation {
  std::string claim;  // One sentence for a reader.
  Facts premises;     // Those that the next obligation has too come first, so that one solver serves both.
  Facts goals;
};
using Obligations = std::vector<Obligation>;

std::vector<Term> formulas_of(const Facts& facts);

/// Whether Z3 proves them all, with at most `effort` for each.
bool discharge(smt::Workspace& workspace, const Obligations& obligations,
               smt::Solver::Logic logic = smt::Solver::Logic::Any, std::uint64_t effort = smt::kNoLimit);

/// Self-contained SMT-LIB in the model's names, in which each check-sat must answer unsat. `heading` has the lines of
/// its opening comment, and `constants` the names of numbers that stand for something else.
std::string certificate_text(const Terms& terms, const Names& heading, const Obligations& obligations,
                             const std::map<Term, std::string>& constants = {});

}  // namespace piecewise::certify
