#pragma once

#include <deque>
#include <set>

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

/// The values of a node's `const` inputs, by name.
using FixedInputs = std::map<std::string, std::vector<Term>>;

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
  Type type_named(const Expr& name);
  /// A node is compiled once, or, where its types depend on its `const` inputs, once for each value of those.
  const Signature& signature_of(const Node& node, const FixedInputs& fixed, Span use);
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

  void declare_globals();
  void choose_tops(const std::string& target);

  const File& file_;
  std::map<std::string, std::string> overrides_;
  std::map<std::string, NamedType> types_;
  std::map<std::string, const Node*> nodes_;
  std::map<std::pair<const Node*, FixedInputs>, Signature> signatures_;
  std::set<const Node*> busy_;
  std::set<const Node*> called_;
  std::map<const Node*, Diagnostic> failed_;
};

/// Whether the type of one of a node's variables names this input.
bool types_mention(const Node& node, const std::string& input);

}  // namespace piecewise::lustre
