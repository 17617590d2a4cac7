#include "lang/cubicle/ast.hpp"

namespace piecewise::cubicle {
namespace {

enum Power { kImplies = 1, kOr, kAnd, kNot, kCompare, kSum, kProduct, kMinus };

class Parser {
 public:
  Parser(std::vector<Token> tokens, File& file) : tokens_(std::move(tokens)), file_(file) {
    grammar_.prefix = {{"not", kNot}, {"-", kMinus}};
    grammar_.infix = {{"=>", kImplies, Grouping::Right},
                      {"<=>", kImplies, Grouping::Right},
                      {"||", kOr, Grouping::Chain},
                      {"&&", kAnd, Grouping::Chain},
                      {"+", kSum},
                      {"-", kSum},
                      {"*", kProduct}};
    for (const char* sign : {"=", "<>", "<", "<=", ">", ">="}) grammar_.infix.push_back({sign, kCompare});
    grammar_.operand = [this] { return operand(); };
  }

  void run(Diagnostics& diagnostics) {
    static const Names kOpeners{"type",   "var",       "array",     "const",     "init",
                                "unsafe", "invariant", "predicate", "transition"};
    while (!tokens_.at_end()) {
      if (diagnostics.attempt([&] { declaration(); })) continue;
      while (!tokens_.at_end() && !contains(kOpeners, tokens_.peek().text)) tokens_.next();
    }
  }

 private:
  void declaration() {
    if (tokens_.accept("number_procs")) {
      file_.number_procs = tokens_.expect(TokenKind::Integer, "a number");
    } else if (tokens_.accept("type")) {
      type();
    } else if (tokens_.at("var") || tokens_.at("const") || tokens_.at("array")) {
      variable();
    } else if (tokens_.at("init") || tokens_.at("unsafe") || tokens_.at("invariant")) {
      const Token& keyword = tokens_.next();
      (keyword.text == "init"     ? file_.inits
       : keyword.text == "unsafe" ? file_.unsafes
                                  : file_.invariants)
          .push_back(formula(keyword));
    } else if (tokens_.accept("predicate")) {
      file_.predicates.push_back(formula(declare("predicate")));
    } else if (tokens_.accept("transition")) {
      transition();
    } else {
      tokens_.fail_expected("a declaration", "start with type, var, array, const, init, unsafe or transition");
    }
  }

  const Token& declare(const char* kind) {
    const Token& name = tokens_.expect(TokenKind::Name, fmt::format("the name of the {}", kind));
    file_.symbols.push_back({name.text, kind, name.span});
    return name;
  }

  void type() {
    TypeDeclaration made{declare("type")};
    if (tokens_.accept("=")) {
      tokens_.accept("|");
      do made.members.push_back(declare("value"));
      while (tokens_.accept("|"));
    }
    file_.types.push_back(std::move(made));
  }

  void variable() {
    const std::string& keyword = tokens_.next().text;
    VariableDeclaration made{.name = declare(keyword == "const" ? "constant" : "variable"),
                             .is_const = keyword == "const"};
    if (keyword == "array") {
      tokens_.expect("[", "write array A[proc] : type");
      do made.indices.push_back(tokens_.expect("proc", "an array is indexed by proc"));
      while (tokens_.accept(","));
      tokens_.expect("]");
    }
    tokens_.expect(":");
    made.type = tokens_.expect(TokenKind::Name, "a type");
    file_.variables.push_back(std::move(made));
  }

  std::vector<Token> parameters() {
    std::vector<Token> names;
    if (!tokens_.at("(")) return names;
    const Token& open = tokens_.next();
    while (tokens_.at(TokenKind::Name)) {
      names.push_back(tokens_.next());
      tokens_.accept(",");
    }
    tokens_.close(open, ")");
    return names;
  }

  Expr braced() {
    const Token& open = tokens_.expect("{");
    Expr body = tokens_.at("}") ? Expr{Expr::Kind::Name, "true", open.span} : expression();
    tokens_.close(open, "}");
    return body;
  }

  Formula formula(const Token& name) {
    Formula made{name, parameters(), braced()};
    made.span = tokens_.since(name.span);
    return made;
  }

  void transition() {
    const Span start = tokens_.previous().span;
    Transition made{.name = declare("transition"), .parameters = parameters()};
    if (tokens_.accept("requires")) made.guard = braced();
    const Token& open = tokens_.expect("{", "the updates stand in braces, after any 'requires { ... }'");
    while (tokens_.accept("let")) {
      Expr local = name();
      tokens_.expect("=");
      made.lets.push_back({std::move(local), expression()});
      tokens_.expect("in");
    }
    while (!tokens_.at("}")) {
      Expr target = named();
      tokens_.expect(":=", "an update is written X := value");
      made.assignments.push_back({std::move(target), assigned()});
      if (!tokens_.accept(";")) break;
    }
    tokens_.close(open, "}");
    made.span = tokens_.since(start);
    file_.transitions.push_back(std::move(made));
  }

