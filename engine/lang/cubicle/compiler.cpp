#include "lang/cubicle/compiler.hpp"

#include <algorithm>

#include "lang/cubicle/formulas.hpp"
#include "model/rules/nesting.hpp"

namespace piecewise::cubicle {
namespace {

class Compiler {
 public:
  Compiler(const File& file, rules::Terms& terms, Diagnostics& diagnostics, Budget& budget)
      : file_(file), terms_(terms), diagnostics_(diagnostics), formulas_(file, terms, system_, budget) {}

  rules::System run() {
    system_.index_sorts = {formulas_.proc};
    system_.has_outsiders = true;
    declare_names();
    if (file_.inits.size() > 1) diagnostics_.error(file_.inits[1].span, "a model has one init", "join the two with &&");
    for (const Formula& init : file_.inits) diagnostics_.attempt([&] { system_.init = universal(init); });
    for (const Formula& invariant : file_.invariants) {
      diagnostics_.attempt([&] { system_.axioms.push_back(excluded(invariant)); });
      system_.declared.push_back(invariant.span);
    }
    for (const Formula& unsafe : file_.unsafes) {
      const std::string name =
          file_.unsafes.size() == 1 ? "safety" : fmt::format("safety {}", system_.properties.size() + 1);
      diagnostics_.attempt([&] { system_.properties.push_back(property_of(name, unsafe)); });
    }
    for (const Transition& transition : file_.transitions) diagnostics_.attempt([&] { add_rule(transition); });
    return std::move(system_);
  }

 private:
  void declare_names() {
    constexpr std::int64_t kMostProcesses = 64;
    if (file_.number_procs) {
      const std::int64_t count = symbolic::Number::parse(file_.number_procs->text)->as_int64().value_or(0);
      if (count < 1 || count > kMostProcesses)
        fail(file_.number_procs->span, fmt::format("number_procs must be from 1 to {}", kMostProcesses),
             "leave it out to check every number");
      system_.fixed_size = count;
      system_.least_size = 1;
    }
    std::map<std::string, Sort> sorts{
        {"bool", symbolic::kBool}, {"int", symbolic::kInt}, {"real", symbolic::kReal}, {"proc", formulas_.proc}};
    for (const TypeDeclaration& type : file_.types) {
      Names members;
      for (const Token& member : type.members) members.push_back(member.text);
      const Sort sort =
          members.empty() ? terms_.uninterpreted_sort(type.name.text) : terms_.enum_sort(type.name.text, members);
      if (!sorts.emplace(type.name.text, sort).second)
        fail(type.name.span, fmt::format("the type {} is declared twice", type.name.text),
             "give one of them another name");
      for (std::size_t at = 0; at < members.size(); ++at)
        formulas_.declare(type.members[at], terms_.constant(sort, static_cast<std::int64_t>(at)));
    }
    for (const VariableDeclaration& variable : file_.variables) {
      if (!sorts.contains(variable.type.text))
        fail(variable.type.span, "there is no type " + variable.type.text,
             did_you_mean(variable.type.text, keys_of(sorts), "declare it with type"));
      const Sort sort = sorts[variable.type.text];
      const Term term =
          terms_.variable(variable.name.text,
                          variable.indices.empty()
                              ? sort
                              : terms_.function_sort(std::vector<Sort>(variable.indices.size(), formulas_.proc), sort));
      formulas_.declare(variable.name, term);
      system_.variables.push_back({term, variable.name.span});
      if (variable.is_const) constants_.insert(term);
    }
  }

  /// Rules share their parameters and indices by name, so that rules which read alike have equal terms.
  Locals bind(const std::vector<Token>& names, bool shares) {
    constexpr std::size_t kMostParameters = 10;
    Locals locals;
    for (const Token& name : names) {
      if (locals.parameters.size() == kMostParameters)
        fail(name.span, fmt::format("there may be {} parameters at most", kMostParameters),
             "split this into several steps");
      locals.parameters.push_back(shares ? shared(name.text) : terms_.variable(name.text, formulas_.proc));
      if (!locals.names.emplace(name.text, locals.parameters.back()).second)
        fail(name.span, name.text + " is listed twice", "parameters are distinct processes, with distinct names");
    }
    return locals;
  }

  Term shared(const std::string& name) {
    if (!shared_.contains(name)) shared_[name] = terms_.variable(name, formulas_.proc);
    return shared_[name];
  }

  Term with_distinct(const std::vector<Term>& parameters, Term formula) {
    std::vector<Term> parts = symbolic::flatten(terms_, rules::Op::And, formula);
    for (std::size_t at = 0; at < parameters.size(); ++at) {
      for (std::size_t other = 0; other < at; ++other)
        parts.push_back(terms_.differ(parameters[other], parameters[at]));
    }
    return terms_.all(parts);
  }

  Term universal(const Formula& init) {
    const Locals locals = bind(init.parameters, false);
    return terms_.quantify(rules::Op::Forall, locals.parameters, formulas_.formula(init.body, locals));
  }

  Term excluded(const Formula& bad) {
    const Locals locals = bind(bad.parameters, false);
    return terms_.negation(terms_.quantify(rules::Op::Exists, locals.parameters,
                                           with_distinct(locals.parameters, formulas_.formula(bad.body, locals))));
  }

