#include "lang/fsp/syntax/term_parser.hpp"

namespace piecewise::fsp {
namespace {

class FormulaParser {
 public:
  FormulaParser(TokenStream& tokens, TermParser& terms) : tokens_(tokens), terms_(terms) {
    grammar_.prefix = {{"!", kUnaryPower}, {"[]", kUnaryPower}, {"<>", kUnaryPower}, {"X", kUnaryPower}};
    grammar_.infix = {{"||", 1, Grouping::Chain}, {"U", 2}, {"W", 2}, {"->", 2}, {"<->", 2},
                      {"&&", 3, Grouping::Chain}};
    grammar_.operand = [this] { return operand(); };
    grammar_.ends_here = [this] { return terms_.at_composite() || tokens_.at("=", 1); };
  }

  Expr formula() { return parse_expression(tokens_, grammar_); }

 private:
  static constexpr int kUnaryPower = 4;

  Expr operand() {
    const Span start = tokens_.peek().span;
    const auto node = [&](std::string_view name, std::vector<Expr> args) {
      return make_expr(Expr::Kind::Form, std::string(name), tokens_.since(start), std::move(args));
    };
    if (tokens_.at("forall") || tokens_.at("exists")) {
      const std::string_view name = tokens_.next().text == "forall" ? form::kForall : form::kExists;
      Expr indices = terms_.indices();
      return node(name, expr_list(std::move(indices), parse_expression(tokens_, grammar_, kUnaryPower)));
    }
    if (tokens_.accept("rigid")) return node(form::kRigid, expr_list(terms_.arithmetic()));
    if (terms_.at_label()) return terms_.label();
    if (terms_.at_upper() && tokens_.at("(", 1)) {
      std::vector<Expr> args = expr_list(make_leaf(tokens_.peek()));
      Call call = terms_.call();
      for (Expr& argument : *call.arguments) args.push_back(std::move(argument));
      return node(form::kApply, std::move(args));
    }
    if (terms_.at_upper()) {
      Expr name = make_leaf(tokens_.next());
      return node(form::kFluent, expr_list(std::move(name), terms_.indices()));
    }
    if (!tokens_.at("(")) tokens_.fail_expected("a formula", "write a fluent, an action or a set of actions here");
    return parse_atom(tokens_, grammar_);
  }

  TokenStream& tokens_;
  TermParser& terms_;
  Grammar grammar_;
};

}  // namespace

Expr parse_formula(TokenStream& tokens, TermParser& terms) {
  return FormulaParser(tokens, terms).formula();
}

}  // namespace piecewise::fsp
