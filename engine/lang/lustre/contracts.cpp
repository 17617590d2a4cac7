#include "lang/lustre/contracts.hpp"

#include <cctype>

#include "lang/lustre/operators.hpp"

namespace piecewise::lustre {
namespace {

class Contracts {
 public:
  Contracts(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering)
      : compiler_(compiler), builder_(builder), lowering_(lowering) {}

  /// Declares all names first, those of imports too, since any clause may use any of them.
  std::optional<reactive::Clause> run(Scope& interface) {
    declare(builder_.node.contract, compiler_.scopes.emplace_back(Scope{&interface}), "");
    for (std::size_t import = 0; import < parts_.size(); ++import) {
      const Part& part = parts_[import];
      for (const ContractItem& item : *part.items) define(item, part, {.scope = part.scope, .import = import});
    }
    if (modes_.empty()) return std::nullopt;
    return reactive::Clause{ClauseRole::Coverage, compiler_.terms.any(modes_), "one mode is active", first_mode_};
  }

 private:
  using Kind = ContractItem::Kind;
  using ClauseRole = reactive::Clause::Role;

  /// The node's own contract, or one import.
  struct Part {
    const std::vector<ContractItem>* items;
    Scope* scope;
    std::string prefix;
    std::map<const ContractItem*, std::vector<Value>> parameters;  // Of each import in it.
  };

  void declare(const std::vector<ContractItem>& items, Scope& scope, const std::string& prefix) {
    if (parts_.size() > limits::kInstances)
      fail(builder_.node.name.span, "this node imports too many contracts", "import each one once");
    Part& part = parts_.emplace_back(Part{&items, &scope, prefix});
    for (const ContractItem& item : items) {
      if (item.kind != Kind::Constant) continue;
      for (const Declaration& constant : item.declared) scope.declare(constant.name, {.pending = &constant});
    }
    for (const ContractItem& item : items) {
      if (item.kind == Kind::Import) part.parameters[&item] = declare_import(item, scope, prefix);
      if (item.kind == Kind::Mode) {
        const Value active = builder_.add("::" + prefix + item.name.text, {Type::Kind::Bool},
                                          reactive::Signal::Role::Local, item.name.span);
        if (!scope.modes.emplace(item.name.text, active.term()).second)
          fail(item.name.span, "this mode is defined twice", "give one of them another name");
      }
      if (item.kind != Kind::Ghost) continue;
      for (const Declaration& ghost : item.declared)
        scope.declare(ghost.name, {builder_.add(prefix + ghost.name.text, lowering_.type(*ghost.type, scope),
                                                reactive::Signal::Role::Local, ghost.name.span)});
    }
  }

  /// Returns what stands for each of the contract's parameters, with the type that it has there.
  std::vector<Value> declare_import(const ContractItem& item, Scope& importer, const std::string& prefix) {
    const Nested nested(compiler_.depth, item.span);
    const Node& contract = compiler_.contract_named(item.name);
    if (!importing_.insert(&contract).second)
      fail(item.name.span, item.name.text + " imports itself", "a contract cannot be recursive");
    if (item.value.args.size() != contract.inputs.size() || item.returned.size() != contract.outputs.size()) {
      fail(item.span,
           fmt::format("{} has {} and {}", item.name.text, counted(contract.inputs.size(), "input"),
                       counted(contract.outputs.size(), "output")),
           "give one argument for each");
    }
    Scope& scope = compiler_.scopes.emplace_back(Scope{&compiler_.globals});
    scope.types = lowering_.type_arguments(item.type_arguments, contract.type_parameters, importer, item.name.span);
    std::vector<Value> streams;
    for (std::size_t at = 0; at < contract.inputs.size() + contract.outputs.size(); ++at) {
      const Declaration& parameter =
          at < contract.inputs.size() ? contract.inputs[at] : contract.outputs[at - contract.inputs.size()];
      if (parameter.clock)
        fail(parameter.clock->span, "a clock on a contract's parameter is not supported",
             "use current in the contract");
      const Type type = lowering_.type(*parameter.type, scope);
      const bool is_fixed = parameter.is_const && at < contract.inputs.size();
      const Value bound = is_fixed ? lowering_.value(item.value.args[at], {&importer})
                                   : builder_.add(parameter.name.text, type, reactive::Signal::Role::Hidden, item.span);
      expect_type(bound, type, item.span);
      if (is_fixed && !lowering_.is_constant(bound))
        fail(item.value.args[at].span, "this argument must be a constant", "remove 'const' from the contract's input");
      scope.declare(parameter.name, {bound});
      streams.push_back({type, bound.scalars});
    }
    declare(contract.contract, scope, prefix + item.name.text + "::");
    for (const auto& [name, active] : scope.modes) importer.modes.emplace(item.name.text + "::" + name, active);
    importing_.erase(&contract);
    return streams;
  }