  /// That A && B never holds says that A implies not B. So the first condition on the state is its premise.
  rules::Property property_of(const std::string& name, const Formula& unsafe) {
    rules::Property property{name, unsafe.span, excluded(unsafe)};
    if (!unsafe.body.is(Expr::Kind::Infix, "&&")) return property;
    const Locals locals = bind(unsafe.parameters, false);
    std::vector<std::pair<Term, Span>> conditions;
    for (const Expr& part : unsafe.body.args) {
      const Term condition = formulas_.formula(part, locals);
      if (!system_.variables_in(terms_, {condition}).empty()) conditions.emplace_back(condition, part.span);
    }
    if (conditions.size() < 2) return property;
    property.premise = terms_.quantify(rules::Op::Exists, locals.parameters, conditions[0].first);
    property.premise_span = conditions[0].second;
    return property;
  }

  std::size_t component_of(const Transition& transition) {
    Token name = file_.components.empty() ? transition.name : Token{.text = "main", .span = transition.name.span};
    const auto is_earlier = [&](const Token& opened) { return opened.span.begin < transition.span.begin; };
    const auto later = std::partition_point(file_.components.begin(), file_.components.end(), is_earlier);
    if (later != file_.components.begin()) name = *(later - 1);
    const auto [entry, is_new] = components_.emplace(name.text, system_.components.size());
    if (is_new) system_.components.push_back({name.text, name.span});
    return entry->second;
  }

  void add_rule(const Transition& transition) {
    Locals locals = bind(transition.parameters, true);
    rules::Rule rule{.name = transition.name.text,
                     .span = transition.span,
                     .parameters = locals.parameters,
                     .origin = system_.rules.size()};
    rule.guard =
        with_distinct(rule.parameters, transition.guard ? formulas_.formula(*transition.guard, locals) : rules::kTrue);
    for (const Assignment& let : transition.lets) locals.names[let.target.text] = formulas_.term(let.value, locals);
    std::set<Term> assigned;
    for (const Assignment& assignment : transition.assignments) {
      rules::Update made = update(assignment, locals, rule);
      if (!assigned.insert(made.variable).second)
        fail(assignment.target.span, terms_.name(made.variable) + " is assigned twice",
             "update it once, with A[j] := case | j = ... : ... | _ : A[j]");
      rule.updates.push_back(std::move(made));
    }
    rule.component = component_of(transition);
    system_.rules.push_back(std::move(rule));
  }

  rules::Update update(const Assignment& assignment, Locals locals, rules::Rule& rule) {
    const Expr& target = assignment.target;
    if (target.is_form("call")) fail(target.span, "an array takes square brackets", "write A[i] := ...");
    rules::Update made{formulas_.variable(target.args.empty() ? target : target.args[0])};
    if (terms_.is_constant(made.variable) || constants_.contains(made.variable))
      fail(target.span, "a constant cannot be assigned", "declare it with var");
    std::vector<Term> matches;  // The place is the one that the target names.
    for (std::size_t at = 1; at < target.args.size(); ++at) {
      const Expr& index = target.args[at];
      const bool is_fresh =
          assignment.value.is_form("case") && index.kind == Expr::Kind::Name && !locals.names.contains(index.text);
      std::string name = is_fresh ? index.text : fmt::format("j{}", at);
      while (locals.names.contains(name) ||
             (!made.indices.empty() && std::count(made.indices.begin(), made.indices.end(), shared(name)) > 0))
        name += "_";
      made.indices.push_back(shared(name));
      if (is_fresh)
        locals.names[name] = made.indices.back();
      else
        matches.push_back(terms_.equal(made.indices.back(), formulas_.term(index, locals, formulas_.proc)));
    }
    const Sort sort = terms_.sort(formulas_.term(target, locals));
    const Term old = rules::read(terms_, made.variable, made.indices);
    if (assignment.value.is_form("any")) rule.choices.push_back(terms_.variable("Any", sort));
    made.value =
        terms_.ite(terms_.all(matches),
                   assignment.value.is_form("any") ? rule.choices.back() : value(assignment.value, locals, old), old);
    return made;
  }

  /// The first branch that matches wins. Where none does, the old value stays.
  Term value(const Expr& expr, const Locals& locals, Term old) {
    if (!expr.is_form("case")) return formulas_.term(expr, locals, terms_.sort(old));
    Term made = old;
    for (std::size_t at = expr.args.size(); at > 0; at -= 2) {
      const Expr& condition = expr.args[at - 2];
      const Term applies = condition.is(Expr::Kind::Name, "_") ? rules::kTrue : formulas_.formula(condition, locals);
      made = terms_.ite(applies, formulas_.term(expr.args[at - 1], locals, terms_.sort(old)), made);
    }
    return made;
  }

  const File& file_;
  rules::Terms& terms_;
  Diagnostics& diagnostics_;
  rules::System system_;
  Formulas formulas_;
  std::set<Term> constants_;
  std::map<std::string, Term> shared_;
  std::map<std::string, std::size_t> components_;
};

}  // namespace

rules::System compile(const File& file, rules::Terms& terms, Diagnostics& diagnostics, Budget& budget) {
  rules::System system = Compiler(file, terms, diagnostics, budget).run();
  rules::check_nesting(terms, system);
  return system;
}

}  // namespace piecewise::cubicle
