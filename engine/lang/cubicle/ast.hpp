#pragma once

#include <optional>

#include "base/symbols.hpp"
#include "base/syntax/expression.hpp"

// Expressions are `Expr`s with these forms:
//   "at" (array, indices)   "call" (predicate, arguments)   "if" (condition, then, else)   "#" (number)
//   "forall", "exists", "forall_other" and "exists_other" (variables, body); "distinct" marks a variable after "<>"
//   "case" (condition, value, ...), where "_" is the name of a condition   "any", for "." and "?"
namespace piecewise::cubicle {

struct TypeDeclaration {
  Token name;
  std::vector<Token> members;
};

struct VariableDeclaration {
  Token name;
  std::vector<Token> indices;
  Token type;
  bool is_const = false;
};

/// An init, unsafe, invariant or predicate.
struct Formula {
  Token name;
  std::vector<Token> parameters;
  Expr body;
  Span span;
};

struct Assignment {
  Expr target;
  Expr value;
};

struct Transition {
  Token name;
  Span span;
  std::vector<Token> parameters;
  std::optional<Expr> guard;
  std::vector<Assignment> lets;
  std::vector<Assignment> assignments;
};

struct File {
  std::optional<Token> number_procs;
  std::vector<TypeDeclaration> types;
  std::vector<VariableDeclaration> variables;
  std::vector<Formula> inits;
  std::vector<Formula> unsafes;
  std::vector<Formula> invariants;
  std::vector<Formula> predicates;
  std::vector<Transition> transitions;
  std::vector<Token> components;  // From the comments that open them.
  std::vector<Symbol> symbols;
};

const Lexicon& lexicon();

/// Reports each declaration's first mistake, and leaves that declaration out.
File parse(const Sources& sources, Diagnostics& diagnostics);

}  // namespace piecewise::cubicle
