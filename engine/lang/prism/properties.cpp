#include "lang/prism/properties.hpp"

namespace piecewise::prism {
namespace {

using markov::Bound;
using markov::negation;
using markov::Property;
using Kind = Property::Kind;

/// Whether it is an expression such as a model may have.
bool is_plain(const Expr& expr) {
  const bool is_operation = expr.kind != Expr::Kind::Form || expr.is_form("?") || expr.text.starts_with("call ") ||
                            expr.is_form(form::kPrimed);
  return expr.kind != Expr::Kind::String && is_operation && std::all_of(expr.args.begin(), expr.args.end(), is_plain);
}

Property operation(markov::Expression::Op op, std::vector<Property> args, bool is_boolean = true) {
  return {.kind = Kind::Operation, .is_boolean = is_boolean, .op = op, .args = std::move(args)};
}

Property both(Property left, Property right) {
  return operation(markov::Expression::Op::And, {std::move(left), std::move(right)});
}

Property either(Property left, Property right) {
  return operation(markov::Expression::Op::Or, {std::move(left), std::move(right)});
}

Property until(Property left, Property right, const markov::Bounds& bounds) {
  return {.kind = Kind::Until, .args = {std::move(left), std::move(right)}, .bounds = {bounds}};
}

Property eventually(Property goal, const markov::Bounds& bounds) {
  return until({.expression = markov::make_constant(Type::Bool, 1)}, std::move(goal), bounds);
}

std::size_t size_of(const Property& property) {
  std::size_t size = 1;
  for (const Property& arg : property.args) size += size_of(arg);
  return size;
}

class PropertyCompiler {
 public:
  PropertyCompiler(const File& file, const markov::Program& program, Scope& scope)
      : file_(file), program_(program), scope_(scope) {}

  Property about_states(const Expr& expr) {
    Property property = translate(expr);
    if (property.is_temporal())
      fail(expr.span, "a path formula cannot stand here", "put it inside P=? [ ... ] or P>=0.9 [ ... ]");
    return property;
  }

  Property whole(const PropertyText& text) {
    if (text.mistake) throw InputError{*text.mistake};
    whole_ = whole_ ? whole_ : &text.formula;
    return about_states(text.formula);
  }

  Property truth(const Expr& expr) { return typed(expr, true); }

 private:
  Property translate(const Expr& expr) {
    constexpr std::size_t kMostParts = 2000;
    const Nested nested(depth_, expr.span);
    Property property = translate_kind(expr);
    if (size_of(property) > kMostParts)
      fail(expr.span, "this property has more than " + counted(kMostParts, "part"), "split it, or use labels");
    property.span = expr.span;
    return property;
  }

  Property translate_kind(const Expr& expr) {
    if (is_plain(expr)) {
      markov::Expression value = scope_.translate(expr);
      const bool is_boolean = value.type == Type::Bool;
      return {.is_boolean = is_boolean, .expression = std::move(value)};
    }
    if (expr.kind == Expr::Kind::String) return label(expr);
    if (expr.is(Expr::Kind::Prefix, "!")) return negation(truth(expr.args[0]));
    if (expr.kind == Expr::Kind::Prefix)
      return operation(markov::Expression::Op::Subtract,
                       {{.is_boolean = false, .expression = markov::make_constant(Type::Int, 0)}, number(expr.args[0])},
                       false);
    if (expr.kind == Expr::Kind::Infix) return infix(expr);
    if (expr.is_form("P")) return aimed({.kind = Kind::Probability, .args = {truth(expr.args.back())}}, expr);
    if (expr.is_form("S")) return aimed({.kind = Kind::LongRun, .args = {state_truth(expr.args.back())}}, expr);
    if (expr.is_form("Reward")) return aimed(reward(expr), expr);
    if (expr.is_form("E")) return {.kind = Kind::SomePath, .args = {truth(expr.args[0])}};
    if (expr.is_form("A")) return negation({.kind = Kind::SomePath, .args = {negation(truth(expr.args[0]))}});
    if (expr.is_form(form::kFilter)) return filter(expr);
    if (expr.is_form(form::kChain)) return chain(expr);
    if (expr.is_form("X")) return {.kind = Kind::Next, .args = {truth(expr.args[1])}, .bounds = {bounds(expr.args[0])}};
    if (expr.is_form("F")) return eventually(truth(expr.args[1]), bounds(expr.args[0]));
    if (expr.is_form("G")) return negation(eventually(negation(truth(expr.args[1])), bounds(expr.args[0])));
    if (expr.is_form("?")) return choice(expr);
    std::vector<Property> args;
    for (const Expr& arg : expr.args) args.push_back(number(arg));
    return operation(function_of(expr), std::move(args), false);
  }

