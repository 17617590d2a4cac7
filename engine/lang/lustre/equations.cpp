#include "lang/lustre/equations.hpp"

#include "lang/lustre/elements.hpp"
#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {
namespace {

class Equations {
 public:
  Equations(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, Scope& scope)
      : compiler_(compiler), builder_(builder), lowering_(lowering), scope_(scope) {}

  void run() {
    Assignments all;
    for (const Statement& statement : builder_.node.body) {
      if (statement.kind == Statement::Kind::Frame)
        add(all, frame(statement));
      else if (statement.kind == Statement::Kind::Equation || statement.kind == Statement::Kind::If)
        add(all, assignments(statement));
    }
    for (const auto& [name, assigned] : all) builder_.define(variable(name), assigned.value, assigned.span);
    for (const auto* list : {&builder_.node.outputs, &builder_.node.locals}) {
      for (const Declaration& declared : *list) {
        if (declared.is_const || builder_.node.is_imported || all.contains(declared.name.text)) continue;
        compiler_.diagnostics.warning(declared.name.span,
                                      declared.name.text + " has no equation, so it may be any value",
                                      "define it between let and tel");
      }
    }
  }

 private:
  struct Assignment {
    Value value;
    Span span;
  };
  using Assignments = std::map<std::string, Assignment>;

  const Value& variable(const std::string& name) const { return *scope_.names.at(name).value; }

  static void add(Assignments& into, Assignments more) {
    into.merge(more);
    if (!more.empty())
      fail(more.begin()->second.span, more.begin()->first + " is defined twice",
           "a stream has one equation; choose with if ... then ... else");
  }

  /// The name of a target, which must be an output or a local.
  const std::string& name_of(const Expr& target) {
    if (target.is_form("index")) return name_of(target.args[0]);
    const Value named = lowering_.value(target, {.scope = &scope_, .clock = kNoTerm});
    const reactive::Signal* signal = named.scalars.empty() ? nullptr : builder_.signal_of(named.term());
    const bool is_stream =
        signal ? signal->role != reactive::Signal::Role::Input && !signal->is_constant : named.scalars.empty();
    if (!is_stream || !scope_.names.contains(target.text))
      fail(target.span, target.text + " is an input or a constant, so it cannot be defined",
           "define an output, or a local declared after var");
    return target.text;
  }

  Term clock_of(const Expr& target) { return scope_.names.at(name_of(target)).clock; }

  void expect_base_clock(const std::vector<Expr>& targets) {
    for (const Expr& target : targets) {
      if (clock_of(target) != kTrue)
        fail(target.span, "a stream with a clock is not supported in a block", "define it by an equation of its own");
    }
  }

  Assignments block(const std::vector<Statement>& statements) {
    Assignments all;
    for (const Statement& statement : statements) {
      expect_base_clock(statement.targets);
      add(all, assignments(statement));
    }
    return all;
  }

  Assignments assignments(const Statement& statement) {
    if (statement.kind == Statement::Kind::If) return branches(statement);
    if (statement.kind != Statement::Kind::Equation)
      fail(statement.span, "only equations and if blocks can stand inside a block",
           "move this to the top level of the node");
    return equation(statement);
  }

  /// Whether a frame gives the first value of all that the statement defines, so that its own are never used.
  bool is_initialised(const Statement& statement) {
    const auto has_value = [&](const Expr& target) { return initial_.contains(name_of(target)); };
    const auto all_have = [&](const std::vector<Statement>& block) {
      return std::all_of(block.begin(), block.end(), [&](const Statement& each) { return is_initialised(each); });
    };
    return !initial_.empty() && std::all_of(statement.targets.begin(), statement.targets.end(), has_value) &&
           all_have(statement.first) && all_have(statement.second);
  }

  Place place_of(const Statement& statement) { return {.scope = &scope_, .is_guarded = is_initialised(statement)}; }

