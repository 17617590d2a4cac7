#include "lang/lustre/compiler.hpp"

#include <utility>

#include "lang/lustre/lowering.hpp"
#include "lang/lustre/node_compiler.hpp"

namespace piecewise::lustre {
namespace {

[[noreturn]] void fail_unknown(const char* kind, const std::string& name, Span span, const Names& known) {
  fail(span, fmt::format("there is no {} named {}", kind, name),
       did_you_mean(name, known, known.empty() ? "define it" : "the file has " + in_words(known)));
}

}  // namespace

TypeArguments abstract_types(const std::vector<Token>& parameters) {
  TypeArguments types;
  for (const Token& name : parameters) types[name.text] = {.kind = Type::Kind::Abstract, .name = name.text};
  return types;
}

bool types_mention(const Node& node, const std::string& input) {
  for (const auto* list : {&node.inputs, &node.outputs, &node.locals}) {
    for (const Declaration& declared : *list) {
      if (declared.type && mentions(*declared.type, input)) return true;
    }
  }
  return false;
}

Compiler::Compiler(const File& file, const Sources& sources, Terms& terms, Diagnostics& diagnostics, Budget& budget)
    : sources(sources), terms(terms), diagnostics(diagnostics), budget(budget), file_(file) {}

void Compiler::compile(const std::string& target, const std::map<std::string, std::string>& overrides) {
  overrides_ = overrides;
  declare_globals();
  Lowering outside(*this, nullptr);
  for (const Declaration& type : file_.types) {
    diagnostics.attempt([&] {
      if (type.type_parameters.empty())
        type_named(make_leaf(type.name), globals);
      else
        instance_of(types_.at(type.name.text), abstract_types(type.type_parameters), type.name.span);
    });
  }
  for (const Declaration& constant : file_.constants) {
    if (!diagnostics.has_errors()) diagnostics.attempt([&] { outside.value(make_leaf(constant.name), {&globals}); });
  }
  if (diagnostics.has_errors()) return;
  // A node whose types depend on a call is left to its callers, unless it has none.
  const auto is_generic = [](const Node& node) {
    return !node.type_parameters.empty() ||
           std::any_of(node.inputs.begin(), node.inputs.end(), [&](const Declaration& input) {
             return input.is_const && types_mention(node, input.name.text);
           });
  };
  for (const bool generic : {false, true}) {
    for (const Node& node : file_.nodes) {
      if (is_generic(node) == generic && !called_.contains(&node))
        diagnostics.attempt([&] { signature_of(node, {}, {}); });
    }
  }
  if (!diagnostics.has_errors()) choose_tops(target);
}

void Compiler::declare_globals() {
  const auto twice = [](const Token& name) {
    fail(name.span, fmt::format("{} is defined twice", name.text), "give one of them another name");
  };
  for (const Node& node : file_.nodes) {
    if (!nodes_.emplace(node.name.text, &node).second) twice(node.name);
  }
  Names settable;
  for (const Declaration& constant : file_.constants) {
    globals.declare(constant.name, {.pending = &constant});
    settable.push_back(constant.name.text);
  }
  for (const std::string& name : keys_of(overrides_)) {
    if (!contains(settable, name)) fail_unknown("constant", name, {}, settable);
  }
  for (const Declaration& type : file_.types) {
    if (!types_.emplace(type.name.text, NamedType{&type}).second) twice(type.name);
    if (!type.type || !type.type->is_form("enum")) continue;
    const auto labels = std::make_shared<Names>();
    for (const Expr& member : type.type->args) labels->push_back(member.text);
    Type made{.kind = Type::Kind::Enum, .name = type.name.text, .shared_labels = labels};
    std::int64_t number = 0;
    for (const Expr& member : type.type->args) {
      budget.tick(5);
      globals.declare({TokenKind::Name, member.text, member.span}, {Value{made, {terms.integer(number++)}}});
    }
    types_[type.name.text].type = std::move(made);
  }
}

void Compiler::choose_tops(const std::string& target) {
  if (file_.nodes.empty())
    fail({}, "the model defines no node", "write one, such as: node id(x: int) returns (y: int); let y = x; tel");
  if (!target.empty() && !nodes_.contains(target)) fail_unknown("node", target, {}, keys_of(nodes_));
  const bool has_main =
      std::any_of(file_.nodes.begin(), file_.nodes.end(), [](const Node& node) { return node.is_main; });
  for (const Node& node : file_.nodes) {
    const bool is_top = !target.empty() ? node.name.text == target : has_main ? node.is_main : !called_.contains(&node);
    if (!is_top) continue;
    const Signature& signature = signature_of(node, {}, {});
    if (!node.is_imported) program.tops.push_back(signature.module);
    if (signature.has_modes) program.bare_contracts.push_back(compile_bare_contract(*this, node));
  }
  if (program.tops.empty()) program.tops = program.bare_contracts;
  if (program.tops.empty())
    fail({}, "only imported nodes are left to check", "write a node with a body that calls them");
}

const Node& Compiler::node_named(const Expr& name) const {
  const auto found = nodes_.find(name.text);
  if (found == nodes_.end()) fail_unknown("node", name.text, name.span, keys_of(nodes_));
  return *found->second;
}

const Node& Compiler::contract_named(const Token& name) const {
  Names known;
  for (const Node& contract : file_.contracts) {
    if (contract.name.text == name.text) return contract;
    known.push_back(contract.name.text);
  }
  fail_unknown("contract", name.text, name.span, known);
}

Type Compiler::instance_of(NamedType& generic, const TypeArguments& arguments, Span use) {
  const Declaration& declared = *generic.declaration;
  if (generic.mistake) throw InputError{*generic.mistake};
  if (std::exchange(generic.is_busy, true))
    fail(use, fmt::format("the type {} is defined by itself", declared.name.text), "a type cannot be recursive");
  Type made{.kind = Type::Kind::Abstract, .name = declared.name.text};
  try {
    Scope& scope = arguments.empty() ? globals : scopes.emplace_back(Scope{.outer = &globals, .types = arguments});
    if (declared.type) made = Lowering(*this, nullptr).type(*declared.type, scope);
  } catch (const InputError& error) {
    generic.mistake = error.diagnostic;
    throw;
  }
  generic.is_busy = false;
  if (made.kind == Type::Kind::Record && arguments.empty()) made.name = declared.name.text;
  return made;
}

Type Compiler::type_named(const Expr& name, Scope& user) {
  const auto found = types_.find(name.text);
  if (found == types_.end()) {
    Names known = keys_of(types_);
    known.insert(known.end(), {"int", "real", "bool"});
    fail_unknown("type", name.text, name.span, known);
  }
  NamedType& named = found->second;
  const TypeArguments arguments =
      Lowering(*this, nullptr).type_arguments(name.args, named.declaration->type_parameters, user, name.span);
  if (!arguments.empty()) return instance_of(named, arguments, name.span);
  if (!named.type) named.type = instance_of(named, {}, name.span);
  return *named.type;
}

const Signature& Compiler::signature_of(const Node& node, const Statics& statics, Span use) {
  Names types;
  for (const auto& entry : statics.types) types.push_back(entry.second.key());
  const std::tuple key(&node, statics.inputs, types);
  if (use.known()) called_.insert(&node);
  if (const auto found = signatures_.find(key); found != signatures_.end()) return found->second;
  if (const auto found = failed_.find(&node); found != failed_.end()) throw InputError{found->second};
  if (!busy_.insert(&node).second)
    fail(use, fmt::format("{} calls itself", node.name.text), "a node cannot be recursive; feed a value back with pre");
  const Nested nested(depth, use);
  try {
    Signature made = compile_node(*this, node, statics);
    busy_.erase(&node);
    return signatures_[key] = std::move(made);
  } catch (const InputError& error) {
    failed_[&node] = error.diagnostic;  // Its callers repeat this one, and add no noise.
    throw;
  }
}

const std::string* Compiler::override_of(const Declaration& constant) const {
  const auto found = overrides_.find(constant.name.text);
  return found != overrides_.end() && globals.names.at(constant.name.text).pending == &constant ? &found->second
                                                                                                : nullptr;
}

}  // namespace piecewise::lustre
