#pragma once

#include <deque>
#include <set>
#include <tuple>

#include "base/budget.hpp"
#include "lang/lustre/types.hpp"

namespace piecewise::lustre {

/// What a caller needs to know of a compiled node.
struct Signature {
  std::size_t module = 0;
  std::vector<Type> inputs;
  std::vector<Type> outputs;
  std::size_t depth = 1;  // Of the calls below it.
  bool has_unguarded_pre = false;
  bool has_modes = false;
};

/// What a call settles before its node can be compiled.
struct Statics {
  std::map<std::string, std::vector<Term>> inputs;  // The values of the `const` inputs that its types name.
  TypeArguments types;                              // A parameter that is left out stands for any type.
};

/// Turns a file into a program of modules. It holds what is global; `Lowering` does the expressions, and
/// `compile_node` the rest.
class Compiler {
 public:
  Compiler(const File& file, const Sources& sources, Terms& terms, Diagnostics& diagnostics, Budget& budget);

  /// `target` names the node to check, or is empty. `overrides` give constants new values. The program is complete only
  /// if no error was reported.
  void compile(const std::string& target, const std::map<std::string, std::string>& overrides);

  const Node& node_named(const Expr& name) const;
  const Node& contract_named(const Token& name) const;
  /// `user` is where its type arguments are read.
  Type type_named(const Expr& name, Scope& user);
  /// A node is compiled once, or, where its types depend on a call, once for each choice of them.
  const Signature& signature_of(const Node& node, const Statics& statics, Span use);
  const std::string* override_of(const Declaration& constant) const;

  const Sources& sources;
  Terms& terms;
  Diagnostics& diagnostics;
  Budget& budget;
  reactive::Program program;
  Scope globals;
  std::deque<Scope> scopes;  // Types refer to these, so they last.
  std::set<Term> constant_variables;
  std::size_t depth = 0;

 private:
  struct NamedType {
    const Declaration* declaration = nullptr;
    std::optional<Type> type;
    bool is_busy = false;
    std::optional<Diagnostic> mistake;  // Its users repeat this one, and add no noise.
  };

  Type instance_of(NamedType& generic, const TypeArguments& arguments, Span use);
  void declare_globals();
  void choose_tops(const std::string& target);

  const File& file_;
  std::map<std::string, std::string> overrides_;
  std::map<std::string, NamedType> types_;
  std::map<std::string, const Node*> nodes_;
  std::map<std::tuple<const Node*, decltype(Statics::inputs), Names>, Signature> signatures_;
  std::set<const Node*> busy_;
  std::set<const Node*> called_;
  std::map<const Node*, Diagnostic> failed_;
};

/// A type of its own for each parameter.
TypeArguments abstract_types(const std::vector<Token>& parameters);

/// Whether the type of one of a node's variables names this input.
bool types_mention(const Node& node, const std::string& input);

}  // namespace piecewise::lustre
