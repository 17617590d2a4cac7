#include "lang/lustre/node_compiler.hpp"

#include <utility>

#include "lang/lustre/contracts.hpp"
#include "lang/lustre/equations.hpp"
#include "lang/lustre/operators.hpp"
#include "model/reactive/tasks.hpp"

namespace piecewise::lustre {
namespace {

class NodeCompiler {
 public:
  NodeCompiler(Compiler& compiler, const Node& node)
      : compiler_(compiler),
        node_(node),
        builder_(compiler, node),
        module_(builder_.module),
        lowering_(compiler, &builder_),
        interface_(compiler.scopes.emplace_back(Scope{&compiler.globals})) {}

  Signature run(const Statics& statics) {
    declare_interface(statics);
    signature_.has_modes = add_contract(compiler_, builder_, lowering_, interface_).has_value();
    add_body();
    return finish();
  }

  std::size_t run_without_body() {
    declare_interface({});
    const std::optional<reactive::Clause> coverage = add_contract(compiler_, builder_, lowering_, interface_);
    module_.is_imported = false;
    module_.is_bare_contract = true;
    for (reactive::Clause& clause : std::exchange(module_.clauses, {})) {
      if (clause.role == ClauseRole::Guarantee || clause.role == ClauseRole::Check)
        module_.asserts.push_back({clause.formula, clause.span, module_.outputs});
      else if (clause.role == ClauseRole::Assumption || node_.is_imported)  // A body's modes are reached by the body.
        module_.clauses.push_back(std::move(clause));
    }
    module_.clauses.push_back(*coverage);
    return finish().module;
  }

 private:
  using SignalRole = reactive::Signal::Role;
  using ClauseRole = reactive::Clause::Role;

  Signature finish() {
    lowering_.finish();
    add_history();
    for (const Span& span : lowering_.unguarded)
      compiler_.diagnostics.warning(span, "this pre may be any value at the first instant",
                                    "give it a first value, as in 0 -> pre x");
    check_causality();
    signature_.module = compiler_.program.modules.size();
    signature_.depth = builder_.depth;
    signature_.has_unguarded_pre = !lowering_.unguarded.empty();
    compiler_.program.modules.push_back(std::move(module_));
    return signature_;
  }

  Value add_stream(const Declaration& declared, SignalRole role, Scope& scope) {
    const bool is_constant = declared.is_const && role == SignalRole::Input;
    return builder_.add(declared.name.text, lowering_.type(*declared.type, scope), role, declared.name.span,
                        is_constant);
  }

  void declare_stream(const Declaration& declared, const Value& stream, Scope& scope) {
    const Term clock = declared.clock ? lowering_.sampled_clock(*declared.clock, {&scope}) : kTrue;
    scope.declare(declared.name, {.value = stream, .clock = declared.is_const ? kNoTerm : clock});
  }

  void add_all_bounds(const std::vector<Declaration>& list, Scope& scope, ClauseRole role) {
    for (const Declaration& declared : list) {
      const Term clock = declared.clock ? scope.names.at(declared.name.text).clock : kTrue;
      const Value stream = lowering_.value(make_leaf(declared.name), {.scope = &scope, .clock = clock});
      if (!declared.is_const || role == ClauseRole::Assumption)
        add_bounds(builder_, lowering_, declared.name, stream, role, declared.is_const ? kTrue : clock);
    }
  }

  void declare_interface(const Statics& statics) {
    interface_.types = statics.types.empty() ? abstract_types(node_.type_parameters) : statics.types;
    for (const Declaration& input : node_.inputs) {
      Value stream = add_stream(input, SignalRole::Input, interface_);
      signature_.inputs.push_back(stream.type);
      module_.inputs.insert(module_.inputs.end(), stream.scalars.begin(), stream.scalars.end());
      if (statics.inputs.contains(input.name.text) && stream.type.kind == Type::Kind::Int)
        stream.scalars = statics.inputs.at(input.name.text);
      declare_stream(input, stream, interface_);
    }
    for (const Declaration& output : node_.outputs) {
      const Value stream = add_stream(output, SignalRole::Output, interface_);
      signature_.outputs.push_back(stream.type);
      module_.outputs.insert(module_.outputs.end(), stream.scalars.begin(), stream.scalars.end());
      declare_stream(output, stream, interface_);
    }
    add_all_bounds(node_.inputs, interface_, ClauseRole::Assumption);
    add_all_bounds(node_.outputs, interface_, ClauseRole::Guarantee);
  }

  void add_body() {
    Scope& scope = compiler_.scopes.emplace_back(interface_);
    for (const Declaration& local : node_.locals) {
      if (local.is_const) scope.declare(local.name, {.pending = &local});
    }
    for (const Declaration& local : node_.locals) {
      if (!local.is_const) declare_stream(local, add_stream(local, SignalRole::Local, scope), scope);
    }
    add_all_bounds(node_.locals, scope, ClauseRole::Check);
    define_streams(compiler_, builder_, lowering_, scope);
    for (const Statement& statement : node_.body) {
      if (statement.kind == Statement::Kind::Assert)
        module_.asserts.push_back({lowering_.formula(statement.value, {&scope}), statement.span});
      if (statement.kind == Statement::Kind::Check) add_check(statement, scope);
      if (statement.kind == Statement::Kind::Reachable) add_reachable(statement, scope);
    }
  }

