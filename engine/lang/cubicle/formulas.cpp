#include "lang/cubicle/formulas.hpp"

namespace piecewise::cubicle {

using rules::Op;
using symbolic::kBool;
using symbolic::kInt;
using symbolic::kReal;

Formulas::Formulas(const File& file, rules::Terms& terms, rules::System& system, Budget& budget)
    : proc(terms.uninterpreted_sort("proc")),
      terms_(terms),
      system_(system),
      budget_(budget),
      globals_{{"True", rules::kTrue}, {"False", rules::kFalse}, {"true", rules::kTrue}, {"false", rules::kFalse}} {
  for (const Formula& predicate : file.predicates) predicates_.emplace(predicate.name.text, &predicate);
}

void Formulas::declare(const Token& name, Term term) {
  if (!globals_.emplace(name.text, term).second)
    fail(name.span, name.text + " is declared twice", "give one of them another name");
  declared_.insert(term);
}

std::string Formulas::sort_text(Sort sort) const {
  if (terms_.info(sort).kind == symbolic::SortKind::Function) return "a whole array";
  return sort == kBool ? "bool" : sort == kInt ? "int" : sort == kReal ? "real" : terms_.info(sort).name;
}

Term Formulas::converted(Term term, Sort sort, Span span) {
  if (terms_.sort(term) == sort) return term;
  if (sort == kReal && terms_.sort(term) == kInt && terms_.is_constant(term))
    return terms_.constant(kReal, terms_.value(term));
  fail(span, fmt::format("expected {}, but found {}", sort_text(sort), sort_text(terms_.sort(term))),
       "check the declared types; an array needs its index, as in A[i]");
}

Term Formulas::term(const Expr& expr, const Locals& locals, Sort sort) {
  return converted(term(expr, locals), sort, expr.span);
}

Term Formulas::variable(const Expr& name) const {
  const auto found = globals_.find(name.text);
  if (found != globals_.end()) return found->second;
  fail(name.span, name.text + " is not declared",
       did_you_mean(name.text, keys_of(globals_), "declare it with var or array, or list it as a parameter"));
}

Term Formulas::named(const Expr& expr, const Locals& locals) {
  const auto local = locals.names.find(expr.text);
  const Term found = local != locals.names.end() ? local->second : variable(expr);
  if (terms_.kind(found) == symbolic::SortKind::Function)
    fail(expr.span, expr.text + " is an array", fmt::format("give it an index, as in {}[i]", expr.text));
  return found;
}

Term Formulas::term(const Expr& expr, const Locals& locals) {
  const Nested nested(depth_, expr.span);
  budget_.tick(3);
  if (open_calls_ > 0 && ++written_out_ > 2 * limits::kExpansion)
    fail(expr.span, "with its predicates written out, the model is too large", "use fewer nested predicates");
  if (expr.kind == Expr::Kind::Name) return named(expr, locals);
  if (expr.kind == Expr::Kind::Infix) return infix(expr, locals);
  if (expr.kind == Expr::Kind::Integer || expr.kind == Expr::Kind::Real) {
    const std::optional<symbolic::Number> number = symbolic::Number::parse(expr.text);
    if (!number) fail(expr.span, "this number is too large", "use a smaller exponent");
    return terms_.constant(expr.kind == Expr::Kind::Integer ? kInt : kReal, *number);
  }
  if (expr.text == "not") return terms_.negation(formula(expr.args[0], locals));
  if (expr.text == "-") {
    const Term operand = term(expr.args[0], locals);
    return terms_.minus(terms_.sort(operand) == kReal ? operand : converted(operand, kInt, expr.span));
  }
  if (expr.text == "at") return element(expr, locals);
  if (expr.text == "#") return process(expr);
  if (expr.text == "call") return call(expr, locals);
  if (expr.text != "if") return quantified(expr, locals);
  const Term condition = formula(expr.args[0], locals);
  const Term then = term(expr.args[1], locals);
  return terms_.ite(condition, then, term(expr.args[2], locals, terms_.sort(then)));
}

Term Formulas::infix(const Expr& expr, const Locals& locals) {
  const std::string& sign = expr.text;
  if (sign == "&&" || sign == "||" || sign == "=>" || sign == "<=>") {
    std::vector<Term> parts;
    for (const Expr& arg : expr.args) parts.push_back(formula(arg, locals));
    if (sign == "=>") return terms_.implies(parts[0], parts[1]);
    return terms_.make(sign == "&&" ? Op::And : sign == "||" ? Op::Or : Op::Equal, parts);
  }
  Term left = term(expr.args[0], locals);
  Term right = term(expr.args[1], locals);
  if (terms_.sort(right) == kReal) left = converted(left, kReal, expr.args[0].span);
  right = converted(right, terms_.sort(left), expr.args[1].span);
  if (sign == "=" || sign == "<>") return sign == "=" ? terms_.equal(left, right) : terms_.differ(left, right);
  const bool compares = sign[0] == '<' || sign[0] == '>';
  if (compares && terms_.sort(left) == proc)
    system_.is_ordered = true;
  else if (terms_.sort(left) != kReal)
    converted(left, kInt, expr.args[0].span);
  if (!compares) return terms_.make(sign == "+" ? Op::Add : sign == "-" ? Op::Sub : Op::Mul, {left, right});
  if (sign[0] == '>') std::swap(left, right);
  return sign.size() == 1 ? terms_.less(left, right) : terms_.at_most(left, right);
}

Term Formulas::element(const Expr& expr, const Locals& locals) {
  const Term array = variable(expr.args[0]);
  const std::size_t parts = terms_.info(terms_.sort(array)).parts.size();
  if (parts != expr.args.size())
    fail(expr.span,
         fmt::format("{} takes {}", expr.args[0].text, counted(parts == 0 ? 0 : parts - 1, "index", "indices")),
         "compare with its declaration");
  std::vector<Term> indices;
  for (std::size_t at = 1; at < expr.args.size(); ++at) {
    indices.push_back(term(expr.args[at], locals, proc));
    const bool is_process = terms_.is_constant(indices.back()) ||
                            (terms_.op(indices.back()) == Op::Variable && !declared_.contains(indices.back()));
    if (!is_process)
      fail(expr.args[at].span, "an index must be a parameter or a quantified variable",
           "add a parameter j, and require that it equals this");
  }
  return rules::read(terms_, array, indices);
}

Term Formulas::process(const Expr& expr) {
  const std::int64_t number = symbolic::Number::parse(expr.args[0].text)->as_int64().value_or(0);
  if (number < 1 || number > system_.fixed_size)
    fail(expr.span, "there is no process #" + expr.args[0].text, "declare number_procs N first, and use #1 to #N");
  system_.least_size = std::max<std::uint32_t>(system_.least_size, number);
  return rules::element(terms_, proc, number - 1);
}

/// As in Cubicle, a name means the last predicate of that name that ends before it.
const Formula& Formulas::definition_of(const Expr& name) const {
  const auto [first, end] = predicates_.equal_range(name.text);
  const Formula* found = first->second;
  for (auto entry = first; entry != end; ++entry) {
    if (entry->second->span.end <= name.span.begin) found = entry->second;
  }
  return *found;
}

Term Formulas::call(const Expr& expr, const Locals& locals) {
  const Expr& name = expr.args[0];
  if (!predicates_.contains(name.text)) {
    fail(name.span, "there is no predicate " + name.text,
         did_you_mean(name.text, keys_of(predicates_), "an array takes square brackets"));
  }
  const Formula& predicate = definition_of(name);
  if (predicate.parameters.size() + 1 != expr.args.size())
    fail(expr.span, fmt::format("{} takes {}", name.text, counted(predicate.parameters.size(), "argument")),
         "compare with its declaration");
  Locals inner{.parameters = locals.parameters};
  for (std::size_t at = 1; at < expr.args.size(); ++at)
    inner.names[predicate.parameters[at - 1].text] = term(expr.args[at], locals);
  const Nested inside(open_calls_, expr.span);
  return formula(predicate.body, inner);
}

Term Formulas::quantified(const Expr& expr, Locals locals) {
  std::vector<Term> variables;
  std::vector<Term> range;
  for (std::size_t at = 0; at + 1 < expr.args.size(); ++at) {
    const bool is_distinct = expr.args[at].is_form("distinct");
    const std::string& name = (is_distinct ? expr.args[at].args[0] : expr.args[at]).text;
    const Term variable = locals.names[name] = terms_.variable(name, proc);
    for (const Term other : is_distinct ? variables : std::vector<Term>{})
      range.push_back(terms_.differ(variable, other));
    for (const Term other : expr.text.ends_with("_other") ? locals.parameters : std::vector<Term>{})
      range.push_back(terms_.differ(variable, other));
    variables.push_back(variable);
    if (range.size() > limits::kExpansion)
      fail(expr.span, "this quantifier has too many variables to keep distinct", "use fewer");
  }
  const Term body = formula(expr.args.back(), locals);
  if (expr.text.starts_with("exists"))
    return terms_.quantify(Op::Exists, variables, terms_.both(terms_.all(range), body));
  return terms_.quantify(Op::Forall, variables, terms_.implies(terms_.all(range), body));
}

}  // namespace piecewise::cubicle