  Expr assigned() {
    const Span start = tokens_.peek().span;
    if (tokens_.accept(".") || tokens_.accept("?")) return form("any", start, {});
    if (!tokens_.accept("case")) return expression();
    std::vector<Expr> args;
    tokens_.accept("|");
    do {
      args.push_back(expression());
      tokens_.expect(":", "a branch is written | condition : value");
      args.push_back(expression());
    } while (tokens_.accept("|"));
    return form("case", start, std::move(args));
  }

  Expr expression(int power = 1) { return parse_expression(tokens_, grammar_, power); }
  Expr name() { return make_leaf(tokens_.expect(TokenKind::Name, "a name")); }
  Expr form(const std::string& kind, const Span& start, std::vector<Expr> args) {
    return make_expr(Expr::Kind::Form, kind, tokens_.since(start), std::move(args));
  }

  Expr named() {
    const Span start = tokens_.peek().span;
    std::vector<Expr> args = expr_list(name());
    if (!tokens_.at("[") && !tokens_.at("(")) return std::move(args[0]);
    const Token& open = tokens_.next();
    const char* closer = open.text == "[" ? "]" : ")";
    while (!tokens_.at(closer)) {
      args.push_back(expression());
      if (!tokens_.accept(",")) break;
    }
    tokens_.close(open, closer);
    return form(open.text == "[" ? "at" : "call", start, std::move(args));
  }

  Expr operand() {
    const Span start = tokens_.peek().span;
    if (tokens_.at(TokenKind::Name)) return named();
    if (tokens_.at("true") || tokens_.at("false")) return make_leaf(tokens_.next());
    if (tokens_.accept("#"))
      return form("#", start, expr_list(make_leaf(tokens_.expect(TokenKind::Integer, "the number of a process"))));
    std::vector<Expr> args;
    if (tokens_.accept("if")) {
      args.push_back(expression());
      tokens_.expect("then");
      args.push_back(expression());
      tokens_.expect("else");
      args.push_back(expression(kNot));
      return form("if", start, std::move(args));
    }
    if (!tokens_.at("forall") && !tokens_.at("exists") && !tokens_.at("forall_other") && !tokens_.at("exists_other"))
      return parse_atom(tokens_, grammar_);
    const std::string& quantifier = tokens_.next().text;
    do args.push_back(tokens_.accept("<>") ? form("distinct", start, expr_list(name())) : name());
    while (tokens_.at(TokenKind::Name) || tokens_.at("<>"));
    tokens_.expect(".", "a quantifier is written forall_other j. formula");
    args.push_back(expression());
    return form(quantifier, start, std::move(args));
  }

  TokenStream tokens_;
  File& file_;
  Grammar grammar_;
};

/// The name in a comment such as (* @component Signals *).
std::optional<Token> component_in(const Sources& sources, Span comment, Diagnostics& diagnostics) {
  constexpr std::string_view kMark = "@component";
  constexpr std::string_view kBlanks = " \t\r\n*";
  std::string_view text = sources.text(comment).substr(2);
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  if (!text.starts_with(kMark)) return std::nullopt;
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks, kMark.size()), text.size()));
  const std::string name(text.substr(0, text.find_first_of(" \t\r\n*)")));
  if (!name.empty()) return Token{TokenKind::Name, name, comment};
  diagnostics.error(comment, "this component has no name", "write (* @component Name *)");
  return std::nullopt;
}

}  // namespace

const Lexicon& lexicon() {
  static const Lexicon made{
      .keywords = {"array",     "case",       "const",        "else",         "exists",    "exists_other",
                   "false",     "forall",     "forall_other", "if",           "in",        "init",
                   "invariant", "let",        "not",          "number_procs", "predicate", "requires",
                   "then",      "transition", "true",         "type",         "unsafe",    "var"},
      .symbols = {"(", ")",  "[", "]",  "{", "}", ",", ";", ":",  ":=", ".",  "?",   "=", "<>",
                  "<", "<=", ">", ">=", "+", "-", "*", "|", "||", "&&", "=>", "<=>", "#"},
      .block_comments = {{"(*", "*)", true}},
      .reals = true,
      .signs = {"&&", "||", " not ", "<>"},
  };
  return made;
}

File parse(const Sources& sources, Diagnostics& diagnostics) {
  Tokens tokens = tokenize(sources, 0, lexicon(), diagnostics);
  File file;
  Parser(std::move(tokens.tokens), file).run(diagnostics);
  for (const Span& comment : tokens.comments) {
    if (const std::optional<Token> name = component_in(sources, comment, diagnostics)) {
      file.components.push_back(*name);
      file.symbols.push_back({name->text, "component", name->span});
    }
  }
  return file;
}

}  // namespace piecewise::cubicle
