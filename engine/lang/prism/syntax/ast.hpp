#pragma once

#include <optional>

#include "base/symbols.hpp"
#include "base/syntax/expression.hpp"

namespace piecewise::prism {

/// The forms of `Expr` beside operators, "?" and calls, whose text is "call " and the function's name.
namespace form {
constexpr std::string_view kPrimed = "'";         // A variable.
constexpr std::string_view kNothing = "nothing";  // An optional part that is absent.
constexpr std::string_view kBounds = "bounds";    // Any number of the next.
/// What is counted (a Name "steps" or "time", a reward structure, or nothing), and a form that is named after its
/// relation or "[", with the limits.
constexpr std::string_view kBound = "bound";
constexpr std::string_view kChain = "chain";  // Operands, with a form "U", "W" or "R" of bounds between each two.
// "X", "F" and "G" have bounds and an operand; "C" and "I" have bounds; "LRA" is R's S.
// "P" and "S" have a Name "min", "max" or "" and an operand; "Reward" has a structure or nothing before those.
// "E" and "A" have an operand.
constexpr std::string_view kFilter = "filter";  // Its name, the property and the states.
}  // namespace form

struct Definition {
  Token name;
  std::string type;  // Of a constant, as written.
  std::optional<Expr> value;
};

struct VariableDeclaration {
  Token name;
  bool is_bool = false;
  std::optional<std::pair<Expr, Expr>> range;
  std::optional<Expr> initial;
};

struct Update {
  std::optional<Expr> weight;
  std::vector<std::pair<Token, Expr>> assignments;
};

struct CommandText {
  std::string action;
  Expr guard;
  std::vector<Update> updates;
  Span span;
};

struct Module {
  Token name;
  std::vector<VariableDeclaration> variables;
  std::vector<CommandText> commands;
  std::optional<Token> original;  // Of a copy, which has only `renamings`.
  std::vector<std::pair<Token, Token>> renamings;
};

struct RewardText {
  std::optional<std::string> action;  // None for a state reward.
  Expr guard;
  Expr value;
};

struct Rewards {
  std::string name;
  Span span;
  std::vector<RewardText> items;
};

struct PropertyText {
  std::string name;
  Expr formula;
  Span span;
  std::optional<Diagnostic> mistake;  // Then it has no formula. It is reported when the property is compiled.
};

struct SystemText {
  std::optional<Token> name;
  /// Names of modules and Strings for other systems, under the forms "||", "|||", "|[]|" (two parts, then actions),
  /// "/" (a part, then actions) and "<-" (a part, then pairs of old and new actions).
  Expr parts;
};

/// A model together with its properties.
struct File {
  std::optional<Token> type;
  std::vector<Definition> constants;
  std::vector<Definition> formulas;
  std::vector<Definition> labels;
  std::vector<VariableDeclaration> globals;
  std::vector<Module> modules;
  std::vector<Rewards> rewards;
  std::optional<Expr> initial;
  std::vector<Update> initial_distribution;
  std::vector<SystemText> systems;
  std::vector<PropertyText> properties;
  std::vector<Symbol> symbols;

  /// As in PRISM, a model with no type is an MDP.
  bool has_choices() const { return !type || type->text == "mdp" || type->text == "nondeterministic"; }
};

}  // namespace piecewise::prism
