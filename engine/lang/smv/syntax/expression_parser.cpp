#include "lang/smv/syntax/expression_parser.hpp"

#include <utility>

#include "lang/smv/syntax/slips.hpp"

namespace piecewise::smv {
namespace {

enum Power {
  kImplies = 1,
  kIff,
  kChoice,
  kOr,
  kAnd,
  kUntil,
  kCompare,
  kIn,
  kUnion,
  kRange,
  kShift,
  kSum,
  kProduct,
  kConcat,
  kPrefix
};

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

bool is_ctl_operator(std::string_view name) {
  return is_one_of(name, {"EX", "AX", "EF", "AF", "EG", "AG", "EU", "AU", "EBF", "ABF", "EBG", "ABG", "EBU", "ABU"});
}

bool is_ltl_operator(std::string_view name) {
  return is_one_of(name, {"X", "F", "G", "U", "V", "Y", "Z", "O", "H", "S", "T", "F[]", "G[]", "O[]", "H[]"}) ||
         is_one_of(name, {"until", "until!", "until_", "until!_", "before", "before!", "before_", "before!_"});
}

Item::Kind logic_of(const Expr& formula) {
  if (formula.kind != Expr::Kind::Name && is_ctl_operator(formula.text)) return Item::Kind::CtlSpec;
  if (formula.kind != Expr::Kind::Name && is_ltl_operator(formula.text)) return Item::Kind::LtlSpec;
  for (const Expr& operand : formula.args) {
    if (const Item::Kind kind = logic_of(operand); kind != Item::Kind::InvarSpec) return kind;
  }
  return Item::Kind::InvarSpec;
}

ExpressionParser::ExpressionParser(TokenStream& tokens) : tokens_(tokens) {
  grammar_.prefix = {{"!", kPrefix}, {"-", kPrefix}, {"+", kPrefix}};
  grammar_.infix = {{"&", kAnd, Grouping::Chain},
                    {"|", kOr, Grouping::Chain},
                    {"->", kImplies, Grouping::Right},
                    {"<->", kIff},
                    {"?", kChoice, Grouping::Right},
                    {"xor", kOr, Grouping::Chain},
                    {"xnor", kOr},
                    {"in", kIn},
                    {"union", kUnion, Grouping::Chain},
                    {"..", kRange},
                    {"<<", kShift},
                    {">>", kShift},
                    {"+", kSum, Grouping::Chain},
                    {"-", kSum},
                    {"*", kProduct},
                    {"/", kProduct},
                    {"mod", kProduct},
                    {"::", kConcat, Grouping::Chain}};
  for (const char* sign : {"=", "!=", "<", ">", "<=", ">="}) grammar_.infix.push_back({sign, kCompare});
  for (const char* sign : {"U", "V", "S", "T"}) grammar_.infix.push_back({sign, kUntil});
  grammar_.operand = [this] { return operand(); };
  grammar_.ends_here = [this] { return in_path_until_ && tokens_.at("U"); };
}

Expr ExpressionParser::node(std::string_view name, Span start, std::vector<Expr> args) const {
  return make_expr(Expr::Kind::Form, std::string(name), tokens_.since(start), std::move(args));
}

Expr ExpressionParser::expression() {
  return parse_expression(tokens_, grammar_);
}

Expr ExpressionParser::name(std::string_view what) {
  return make_leaf(tokens_.expect(TokenKind::Name, what));
}

Expr ExpressionParser::declared_name(std::string_view what) {
  if (!tokens_.at(TokenKind::Name) || tokens_.at("(", 1)) return name(what);
  return operand();
}

void ExpressionParser::read_list(std::string_view closer, std::vector<Expr>& list) {
  const Token& open = tokens_.next();
  do list.push_back(expression());
  while (tokens_.accept(","));
  tokens_.close(open, closer);
}

Expr ExpressionParser::operand() {
  const Span start = tokens_.peek().span;
  refuse_foreign_prefix(tokens_);
  Expr result = primary();
  while (tokens_.at(".") || tokens_.at("[")) {
    const Token& sign = tokens_.next();
    std::vector<Expr> args = expr_list(std::move(result), sign.text == "." ? name("a name") : expression());
    if (sign.text == "[" && tokens_.accept(":")) args.push_back(expression());
    if (sign.text == "[") tokens_.close(sign, "]");
    const std::string_view kind = sign.text == "." ? form::kMember : args.size() == 2 ? form::kIndex : form::kBits;
    result = node(kind, start, std::move(args));
  }
  refuse_foreign_infix(tokens_);
  if (tokens_.at("==") || tokens_.at("&&") || tokens_.at("||")) {
    const Token& sign = tokens_.peek();
    const std::string single = sign.text.substr(1);
    throw InputError{
        {sign.span, fmt::format("SMV has no '{}'", sign.text), "write " + single, Severity::Error, single}};
  }
  return result;
}

Expr ExpressionParser::primary() {
  const Token& first = tokens_.peek();
  std::vector<Expr> args;
  if (tokens_.at("TRUE") || tokens_.at("FALSE") || tokens_.at("self")) return make_leaf(tokens_.next());
  if (tokens_.at("case")) return case_expression();
  if ((tokens_.at("A") || tokens_.at("E")) && tokens_.at("[", 1)) return path_until();
  const bool is_infix = is_one_of(first.text, {"U", "V", "S", "T"});
  if (first.kind == TokenKind::Keyword && !is_infix && (is_ctl_operator(first.text) || is_ltl_operator(first.text))) {
    return temporal_prefix();
  }
  if (tokens_.at("[") && is_one_of(tokens_.previous().text, {"U", "S"})) {
    args.push_back(step_bounds());
    args.push_back(parse_expression(tokens_, grammar_, kCompare));
    return node(form::kWithin, first.span, std::move(args));
  }
  if (tokens_.at("{") || tokens_.at("[")) {
    read_list(first.text == "{" ? "}" : "]", args);
    return node(first.text == "{" ? form::kSet : form::kArray, first.span, std::move(args));
  }
  if (tokens_.at("(", 1) &&
      (first.kind == TokenKind::Name || is_one_of(first.text, {"next", "init", "signed", "unsigned"}))) {
    tokens_.next();
    read_list(")", args);
    return node(first.text + "(", first.span, std::move(args));
  }
  if (first.kind == TokenKind::Keyword && first.text.size() == 1) {
    tokens_.fail_expected("an expression",
                          fmt::format("'{}' is a temporal operator, so it cannot be a name", first.text));
  }
  return parse_atom(tokens_, grammar_);
}

Expr ExpressionParser::case_expression() {
  const Token& open = tokens_.next();
  std::vector<Expr> args;
  do {
    if (tokens_.at_end() || tokens_.at("MODULE")) break;
    args.push_back(expression());
    tokens_.expect(":", "a case is written: case condition : value; ... esac");
    args.push_back(expression());
    tokens_.expect(";");
  } while (!tokens_.at("esac"));
  tokens_.close(open, "esac");
  return node(form::kCase, open.span, std::move(args));
}

Expr ExpressionParser::path_until() {
  const Token& quantifier = tokens_.next();
  const Token& open = tokens_.next();
  const bool outer = std::exchange(in_path_until_, true);
  std::vector<Expr> args = expr_list(expression());
  in_path_until_ = outer;
  const bool is_bounded = tokens_.accept("BU");
  if (is_bounded) {
    args.insert(args.begin(), parse_expression(tokens_, grammar_, kRange));
  } else {
    tokens_.expect("U", fmt::format("write {} [ p U q ]", quantifier.text));
  }
  args.push_back(expression());
  tokens_.close(open, "]");
  return node(quantifier.text + (is_bounded ? "BU" : "U"), quantifier.span, std::move(args));
}

Expr ExpressionParser::step_bounds() {
  const Token& sign = tokens_.previous();
  std::vector<Expr> bounds;
  read_list("]", bounds);
  if (bounds.size() != 2) fail(tokens_.since(sign.span), "this needs two bounds", "write " + sign.text + " [0, 3] p");
  return make_expr(Expr::Kind::Infix, "..", tokens_.since(sign.span), std::move(bounds));
}

Expr ExpressionParser::temporal_prefix() {
  const Token& sign = tokens_.next();
  std::string name = sign.text;
  std::vector<Expr> args;
  if (name.size() == 3) {
    // Read by hand, since the bracket in "ABF 0..2 (p)" belongs to the formula.
    Expr low = parse_atom(tokens_, grammar_);
    tokens_.expect("..", fmt::format("write {} 0..3 p", name));
    std::vector<Expr> bounds = expr_list(std::move(low), parse_atom(tokens_, grammar_));
    args.push_back(make_expr(Expr::Kind::Infix, "..", tokens_.since(sign.span), std::move(bounds)));
  } else if (tokens_.at("[") && is_ltl_operator(name + "[]")) {
    args.push_back(step_bounds());
    name += "[]";
  }
  args.push_back(parse_expression(tokens_, grammar_, kCompare));
  return node(name, sign.span, std::move(args));
}

/// A range may start with a call too, as in min(a, b)..c.
bool ExpressionParser::at_instance() const {
  if (!tokens_.at(TokenKind::Name)) return false;
  const bool is_function = is_one_of(tokens_.peek().text, {"min", "max", "abs", "toint", "count", "floor", "sizeof"});
  if (!is_function || !tokens_.at("(", 1)) return tokens_.at(";", 1) || tokens_.at("(", 1);
  std::size_t ahead = 2;
  for (std::size_t open = 1; open > 0 && !tokens_.at(TokenKind::End, ahead) && !tokens_.at(":", ahead); ++ahead)
    open += tokens_.at("(", ahead) ? 1 : tokens_.at(")", ahead) ? -1 : 0;
  return tokens_.at(";", ahead);
}

Expr ExpressionParser::instance_type() {
  const Span start = tokens_.peek().span;
  const bool is_process = tokens_.accept("process");
  std::vector<Expr> args = expr_list(name("the name of a module"));
  if (tokens_.at("(") && tokens_.at(")", 1)) {
    tokens_.rewind(tokens_.position() + 2);
  } else if (tokens_.at("(")) {
    read_list(")", args);
  }
  return node(is_process ? form::kProcess : form::kInstance, start, std::move(args));
}

Expr ExpressionParser::type() {
  const Nested nested = tokens_.nest();
  const Span start = tokens_.peek().span;
  if (tokens_.at("boolean")) return make_leaf(tokens_.next());
  if (tokens_.accept("array")) {
    Expr index = type();
    tokens_.expect("of", "an array is written: array 0..3 of boolean");
    return node(form::kArrayType, start, expr_list(std::move(index), type()));
  }
  if (tokens_.at("word") || tokens_.at("word", 1) || (tokens_.at("Word") && tokens_.at("[", 1))) {
    const bool is_signed = tokens_.accept("signed");
    tokens_.accept("unsigned");
    if (!tokens_.accept("Word")) tokens_.expect("word");
    const Token& open = tokens_.expect("[", "a word is written: unsigned word[8]");
    std::vector<Expr> width = expr_list(expression());
    tokens_.close(open, "]");
    return node(is_signed ? form::kSignedWord : form::kUnsignedWord, start, std::move(width));
  }
  if (tokens_.at("process") || at_instance()) return instance_type();
  if (tokens_.at(";") || tokens_.at_end()) tokens_.fail_expected("a type", "write boolean, 0..3 or {on, off}");
  Expr values = parse_expression(tokens_, grammar_, kRange);
  if (values.is_form(form::kSet) || values.is(Expr::Kind::Infix, "..")) return values;
  if (values.kind == Expr::Kind::Name) tokens_.expect(";");
  fail(values.span, "this is not a type", "write boolean, 0..3, {on, off} or the name of a module");
}

}  // namespace piecewise::smv
