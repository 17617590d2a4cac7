#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/symbols.hpp"
#include "base/syntax/expression.hpp"

// Expressions are `Expr`s with these forms:
//   "if" (condition, then, else)      "list" (items), as in (a, b)     "tuple" (items), as in {a, b}
//   "array" (items)                   "record" (type, name, value, ...) "update" (whole, path, value)
//   "field" (record, name)            "item" (tuple, number)           "index" (array, index)
//   "slice" (array, from, to)         "call" (node, arguments)         "mode" (names)
//   "clocked" (call, clock, reset, defaults)
//   "merge" (clock, label, value, ...)                                 "any" (name, type, predicate, assumption)
//   "forall" and "exists" (name, type, body)                           "none", for a part that is left out
// Types are names, or these forms:
//   "subrange" (low, high)   "array" (item, size)   "tuple" (items)   "struct" (name, type, ...)   "enum" (names)
//   "subtype" (name, type, predicate)   "history" (stream)
// The name of a node or a type has its type arguments, as in Pair<<int>>, for its own.
namespace piecewise::lustre {

struct Declaration {
  Token name;
  std::optional<Expr> type;
  std::optional<Expr> value;
  bool is_const = false;
  std::optional<Expr> clock;
  std::vector<Token> type_parameters;  // Of a type.
};

struct Statement {
  enum class Kind { Equation, Assert, Check, Reachable, If, Frame };
  Kind kind = Kind::Equation;
  Span span;
  std::string name;              // Of a check.
  std::vector<Expr> targets;     // Of an equation or a frame: names, or "index" forms over names.
  Expr value;                    // The condition, in an if block.
  std::optional<Expr> provided;  // Of a check.
  std::optional<Expr> from;      // Of `check reachable`: the first and the last instant that count.
  std::optional<Expr> within;
  std::vector<Statement> first;   // The then branch, or a frame's initial values.
  std::vector<Statement> second;  // The else branch, or a frame's body.
};

struct ContractItem {
  enum class Kind { Constant, Ghost, Assume, Guarantee, Mode, Require, Ensure, Import };
  Kind kind = Kind::Assume;
  Span span;
  Token name;  // Of a mode or an imported contract; a clause's is its label, if it has one.
  Expr value;  // For an import, the list of its arguments.
  std::vector<Declaration> declared;
  std::vector<ContractItem> clauses;  // Of a mode.
  std::vector<Expr> returned;         // Of an import.
  std::vector<Expr> type_arguments;
};

/// A node, a function, or a contract that stands alone.
struct Node {
  Token name;
  Span span;
  bool is_function = false;
  bool is_imported = false;
  bool is_main = false;
  std::vector<Token> type_parameters;
  std::vector<Declaration> inputs;
  std::vector<Declaration> outputs;
  std::vector<Declaration> locals;  // Constants too.
  std::vector<ContractItem> contract;
  std::vector<Statement> body;
};

struct File {
  std::vector<Declaration> types;
  std::vector<Declaration> constants;
  std::vector<Node> nodes;
  std::vector<Node> contracts;
  std::vector<Symbol> symbols;
};

/// Whether a name occurs anywhere in an expression.
inline bool mentions(const Expr& expr, const std::string& name) {
  return expr.is(Expr::Kind::Name, name) ||
         std::any_of(expr.args.begin(), expr.args.end(), [&](const Expr& arg) { return mentions(arg, name); });
}

}  // namespace piecewise::lustre
