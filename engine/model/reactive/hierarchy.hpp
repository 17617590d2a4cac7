#pragma once

#include <compare>
#include <unordered_map>

#include "base/budget.hpp"
#include "model/reactive/module.hpp"

namespace piecewise::reactive {

/// One use of a module, with variables of its own. Its inputs are defined as the arguments of its call.
struct Instance {
  std::size_t module = 0;
  std::size_t parent = 0;
  std::size_t end = 0;  // The instances below it follow it, up to here.
  std::string name;     // "Stage[2]", or "Ring.Stage[2]" further down.
  Span span;            // Of the call.
  std::vector<Signal> signals;
  std::vector<Memory> memories;
  std::vector<Assert> asserts;  // For an imported module, its contract too.
  std::vector<Term> clauses;    // The formula of each clause of the module, whether or not the instance runs.
  std::vector<Term> premises;
  std::vector<Term> outputs;
  Term first = kNoTerm;
  Term active = kTrue;  // Whether it runs at this instant.
  Term reset = kFalse;
  Term held = kTrue;
};

/// A clause that must hold of one instance: all but the root's assumptions and what imported modules guarantee.
struct Claim {
  std::size_t instance = 0;
  std::size_t clause = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 that the compiler compares with for a pointer.
  auto operator<=>(const Claim&) const = default;
};

/// Which clauses are a hierarchy's claims.
enum class Focus { Properties, Situations };

/// A module with all its calls expanded, to any depth. Instance 0 is the root. This is the meaning of calls, clocks and
/// restarts: the instants at which an instance is active, since its last restart, are a run of its module.
class Hierarchy {
 public:
  Hierarchy(Terms& terms, const Program& program, std::size_t root, Budget& budget, Focus focus = Focus::Properties);
  Hierarchy(const Hierarchy&) = delete;
  Hierarchy& operator=(const Hierarchy&) = delete;

  const Module& module_of(std::size_t instance) const { return program.modules[instances[instance].module]; }
  const Clause& clause_of(const Claim& claim) const { return module_of(claim.instance).clauses[claim.clause]; }
  Term formula_of(const Claim& claim) const;
  /// All assumptions of an instance, at the present instant.
  Term assumptions_of(std::size_t instance) const;
  /// The constants, then the signals and memories of each instance.
  std::vector<Term> variables() const;
  bool is_below(std::size_t instance, std::size_t ancestor) const {
    return instance > ancestor && instance < instances[ancestor].end;
  }

  Terms& terms;
  const Program& program;
  std::vector<Instance> instances;
  std::vector<Claim> claims;
  std::unordered_map<Term, const Signal*> signal_of;
  std::unordered_map<Term, const Memory*> memory_of;

 private:
  void expand(Instance made, const std::vector<Term>& arguments, Budget& budget);
  void give_own_clock(Instance& instance);
  void add_claims(std::size_t index);

  Focus focus_;
};

}  // namespace piecewise::reactive