  Assignments equation(const Statement& statement) {
    const std::vector<Expr>& targets = statement.targets;
    Place place = place_of(statement);
    if (!targets.empty()) place.clock = clock_of(targets[0]);
    const bool has_indices =
        std::any_of(targets.begin(), targets.end(), [](const Expr& each) { return each.is_form("index"); });
    const std::vector<Value> items = has_indices ? std::vector<Value>{} : right_side(lowering_, statement, place);
    Assignments made;
    for (std::size_t at = 0; at < targets.size(); ++at) {
      const std::string& name = name_of(targets[at]);
      if (clock_of(targets[at]) != place.clock)
        fail(targets[at].span, "streams with different clocks in one equation are not supported", "split the equation");
      Value value =
          has_indices ? by_elements(compiler_, builder_, lowering_, statement, at, variable(name), place) : items[at];
      expect_type(value, variable(name).type, statement.value.span);
      // Nothing reads it between its ticks, but a trace shows it.
      if (place.clock != kTrue) value = lowering_.held("last " + name, value, place.clock, value, statement.span);
      add(made, {{name, {value, targets[at].span}}});
    }
    return made;
  }

  /// What a stream is where no equation applies: its last value in a frame, and else any value.
  Value fallback(const std::string& name, Span span) {
    const Value& stream = variable(name);
    if (initial_.contains(name)) return lowering_.arrow(initial_[name].value, builder_.delayed(stream), span);
    if (framed_.contains(name)) return lowering_.previous(stream, *framed_[name], {&scope_});
    compiler_.diagnostics.warning(span, name + " is not defined in every branch, so it may be any value there",
                                  "define it in all branches, or put the block in a frame");
    return builder_.add("undefined " + name, stream.type, reactive::Signal::Role::Hidden, span);
  }

  Assignments branches(const Statement& statement) {
    const Nested nested(compiler_.depth, statement.span);
    const Term condition = lowering_.formula(statement.value, place_of(statement));
    Assignments then = block(statement.first);
    Assignments otherwise = block(statement.second);
    for (const auto& [name, assigned] : otherwise) {
      if (!then.contains(name)) then[name] = {fallback(name, assigned.span), assigned.span};
    }
    for (auto& [name, assigned] : then) {
      const Value other = otherwise.contains(name) ? otherwise[name].value : fallback(name, assigned.span);
      assigned.value = choose(compiler_.terms, condition, assigned.value, other, assigned.span);
    }
    return then;
  }

  /// In Kind 2 2.3 an initial value always is the first one. In 3.0 it is so only where the body gives none.
  void warn_where_versions_differ(const Assignments& body) {
    symbolic::Substitution at_first(compiler_.terms);
    at_first.set(builder_.module.first, kTrue);
    const auto agree = [&](Term left, Term right) { return at_first(left) == at_first(right); };
    Names overridden;
    for (const auto& [name, initial] : initial_) {
      const std::vector<Term>& given = initial.value.scalars;
      if (!std::equal(given.begin(), given.end(), body.at(name).value.scalars.begin(), agree))
        overridden.push_back(name);
    }
    if (overridden.empty()) return;
    compiler_.diagnostics.warning(
        initial_[overridden[0]].span,
        fmt::format(
            "at the first instant the frame's initial value overrides the body for {}, as in Kind 2 2.3; in Kind 2 "
            "3.0 the body comes first",
            in_words(overridden)),
        "for one meaning in both, keep the body from the first instant, as in: if false -> c then ... fi");
  }

  Assignments frame(const Statement& statement) {
    expect_base_clock(statement.targets);
    for (const Expr& target : statement.targets) framed_[name_of(target)] = &target;
    initial_ = block(statement.first);
    for (const auto& [name, assigned] : initial_) {
      if (!framed_.contains(name))
        fail(assigned.span, name + " is not a stream of this frame", "add it to the list after 'frame'");
    }
    Assignments made = block(statement.second);
    for (const auto& [name, target] : framed_) {
      if (!made.contains(name)) made[name] = {fallback(name, target->span), target->span};
    }
    warn_where_versions_differ(made);
    for (const auto& [name, initial] : initial_)
      made[name].value = lowering_.arrow(initial.value, made[name].value, initial.span);
    framed_.clear();
    initial_.clear();
    return made;
  }

  Compiler& compiler_;
  ModuleBuilder& builder_;
  Lowering& lowering_;
  Scope& scope_;
  std::map<std::string, const Expr*> framed_;  // The streams of the frame at hand,
  Assignments initial_;                        // and their first values.
};

}  // namespace

void define_streams(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, Scope& scope) {
  Equations(compiler, builder, lowering, scope).run();
}

}  // namespace piecewise::lustre