  Property aimed(Property query, const Expr& expr) const {
    const Expr& aim = expr.args[expr.args.size() - 2];
    if (program_.has_choices && aim.text.empty()) {
      const std::string why = file_.type ? "in an MDP" : "a model with no type is an MDP, where";
      fail(aim.span, why + " this value depends on how the choices are made",
           fmt::format("ask for {0}min=? or {0}max=?{1}", expr.text[0],
                       file_.type ? "" : ", or start the model with 'dtmc'"));
    }
    query.is_boolean = false;
    query.aim = aim.text == "min" ? markov::Aim::Min : markov::Aim::Max;
    return query;
  }

  Property choice(const Expr& expr) {
    Property first = translate(expr.args[1]);
    Property second = typed(expr.args[2], first.is_boolean);
    if (!first.is_boolean)
      return operation(markov::Expression::Op::Choose, {state_truth(expr.args[0]), first, second}, false);
    const Property condition = truth(expr.args[0]);
    return either(both(condition, std::move(first)), both(negation(condition), std::move(second)));
  }

  Property typed(const Expr& expr, bool is_boolean) {
    Property property = translate(expr);
    if (property.is_boolean == is_boolean) return property;
    if (is_boolean)
      fail(expr.span, "this is a number, where true or false is needed", "compare it, as in x=1 or P>=0.5 [ ... ]");
    fail(expr.span, "this is true or false, where a number is needed", "use P=? [ ... ] for a number");
  }

  Property number(const Expr& expr) { return typed(expr, false); }

  Property state_truth(const Expr& expr) {
    Property property = truth(expr);
    return property.is_temporal() ? about_states(expr) : property;
  }

  Property label(const Expr& name) {
    Names known{"init", "deadlock"};
    for (const Definition& label : file_.labels) {
      if (label.name.text == name.text) return state_truth(*label.value);
      known.push_back(label.name.text);
    }
    for (const PropertyText& other : file_.properties) {
      if (other.name == name.text && !name.text.empty()) return whole(other);
    }
    if (name.text == "init" || name.text == "deadlock")
      return {.kind = name.text == "init" ? Kind::Initial : Kind::Deadlock};
    fail(name.span, fmt::format("there is no label \"{}\"", name.text),
         did_you_mean(name.text, known, fmt::format("define it: label \"{}\" = ...;", name.text)));
  }

  Property infix(const Expr& expr) {
    using Op = markov::Expression::Op;
    if (expr.text == "=>") return either(negation(truth(expr.args[0])), truth(expr.args[1]));
    const Op op = *operation_of(expr.text);
    std::vector<Property> args{op == Op::Equal || op == Op::Unequal
                                   ? translate(expr.args[0])
                                   : typed(expr.args[0], op == Op::And || op == Op::Or)};
    const bool is_logical = args[0].is_boolean;
    for (const Expr& arg : std::span(expr.args).subspan(1)) args.push_back(typed(arg, is_logical));
    if (is_logical && (op == Op::Equal || op == Op::Unequal)) {
      const Property same = either(both(args[0], args[1]), both(negation(args[0]), negation(args[1])));
      return op == Op::Equal ? same : negation(same);
    }
    check_threshold(expr, args);
    if (expr.text[0] == '>') std::swap(args[0], args[1]);
    return operation(op, std::move(args),
                     op != Op::Add && op != Op::Subtract && op != Op::Multiply && op != Op::Divide && op != Op::Power);
  }

  /// In `P>=p [ ... ]` the threshold comes before the formula's end.
  static void check_threshold(const Expr& expr, const std::vector<Property>& args) {
    const bool is_threshold = args[0].kind != Kind::Value && expr.args[1].span.end < expr.args[0].span.end;
    const bool is_probability = args[0].kind == Kind::Probability || args[0].kind == Kind::LongRun;
    if (is_threshold && is_probability && (args[1].expression.value < 0 || args[1].expression.value > 1)) {
      fail(expr.args[1].span, "a probability lies between 0 and 1", "write 90% as 0.9");
    }
  }