  void define(const ContractItem& item, const Part& part, const Place& place) {
    if (item.kind == Kind::Assume) add_clause(ClauseRole::Assumption, item, part.prefix, place);
    if (item.kind == Kind::Guarantee) add_clause(ClauseRole::Guarantee, item, part.prefix, place);
    if (item.kind == Kind::Mode) define_mode(item, part, place);
    if (item.kind == Kind::Import) define_parameters(item, part, place);
    std::vector<Value> declared;
    for (const Declaration& each : item.declared) declared.push_back(lowering_.value(make_leaf(each.name), place));
    if (item.kind != Kind::Ghost) return;
    builder_.define(make_list(declared, item.span), lowering_.value(item.value, place), item.value.span);
    for (std::size_t at = 0; at < declared.size(); ++at)
      add_bounds(builder_, lowering_, item.declared[at].name, declared[at], ClauseRole::Check);
  }

  /// The type of a contract's input is an assumption, and that of an output a guarantee.
  void define_parameters(const ContractItem& item, const Part& part, const Place& place) {
    const Node& contract = compiler_.contract_named(item.name);
    const std::vector<Value>& streams = part.parameters.at(&item);
    for (std::size_t at = 0; at < streams.size(); ++at) {
      const bool is_input = at < contract.inputs.size();
      const Declaration& parameter = is_input ? contract.inputs[at] : contract.outputs[at - contract.inputs.size()];
      const Expr& given = is_input ? item.value.args[at] : item.returned[at - contract.inputs.size()];
      Value passed = streams[at];
      if (!is_input || !parameter.is_const) {
        const Value value = lowering_.value(given, place);
        builder_.define(streams[at], value, given.span);
        passed.scalars = value.scalars;
      }
      Token name = parameter.name;
      name.text = part.prefix + item.name.text + "::" + name.text;
      add_bounds(builder_, lowering_, name, passed, is_input ? ClauseRole::Assumption : ClauseRole::Guarantee);
    }
  }

  void define_mode(const ContractItem& mode, const Part& part, const Place& place) {
    if (!first_mode_.known()) first_mode_ = mode.name.span;
    const Term active = part.scope->modes.at(mode.name.text);
    std::vector<Term> required;
    for (const ContractItem& clause : mode.clauses) {
      if (clause.kind == Kind::Require)
        required.push_back(lowering_.formula(clause.value, place));
      else
        add_clause(ClauseRole::Guarantee, clause, part.prefix + mode.name.text + ": ", place, active, mode.name.span);
    }
    builder_.define(boolean_value(active), boolean_value(compiler_.terms.all(required)), mode.span);
    modes_.push_back(active);
    if (required.empty()) return;
    builder_.module.clauses.push_back({ClauseRole::Situation, compiler_.terms.negation(active),
                                       "mode " + part.prefix + mode.name.text, mode.name.span});
  }

  void add_clause(ClauseRole role, const ContractItem& item, const std::string& prefix, const Place& place,
                  Term mode = kTrue, Span mode_span = {}) {
    const std::string name = prefix + clause_name(compiler_.sources, item.name.text, item.value);
    builder_.module.clauses.push_back(
        lowering_.clause(item.value, mode, mode_span, place).named(role, name, item.span));
  }

  Compiler& compiler_;
  ModuleBuilder& builder_;
  Lowering& lowering_;
  std::deque<Part> parts_;
  std::set<const Node*> importing_;
  Span first_mode_;
  std::vector<Term> modes_;
};

}  // namespace

std::optional<reactive::Clause> add_contract(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering,
                                             Scope& interface) {
  return Contracts(compiler, builder, lowering).run(interface);
}

void add_bounds(ModuleBuilder& builder, Lowering& lowering, const Token& name, const Value& stream,
                reactive::Clause::Role role, Term clock) {
  const Term formula = lowering.terms().implies(clock, lowering.bounds(stream));
  if (formula == kTrue) return;
  // A node and the contract that it imports often give a stream the same type.
  if (builder.bounds.emplace(role, formula).second)
    builder.module.clauses.push_back({role, formula, "the range of " + name.text, name.span, true});
}

std::string clause_name(const Sources& sources, const std::string& label, const Expr& formula) {
  constexpr std::size_t kLongestName = 60;
  const std::string_view text = label.empty() ? sources.text(formula.span) : label;
  std::string name;
  for (const char byte : text) {
    if (name.size() >= kLongestName && !is_continuation_byte(byte)) return name + "...";
    const bool is_blank = std::isspace(static_cast<unsigned char>(byte)) != 0;
    if (!is_blank || (!name.empty() && name.back() != ' ')) name += is_blank ? ' ' : byte;
  }
  return name;
}

}  // namespace piecewise::lustre