  void add_reachable(const Statement& check, Scope& scope) {
    Terms& terms = compiler_.terms;
    std::string name = clause_name(compiler_.sources, check.name, check.value);
    const auto number = [&](const Expr& bound) { return lowering_.value(bound, {&scope}).term(); };
    Term goal = lowering_.formula(check.value, {&scope});
    if (check.from) goal = terms.both(goal, terms.at_most(number(*check.from), lowering_.instant(check.span)));
    if (check.within) goal = terms.both(goal, terms.at_most(lowering_.instant(check.span), number(*check.within)));
    if (check.name.empty() && check.from) name += " from " + check.from->text;
    if (check.name.empty() && check.within) name += " within " + check.within->text;
    module_.clauses.push_back({ClauseRole::Situation, terms.negation(goal), name, check.span});
  }

  void add_check(const Statement& check, Scope& scope) {
    Terms& terms = compiler_.terms;
    const Sources& sources = compiler_.sources;
    const Term guard = check.provided ? lowering_.formula(*check.provided, {&scope}) : kTrue;
    module_.clauses.push_back(
        lowering_.clause(check.value, guard, check.provided ? check.provided->span : Span{}, {&scope})
            .named(ClauseRole::Check, clause_name(sources, check.name, check.value), check.span));
    if (!check.provided) return;
    module_.clauses.push_back({ClauseRole::Situation, terms.negation(guard),
                               "provided " + clause_name(sources, "", *check.provided), check.provided->span});
  }

  /// held = true -> pre (held and all assumptions)
  void add_history() {
    Terms& terms = compiler_.terms;
    std::vector<Term> parts;
    for (const reactive::Clause& clause : module_.clauses) {
      if (clause.role == ClauseRole::Assumption) parts.push_back(clause.formula);
    }
    if (terms.all(parts) == kTrue) return;
    const Value held = builder_.add("assumed so far", {Type::Kind::Bool}, SignalRole::Hidden, {});
    module_.held = held.term();
    parts.insert(parts.begin(), held.term());
    builder_.define(
        held, boolean_value(terms.either(module_.first, builder_.delayed(boolean_value(terms.all(parts))).term())), {});
  }

  [[noreturn]] void fail_cycle(const std::vector<Term>& cycle) const {
    Names names;
    for (const Term variable : cycle) names.push_back(compiler_.terms.name(variable));
    names.push_back(names[0]);
    if (names.size() > kLongestCycleShown) {
      names.erase(names.begin() + kLongestCycleShown - 1, names.end() - 1);
      names[kLongestCycleShown - 2] = "...";
    }
    fail(builder_.signal_of(cycle[0])->span,
         fmt::format("{} depends on itself at the same instant: {}", names[0], join(names, " needs ")),
         "break the cycle with a delay, as in 0 -> pre x");
  }

  void check_causality() {
    const reactive::Tasks tasks(compiler_.terms, compiler_.program, module_, compiler_.budget);
    if (const std::vector<Term> cycle = tasks.cycle(); !cycle.empty()) fail_cycle(cycle);
    std::map<Term, std::size_t> inputs;
    for (const Term input : module_.inputs) inputs.emplace(input, inputs.size());
    for (const Term output : module_.outputs) {
      std::vector<std::size_t>& reads = module_.reads_now.emplace_back();
      const std::set<Term> reached =
          node_.is_imported ? std::set(module_.inputs.begin(), module_.inputs.end()) : tasks.reached_from(output);
      compiler_.budget.tick(reached.size());
      for (const Term variable : reached) {
        if (inputs.contains(variable)) reads.push_back(inputs[variable]);
      }
    }
    for (const reactive::Clause& clause : module_.clauses) {
      if (clause.role == ClauseRole::Assumption) check_assumption(clause, tasks);
    }
  }

  void check_assumption(const reactive::Clause& clause, const reactive::Tasks& tasks) const {
    for (const Term variable : tasks.reached_from(clause.formula)) {
      const reactive::Signal* signal = builder_.signal_of(variable);
      if (signal == nullptr || signal->role != SignalRole::Output) continue;
      fail(clause.span, "this assumption reads the present value of the output " + compiler_.terms.name(variable),
           "an assumption may read an output only under pre");
    }
  }

  static constexpr std::size_t kLongestCycleShown = 20;

  Compiler& compiler_;
  const Node& node_;
  ModuleBuilder builder_;
  reactive::Module& module_;
  Lowering lowering_;
  Scope& interface_;
  Signature signature_;
};

}  // namespace

Signature compile_node(Compiler& compiler, const Node& node, const Statics& statics) {
  return NodeCompiler(compiler, node).run(statics);
}

std::size_t compile_bare_contract(Compiler& compiler, const Node& node) {
  return NodeCompiler(compiler, node).run_without_body();
}

}  // namespace piecewise::lustre