  Property chain(const Expr& expr) {
    Property result{.kind = Kind::Until, .args = {truth(expr.args[0])}};
    for (std::size_t at = 1; at < expr.args.size(); at += 2) {
      const Expr& sign = expr.args[at];
      if (!sign.is_form("U") && expr.args.size() > 3) fail(sign.span, "only U can be chained", "add parentheses");
      result.bounds.push_back(bounds(sign.args[0]));
      result.args.push_back(truth(expr.args[at + 1]));
    }
    const Property& left = result.args[0];
    const Property& right = result.args[1];
    if (expr.args[1].is_form("W"))
      return negation(until(both(left, negation(right)), both(negation(left), negation(right)), result.bounds[0]));
    return expr.args[1].is_form("R") ? negation(until(negation(left), negation(right), result.bounds[0])) : result;
  }

  std::uint32_t structure(const Expr& name) {
    if (program_.rewards.empty())
      fail(name.span, "the model has no rewards", "add some: rewards \"steps\" true : 1; endrewards");
    if (name.is_form(form::kNothing)) return 0;
    Names known;
    for (const markov::RewardStructure& rewards : program_.rewards) known.push_back(rewards.name);
    const std::int64_t index = name.kind == Expr::Kind::String
                                   ? std::find(known.begin(), known.end(), name.text) - known.begin()
                                   : scope_.integer(name, nullptr) - 1;
    if (index >= 0 && index < static_cast<std::int64_t>(known.size())) return index;
    fail(
        name.span, "there is no such reward structure",
        did_you_mean(name.text, known, "the model has " + counted(known.size(), "structure") + ", which count from 1"));
  }

  Property reward(const Expr& expr) {
    const Expr& path = expr.args.back();
    Property result{.kind = Kind::RewardLongRun, .is_boolean = false, .structure = structure(expr.args[0])};
    if (path.is_form("LRA")) return result;
    if (!path.is_form("C") && !path.is_form("I")) {
      result.kind = Kind::RewardUntil;
      result.args = {truth(path)};
      return result;
    }
    const bool is_instant = path.is_form("I");
    result.kind = is_instant ? Kind::RewardAt : Kind::RewardWithin;
    result.bounds = {bounds(path.args[0])};
    const markov::Bounds& limits = result.bounds[0];
    const auto is_upper = [](const Bound& bound) { return bound.high && bound.is_reached(0); };
    const Bound::Kind native = program_.is_continuous ? Bound::Kind::Time : Bound::Kind::Steps;
    const bool fits = is_instant ? limits.size() == 1 && limits[0].kind == native && limits[0].high == limits[0].low
                                 : std::all_of(limits.begin(), limits.end(), is_upper);
    if (!fits) fail(path.span, "this bound does not fit here", "write I=10 for an instant, and C<=10 or C for a sum");
    return result;
  }

  Property filter(const Expr& expr) {
    static const Names of_numbers{"min", "max", "sum", "avg", "range", "argmin", "argmax"};
    static const Names of_truths{"count", "forall", "exists"};
    static const Names of_both{"state", "first", "print", "printall", "store"};
    const std::string& written = expr.args[0].text;
    const std::string name = written == "+" ? "sum" : written == "&" ? "forall" : written == "|" ? "exists" : written;
    if (!contains(of_numbers, name) && !contains(of_truths, name) && !contains(of_both, name)) {
      fail(expr.args[0].span, "there is no filter " + name,
           fmt::format("use {}, {} or {}", join(of_numbers, ", "), join(of_truths, ", "), join(of_both, ", ")));
    }
    if (name == "range" && &expr != whole_)
      fail(expr.span, "a range is two numbers, so it cannot be part of a formula", "use the filter min or max");
    Property inner = about_states(expr.args[1]);
    if (contains(inner.is_boolean ? of_numbers : of_truths, name)) inner = typed(expr.args[1], !inner.is_boolean);
    const Property states = state_truth(expr.args[2]);
    if (name.starts_with("print")) {
      inner.printed_in = {states};
      inner.prints_zeros = name == "printall";
    }
    if (name.starts_with("print") || name == "store") return inner;
    const bool picks_states = name.starts_with("arg");
    Property result{.kind = Kind::Filter,
                    .is_boolean = picks_states || (inner.is_boolean && name != "count"),
                    .args = {inner, states},
                    .name = name};
    if (picks_states) result.printed_in = {states};
    return result;
  }

  markov::Bounds bounds(const Expr& list) {
    markov::Bounds result;
    for (const Expr& each : list.args) {
      const Bound next = bound(each.args[0], each.args[1]);
      const auto same = std::find_if(result.begin(), result.end(), [&](const Bound& other) {
        return other.kind == next.kind && other.structure == next.structure;
      });
      if (same == result.end())
        result.push_back(next);
      else
        narrow(*same, next);
    }
    return result;
  }

