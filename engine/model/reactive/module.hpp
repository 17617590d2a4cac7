#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "base/source.hpp"
#include "logic/terms/terms.hpp"

// Synchronous modules with contracts, which call each other. Every stream is a scalar.
namespace piecewise::reactive {

using symbolic::kFalse;
using symbolic::kNoTerm;
using symbolic::kTrue;
using symbolic::Op;
using symbolic::Term;
using symbolic::Terms;

/// How a stream's values are written, where its sort does not say.
struct Notation {
  Names members;  // Of an enumeration, whose values are the integers from 0.
  bool is_signed = false;
};

struct Signal {
  enum class Role { Input, Output, Local, Hidden };
  Term variable = kNoTerm;
  Term definition = kNoTerm;  // Without one it is free, unless a call gives it.
  Role role = Role::Hidden;
  Span span;
  Notation notation;
  bool is_constant = false;   // Free, but the same at all instants.
  std::vector<Term> sources;  // In a module, if an assert gives it its value: the signals which that reads.
};

/// Holds the value that `next` had one instant ago. Nothing reads it at the first instant.
struct Memory {
  Term variable = kNoTerm;
  Term next = kNoTerm;
  Notation notation;
};

struct Clause {
  enum class Role {
    Assumption,
    Guarantee,
    Check,
    Situation,  // A mode, a guard or `check reachable`. It must be able to arise, and the formula says that it does
                // not.
    Coverage,   // That one of the modes is active.
  };
  Role role = Role::Check;
  Term formula = kTrue;
  std::string name;
  Span span;
  bool is_bound = false;  // It comes from a type, such as a subrange.
  Term premise = kTrue;   // Of an implication: while this is false, the clause says nothing.
  Span premise_span;

  bool is_about_situations() const { return role == Role::Situation || role == Role::Coverage; }
};

/// Restricts the runs to those on which it holds.
struct Assert {
  Term formula = kTrue;
  Span span;
  std::vector<Term> chosen;  // If it is a promise: the free signals, of which some values should meet it.
};

struct Call {
  std::size_t module = 0;
  Span span;
  std::vector<Term> arguments;
  std::vector<Term> results;  // Hidden signals of the caller.
  Term clock = kTrue;
  Term reset = kFalse;
};

struct Module {
  std::string name;
  Span span;
  bool is_imported = false;  // It has no body, and is whatever its contract allows.
  std::vector<Signal> signals;
  std::vector<Term> inputs;
  std::vector<Term> outputs;
  std::vector<Memory> memories;
  std::vector<Call> calls;
  std::vector<Clause> clauses;
  std::vector<Assert> asserts;
  bool is_bare_contract = false;
  Term first = kNoTerm;  // A variable that is true at the first instant only.
  Term held = kTrue;     // Whether all assumptions held at all earlier instants.
  /// For each output, the places in `inputs` of those that it reads at the same instant.
  std::vector<std::vector<std::size_t>> reads_now;

  /// Whether it has a guarantee that someone wrote, to stand in for its body.
  bool has_contract() const;
};

struct Program {
  std::deque<Module> modules;  // Each after all that it calls.
  std::vector<std::size_t> tops;
  /// For each top node with modes, a module that has no body and asserts its guarantees.
  std::vector<std::size_t> bare_contracts;
  std::vector<Signal> constants;  // Those without a value, which all modules share.
  std::vector<Assert> axioms;     // What their types say of them.

  /// The modules that a top one calls, at any depth.
  std::set<std::size_t> called() const;
};

std::string value_text(const Terms& terms, Term value, const Notation& notation);

/// That a variable is a member of its enumeration, if it has one.
Term domain_of(Terms& terms, Term variable, const Notation& notation);

}  // namespace piecewise::reactive
