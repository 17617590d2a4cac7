#include "lang/smv/syntax/psl_parser.hpp"

#include "lang/smv/syntax/expression_parser.hpp"

namespace piecewise::smv {
namespace {

enum PslPower {
  kPslAlways = 1,
  kPslImplies,
  kPslNext,
  kPslBefore,
  kPslUntil,
  kPslLetter,
  kPslIn,
  kPslChoice,
  kPslOrOr,
  kPslAndAnd,
  kPslOr,
  kPslXor,
  kPslAnd,
  kPslEqual,
  kPslLess,
  kPslShift,
  kPslSum,
  kPslProduct,
  kPslNot
};

/// Joins the parts of words such as until!_, and renames the signs that SMV itself refuses.
std::vector<Token> psl_words(const std::vector<Token>& tokens) {
  std::vector<Token> words;
  for (const Token& token : tokens) {
    const bool touches = !words.empty() && words.back().span.end == token.span.begin;
    const bool is_strong =
        touches && token.text == "!" &&
        contains({"X", "next", "next_a", "next_e", "eventually", "until", "before"}, words.back().text);
    if (is_strong || (touches && token.text == "_" && words.back().text.ends_with('!'))) {
      words.back().text += token.text;
      words.back().span.end = token.span.end;
      continue;
    }
    words.push_back(token);
    if (token.text == "==") words.back().text = "=";
    if (token.text == "&&" || token.text == "||") words.back().text = token.text.substr(1) + " again";
  }
  while (!words.empty() && words.back().text == ";") words.pop_back();
  words.push_back({TokenKind::End, "", tokens.back().span});
  return words;
}

class PslParser {
 public:
  explicit PslParser(const std::vector<Token>& tokens) : tokens_(psl_words(tokens)) {
    const auto add = [](std::vector<Operator>& table, int power, std::initializer_list<std::string_view> signs) {
      for (const std::string_view sign : signs) table.push_back({sign, power});
    };
    add(grammar_.prefix, kPslAlways + 1, {"always", "never", "G"});
    add(grammar_.prefix, kPslNext, {"eventually!"});
    add(grammar_.prefix, kPslLetter, {"F", "AX", "AF", "AG", "EX", "EF", "EG"});
    add(grammar_.prefix, kPslNot, {"!", "-"});
    add(grammar_.infix, kPslImplies, {"->", "<->"});
    add(grammar_.infix, kPslBefore, {"before", "before!", "before_", "before!_"});
    add(grammar_.infix, kPslUntil, {"until", "until!", "until_", "until!_"});
    add(grammar_.infix, kPslIn, {"in", "union"});
    add(grammar_.infix, kPslXor, {"xor", "xnor"});
    add(grammar_.infix, kPslEqual, {"=", "!="});
    add(grammar_.infix, kPslLess, {"<", "<=", ">", ">="});
    add(grammar_.infix, kPslShift, {"<<", ">>"});
    add(grammar_.infix, kPslSum, {"+", "-"});
    add(grammar_.infix, kPslProduct, {"*", "/", "mod", "::"});
    grammar_.infix.insert(grammar_.infix.end(), {{"?", kPslChoice, Grouping::Right},
                                                 {"| again", kPslOrOr, Grouping::Chain},
                                                 {"& again", kPslAndAnd, Grouping::Chain},
                                                 {"|", kPslOr, Grouping::Chain},
                                                 {"&", kPslAnd, Grouping::Chain}});
    grammar_.operand = [this] { return operand(); };
  }

  Expr run() {
    Expr formula = parse_expression(tokens_, grammar_);
    if (!tokens_.at_end()) tokens_.fail_expected("the end");
    translate(formula);
    return formula;
  }

 private:
  Expr operand() {
    if (contains({"X", "X!", "next", "next!", "next_a", "next_a!", "next_e", "next_e!"}, tokens_.peek().text))
      return next();
    if (tokens_.at("(")) return parse_atom(tokens_, grammar_);
    if (!tokens_.at("[")) return smv_.operand();
    const Token& open = tokens_.next();
    std::vector<Expr> sides = expr_list(parse_expression(tokens_, grammar_));
    const bool is_weak = tokens_.accept("W");
    if (!is_weak) tokens_.expect("U");
    sides.push_back(parse_expression(tokens_, grammar_));
    tokens_.close(open, "]");
    return make_expr(Expr::Kind::Infix, is_weak ? "until" : "U", tokens_.since(open.span), std::move(sides));
  }

  /// next p, next[2] (p), or next_a[1:3] (p) and next_e[1:3] (p) for all and for some of these steps.
  Expr next() {
    const Token& word = tokens_.next();
    const bool has_range = word.text.find('_') != std::string::npos;
    if (!has_range && !tokens_.at("[")) {
      std::vector<Expr> args =
          expr_list(parse_expression(tokens_, grammar_, word.text[0] == 'X' ? kPslLetter : kPslNext));
      return make_expr(Expr::Kind::Form, "X", tokens_.since(word.span), std::move(args));
    }
    tokens_.expect("[");
    std::vector<Expr> bounds = expr_list(smv_.expression());
    if (has_range) tokens_.expect(":");
    bounds.push_back(has_range ? smv_.expression() : Expr(bounds[0]));
    tokens_.expect("]");
    std::vector<Expr> args = expr_list(make_expr(Expr::Kind::Infix, "..", tokens_.since(word.span), std::move(bounds)));
    args.push_back(parse_atom(tokens_, grammar_));
    return make_expr(Expr::Kind::Form, word.text.starts_with("next_a") ? "G[]" : "F[]", tokens_.since(word.span),
                     std::move(args));
  }

  static void translate(Expr& expr) {
    for (Expr& operand : expr.args) translate(operand);
    if (expr.kind == Expr::Kind::Infix && expr.text.ends_with(" again")) expr.text.resize(1);
    if (expr.kind != Expr::Kind::Prefix || expr.text == "!" || expr.text == "-") return;
    if (expr.text == "never")
      expr.args = expr_list(make_expr(Expr::Kind::Prefix, "!", expr.span, std::move(expr.args)));
    if (expr.text == "never" || expr.text == "always") expr.text = "G";
    if (expr.text == "eventually!") expr.text = "F";
    expr.kind = Expr::Kind::Form;
  }

  TokenStream tokens_;
  ExpressionParser smv_{tokens_};
  Grammar grammar_;
};

}  // namespace

std::optional<Expr> parse_psl(const std::vector<Token>& tokens) {
  std::optional<Expr> formula;
  if (!tokens.empty()) Diagnostics().attempt([&] { formula = PslParser(tokens).run(); });
  return formula;
}

}  // namespace piecewise::smv