  static void narrow(Bound& bound, const Bound& other) {
    if (!other.is_reached(bound.low))
      std::tie(bound.low, bound.low_is_strict) = std::tie(other.low, other.low_is_strict);
    if (other.high && (!bound.high || other.is_passed(*bound.high)))
      std::tie(bound.high, bound.high_is_strict) = std::tie(other.high, other.high_is_strict);
  }

  Bound bound(const Expr& counted, const Expr& relation) {
    Bound result;
    const bool is_time = counted.is_form(form::kNothing) || counted.is(Expr::Kind::Name, "time");
    if (is_time && program_.is_continuous) result.kind = Bound::Kind::Time;
    if (!is_time && !counted.is(Expr::Kind::Name, "steps")) result = {Bound::Kind::Reward, structure(counted)};
    const bool is_steps = result.kind == Bound::Kind::Steps;
    const std::string& sign = relation.text;
    if (sign[0] != '<') result.low = limit(relation.args.front(), is_steps) + (is_steps && sign == ">" ? 1 : 0);
    if (sign[0] != '>') result.high = limit(relation.args.back(), is_steps) - (is_steps && sign == "<" ? 1 : 0);
    result.low_is_strict = !is_steps && sign == ">";
    result.high_is_strict = !is_steps && sign == "<";
    return result;
  }

  markov::Exact limit(const Expr& expr, bool is_steps) {
    const markov::Expression value = scope_.translate_as(Type::Real, expr, {nullptr, false});
    if (!(value.value >= 0 && value.value < 1e15))
      fail(expr.span, "a bound must be a finite number from 0 up", "check its constants");
    if (is_steps && value.type != Type::Int)
      fail(expr.span, "a number of steps must be an integer", "only a ctmc has real time");
    return value.exact ? *value.exact : *markov::Exact::parse(fmt::format("{}", value.value));
  }

  const File& file_;
  const markov::Program& program_;
  Scope& scope_;
  const Expr* whole_ = nullptr;
  std::size_t depth_ = 0;
};

/// Under an initial distribution, a value is that of the whole model: the mean of those of its initial states.
void average_over_starts(Property& property) {
  if (property.is_operator()) {
    const Span span = property.span;
    property = {.kind = Kind::Filter,
                .is_boolean = false,
                .args = {property, {.kind = Kind::Initial}},
                .name = "start",
                .span = span};
  } else if (property.kind == Kind::Operation) {
    for (Property& arg : property.args) average_over_starts(arg);
  }
}

const Expr* first_operator(const Expr& expr) {
  if (expr.is_form("P") || expr.is_form("S") || expr.is_form("Reward")) return &expr;
  for (const Expr& arg : expr.args) {
    if (const Expr* found = first_operator(arg)) return found;
  }
  return nullptr;
}

std::vector<const Expr*> premises_of(const Expr& formula) {
  const std::vector<Expr>& args = formula.args;
  if (formula.is(Expr::Kind::Infix, "=>")) return {args.data()};
  if (formula.is_form("G")) return premises_of(args[1]);
  const bool is_lower_bound = formula.is(Expr::Kind::Infix, ">=") || formula.is(Expr::Kind::Infix, ">");
  if (is_lower_bound && args[0].is_form("P")) return premises_of(args[0].args.back());
  if (formula.is_form("A")) return premises_of(args[0]);
  if (formula.is_form(form::kFilter) && (args[0].text == "forall" || args[0].text == "&")) {
    const std::vector<const Expr*> inner = premises_of(args[1]);
    return inner.empty() ? std::vector{&args[2]} : inner;
  }
  return formula.is(Expr::Kind::Infix, "&") ? from_each(args, premises_of) : std::vector<const Expr*>{};
}

}  // namespace

Property compile_property(const PropertyText& text, const File& file, const markov::Program& program, Scope& scope) {
  return PropertyCompiler(file, program, scope).whole(text);
}

Property at_the_start(Property property, const markov::Program& program) {
  if (!program.initial_distribution.empty()) average_over_starts(property);
  return property;
}

std::vector<Property> compile_premises(const Expr& formula, const File& file, const markov::Program& program,
                                       Scope& scope) {
  std::vector<Property> premises;
  for (const Expr* premise : premises_of(formula)) {
    premises.push_back(PropertyCompiler(file, program, scope).truth(*premise));
    if (premises.back().is_temporal()) return {};
  }
  return premises;
}

std::string kind_of(const Expr& formula) {
  const Expr* found = first_operator(formula);
  return found && found->is_form("Reward") ? "reward" : "probability";
}

}  // namespace piecewise::prism
