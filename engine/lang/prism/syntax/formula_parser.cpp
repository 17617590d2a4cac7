#include "lang/prism/syntax/formula_parser.hpp"

namespace piecewise::prism {
namespace {

constexpr int kSumPower = 9;

bool at_any(const TokenStream& tokens, std::initializer_list<std::string_view> texts, std::size_t ahead = 0) {
  return std::any_of(texts.begin(), texts.end(), [&](std::string_view text) { return tokens.at(text, ahead); });
}

bool at_relation(const TokenStream& tokens, std::size_t ahead = 0) {
  return at_any(tokens, {"<", "<=", ">", ">=", "="}, ahead);
}

bool at_query(const TokenStream& tokens, std::size_t ahead) {
  return at_any(tokens, {"P", "Pmin", "Pmax", "S", "Smin", "Smax", "R", "Rmin", "Rmax"}, ahead) &&
         (at_relation(tokens, ahead + 1) || at_any(tokens, {"{", "min", "max"}, ahead + 1));
}

}  // namespace

FormulaParser::FormulaParser(TokenStream& tokens, bool reads_properties)
    : tokens_(tokens), reads_properties_(reads_properties) {
  grammar_.prefix = {{"!", 6}, {"-", 12}};
  grammar_.infix = {{"?", 1, Grouping::Right},
                    {"=>", 2, Grouping::Right},
                    {"<=>", 3},
                    {"|", 4, Grouping::Chain},
                    {"&", 5, Grouping::Chain},
                    {"=", 7},
                    {"!=", 7},
                    {"<", 8},
                    {"<=", 8},
                    {">", 8},
                    {">=", 8},
                    {"+", kSumPower, Grouping::Chain},
                    {"-", kSumPower},
                    {"*", 10, Grouping::Chain},
                    {"/", 10},
                    {"^", 11, Grouping::Right}};
  grammar_.operand = [this] { return operand(); };
}

Expr FormulaParser::node(const Span& start, std::string_view name, std::vector<Expr> args) const {
  return make_expr(Expr::Kind::Form, std::string(name), tokens_.since(start), std::move(args));
}

Expr FormulaParser::arithmetic() {
  return parse_expression(tokens_, grammar_, kSumPower);
}

void FormulaParser::refuse_doubled_sign() const {
  const Token& sign = tokens_.peek();
  if (!at_any(tokens_, {"|", "&", "="}) || tokens_.previous().text != sign.text) return;
  const bool may_be_condition = reads_properties_ && sign.text == "|";
  fail(tokens_.previous().span.to(sign.span), fmt::format("'{0}{0}' is not supported", sign.text),
       fmt::format("write one '{}'{}", sign.text,
                   may_be_condition ? ", or for a conditional probability divide two results" : ""));
}

Expr FormulaParser::operand() {
  refuse_doubled_sign();
  if (std::optional<Expr> special = reads_properties_ ? property_operand() : std::nullopt) return std::move(*special);
  if (at_any(tokens_, {"true", "false"})) return make_leaf(tokens_.next());
  if (tokens_.at("(", 1) && at_any(tokens_, {"min", "max", "floor", "ceil", "round", "pow", "mod", "log", "func"}))
    return call();
  Expr atom = parse_atom(tokens_, grammar_);
  if (atom.kind != Expr::Kind::Name || !tokens_.accept("'")) return atom;
  const Span start = atom.span;
  return node(start, form::kPrimed, expr_list(std::move(atom)));
}

Expr FormulaParser::call() {
  const Token& first = tokens_.next();
  const Token& open = tokens_.next();
  std::string name = first.text;
  if (name == "func") {
    name = tokens_.expect(TokenKind::Name, "the name of a function").text;
    tokens_.expect(",");
  }
  std::vector<Expr> args = expr_list(expression());
  while (tokens_.accept(",")) args.push_back(expression());
  tokens_.close(open, ")");
  return node(first.span, "call " + name, std::move(args));
}

std::optional<Expr> FormulaParser::property_operand() {
  const Token& first = tokens_.peek();
  if (tokens_.accept("(")) {
    Expr inner = path();
    tokens_.close(first, ")");
    return inner;
  }
  if (at_any(tokens_, {"X", "F", "G"})) {
    tokens_.next();
    Expr limits = bounds();
    return node(first.span, first.text, expr_list(std::move(limits), expression()));
  }
  if (tokens_.at("filter") && tokens_.at("(", 1)) return filter();
  if (tokens_.at("multi") && tokens_.at("(", 1) && at_query(tokens_, 2)) {
    fail(first.span, "multi(...) is not supported", "ask each query by itself");
  }
  if (tokens_.at("<") && tokens_.at("<", 1))
    fail(first.span, "the players of a game are not supported", "leave out <<...>>, and write the model as an mdp");
  if (at_query(tokens_, 0)) return query();
  if (!at_any(tokens_, {"E", "A"}) || !tokens_.at("[", 1)) return std::nullopt;
  tokens_.next();
  const Token& open = tokens_.next();
  Expr inner = path();
  tokens_.close(open, "]");
  return node(first.span, first.text, expr_list(std::move(inner)));
}

bool FormulaParser::at_property() const {
  return at_query(tokens_, 0) || (at_any(tokens_, {"E", "A", "filter"}) && at_any(tokens_, {"[", "("}, 1)) ||
         (tokens_.at(TokenKind::String) && tokens_.at(":", 1));
}

Expr FormulaParser::path() {
  const Span start = tokens_.peek().span;
  std::vector<Expr> parts = expr_list(expression());
  while (at_any(tokens_, {"U", "W", "R"})) {
    const Token& sign = tokens_.next();
    parts.push_back(node(sign.span, sign.text, expr_list(bounds())));
    parts.push_back(expression());
  }
  return parts.size() == 1 ? std::move(parts[0]) : node(start, form::kChain, std::move(parts));
}

/// `P>=0.5 [ ... ]` becomes the comparison of `P=? [ ... ]` with 0.5.
Expr FormulaParser::query() {
  const Token& letter = tokens_.next();
  const bool is_reward = letter.text[0] == 'R';
  std::vector<Expr> args;
  if (is_reward) args.push_back(node(letter.span, form::kNothing));
  if (is_reward && tokens_.accept("{")) {
    args[0] = expression();
    tokens_.expect("}");
  }
  std::string aim = at_any(tokens_, {"min", "max"}) ? tokens_.next().text : letter.text.substr(1);
  if (!at_relation(tokens_))
    tokens_.fail_expected("'=?' or a threshold", "write, for example, P=? [ F done ] or P>=0.9 [ F done ]");
  const Token& relation = tokens_.next();
  std::optional<Expr> threshold;
  if (!tokens_.accept("?")) threshold = arithmetic();
  // A threshold must hold under every scheduler.
  if (threshold && aim.empty() && relation.text != "=") aim = relation.text[0] == '>' ? "min" : "max";
  args.push_back({Expr::Kind::Name, aim, letter.span});
  const Token& open = tokens_.expect("[", "the formula goes in square brackets");
  args.push_back(is_reward ? reward_path() : path());
  Expr result = node(letter.span, is_reward ? "Reward" : letter.text.substr(0, 1), std::move(args));
  if (threshold)
    result = make_expr(Expr::Kind::Infix, relation.text, tokens_.since(letter.span),
                       expr_list(std::move(result), std::move(*threshold)));
  return with_old_filter(std::move(result), open);
}

Expr FormulaParser::reward_path() {
  const Token& first = tokens_.peek();
  if (at_any(tokens_, {"S", "LRA"})) return node(tokens_.next().span, "LRA");
  if (!at_any(tokens_, {"C", "I"})) return path();
  tokens_.next();
  return node(first.span, first.text, expr_list(bounds()));
}

/// Reads `{states}` or `{states}{min}`, if it is there, and the closing bracket.
Expr FormulaParser::with_old_filter(Expr query, const Token& open) {
  const Span start = query.span;
  if (!tokens_.accept("{")) {
    query.span.end = tokens_.close(open, "]").span.end;
    return query;
  }
  Expr states = expression();
  tokens_.expect("}");
  Expr name{Expr::Kind::Name, query.kind == Expr::Kind::Infix ? "forall" : "state", start};
  for (int count = 0; tokens_.accept("{"); ++count) {
    const std::string& wanted = tokens_.next().text;
    name.text = count == 0 ? wanted : "range";
    tokens_.expect("}");
  }
  tokens_.close(open, "]");
  return node(start, form::kFilter, expr_list(std::move(name), std::move(query), std::move(states)));
}

Expr FormulaParser::filter() {
  const Span start = tokens_.next().span;
  const Token& open = tokens_.next();
  Expr name = make_leaf(tokens_.next());
  tokens_.expect(",", "write: filter(max, property, states)");
  std::vector<Expr> args = expr_list(std::move(name), expression());
  args.push_back(tokens_.accept(",") ? expression() : Expr{Expr::Kind::Name, "true", start});
  tokens_.close(open, ")");
  return node(start, form::kFilter, std::move(args));
}

Expr FormulaParser::bounds() {
  const Span start = tokens_.previous().span;
  const bool is_braced = tokens_.accept("^");
  if (is_braced) tokens_.expect("{", "write: U^{steps<=3, rew{\"cost\"}<=5}");
  std::vector<Expr> list;
  if (is_braced || at_bound()) list.push_back(bound());
  while (!list.empty() && tokens_.accept(",")) list.push_back(bound());
  if (is_braced) tokens_.expect("}", "bounds are separated by commas, and end with '}'");
  return node(start, form::kBounds, std::move(list));
}

/// In `F steps<=3 "done"`, the word is a bound; in `F steps<=3`, a variable.
bool FormulaParser::at_bound() {
  if (at_relation(tokens_) || at_any(tokens_, {"[", "{"}) || (tokens_.at("rew") && tokens_.at("{", 1))) return true;
  if (!at_any(tokens_, {"steps", "time"}) || !(at_relation(tokens_, 1) || tokens_.at("[", 1))) return false;
  const std::size_t start = tokens_.position();
  bound();
  const bool operand_follows =
      at_any(tokens_, {"(", "!", ","}) || (!tokens_.at(TokenKind::Symbol) && !at_any(tokens_, {"U", "W", "R"}));
  tokens_.rewind(start);
  return operand_follows;
}

Expr FormulaParser::bound() {
  const Span start = tokens_.peek().span;
  Expr counted = node(start, form::kNothing);
  if (at_any(tokens_, {"steps", "time"}))
    counted = make_leaf(tokens_.next());
  else if (tokens_.accept("rew") || tokens_.at("{")) {
    tokens_.expect("{", "name the reward: rew{\"cost\"}<=5");
    counted = expression();
    tokens_.expect("}");
  }
  const Token& relation = tokens_.peek();
  std::vector<Expr> limits;
  if (tokens_.accept("[")) {
    limits.push_back(expression());
    tokens_.expect(",", "an interval is written [low,high]");
    limits.push_back(expression());
    tokens_.close(relation, "]");
  } else {
    if (!at_relation(tokens_))
      tokens_.fail_expected("a bound", "write steps<=3, rew{\"cost\"}<=5 or an interval [1,4]");
    tokens_.next();
    limits.push_back(arithmetic());
  }
  return node(start, form::kBound,
              expr_list(std::move(counted), node(relation.span, relation.text, std::move(limits))));
}

}  // namespace piecewise::prism
