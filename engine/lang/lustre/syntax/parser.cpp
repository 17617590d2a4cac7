#include "lang/lustre/syntax/parser.hpp"

#include "lang/lustre/syntax/expression_parser.hpp"
#include "lang/lustre/syntax/lexicon.hpp"

namespace piecewise::lustre {
namespace {

class Parser {
 public:
  Parser(const Sources& sources, Diagnostics& diagnostics)
      : diagnostics_(diagnostics), tokens_(read_tokens(sources, 0, diagnostics)), expressions_(tokens_) {}

  File run() {
    while (!tokens_.at_end()) {
      const std::size_t start = tokens_.position();
      if (!diagnostics_.attempt([&] { definition(); })) skip_definition(start);
    }
    return std::move(file_);
  }

 private:
  void skip_definition(std::size_t start) {
    if (tokens_.position() == start) tokens_.next();
    while (!tokens_.at_end() && !tokens_.at("node") && !tokens_.at("function") && !tokens_.at("contract") &&
           !tokens_.at("type"))
      tokens_.next();
  }

  void definition() {
    if (tokens_.accept("type")) return type_definitions();
    if (tokens_.accept("const")) return constants(file_.constants);
    if (tokens_.at("include")) {
      fail(tokens_.peek().span, "a model is one file, so 'include' is not supported", "paste that file's text here");
    }
    if (tokens_.at("opaque") || tokens_.at("transparent")) tokens_.next();
    if (tokens_.at("node") || tokens_.at("function") || tokens_.at("contract")) return node();
    tokens_.fail_expected("a definition", "start with node, function, contract, type or const");
  }

  const Token& declare(const char* kind) {
    const Token& name = tokens_.expect(TokenKind::Name, fmt::format("the name of a {}", kind));
    file_.symbols.push_back({name.text, kind, name.span});
    return name;
  }

  void type_definitions() {
    do {
      Declaration made{declare("type")};
      if (tokens_.accept("=")) made.type = expressions_.type();
      tokens_.expect(";");
      if (made.type && made.type->is_form("enum")) {
        for (const Expr& value : made.type->args) file_.symbols.push_back({value.text, "value", value.span});
      }
      file_.types.push_back(std::move(made));
    } while (tokens_.at(TokenKind::Name) && tokens_.at("=", 1));
  }

  /// a, b: T. A constant's type may be left out.
  void typed_names(std::vector<Declaration>& into, const char* kind, bool is_const) {
    const std::size_t first = into.size();
    do into.push_back({.name = declare(kind), .is_const = is_const});
    while (tokens_.accept(","));
    if (is_const && tokens_.at("=")) return;
    tokens_.expect(":", "each variable has a type, as in x: int");
    Expr type = expressions_.type();
    if (tokens_.at("when")) {
      fail(tokens_.peek().span, "a variable cannot have a clock", "use 'when' inside a merge, or call with condact");
    }
    std::optional<Expr> predicate;
    if (tokens_.accept("|")) predicate = expressions_.expression();
    for (std::size_t at = first; at < into.size(); ++at) {
      into[at].type = predicate ? make_expr(Expr::Kind::Form, "subtype", predicate->span,
                                            {make_leaf(into[at].name), type, *predicate})
                                : type;
    }
  }

  bool at_declaration() const {
    return tokens_.at(TokenKind::Name) && (tokens_.at(":", 1) || tokens_.at(",", 1) || tokens_.at("=", 1));
  }

  void constants(std::vector<Declaration>& into) {
    do {
      typed_names(into, "constant", true);
      if (tokens_.accept("=")) into.back().value = expressions_.expression();
      tokens_.expect(";");
    } while (at_declaration());
  }

  std::vector<Declaration> parameters(const char* kind) {
    std::vector<Declaration> list;
    const Token& open = tokens_.expect("(");
    while (!tokens_.at(")")) {
      typed_names(list, kind, tokens_.accept("const"));
      if (!list.back().type) tokens_.fail_expected("':'", "each parameter has a type, as in x: int");
      if (!tokens_.accept(";")) break;
    }
    tokens_.close(open, ")");
    return list;
  }

  void node() {
    const Token& keyword = tokens_.next();
    const bool is_contract = keyword.text == "contract";
    Node made{.is_function = keyword.text == "function", .is_imported = tokens_.accept("imported")};
    made.name = declare(is_contract ? "contract" : "node");
    const std::size_t first_local = file_.symbols.size();
    if (tokens_.at("<")) fail(tokens_.peek().span, "type parameters are not supported", "write a node for each type");
    made.inputs = parameters("stream");
    tokens_.expect("returns");
    made.outputs = parameters("stream");
    tokens_.accept(";");
    if (is_contract) {
      tokens_.expect("let");
      made.contract = contract_items("tel");
    } else {
      if (tokens_.accept("(*@contract")) made.contract = contract_items("*)");
      if (!made.is_imported) node_body(made);
    }
    if (!tokens_.accept(";")) tokens_.accept(".");
    made.span = tokens_.since(keyword.span);
    for (std::size_t at = first_local; at < file_.symbols.size(); ++at) file_.symbols[at].scope = made.span;
    (is_contract ? file_.contracts : file_.nodes).push_back(std::move(made));
  }

  void node_body(Node& node) {
    while (tokens_.at("var") || tokens_.at("const")) {
      if (tokens_.next().text == "const") {
        constants(node.locals);
        continue;
      }
      do {
        typed_names(node.locals, "stream", false);
        tokens_.expect(";");
      } while (tokens_.at(TokenKind::Name));
    }
    tokens_.expect("let", "a node's equations stand between let and tel; write 'node imported' for one without");
    while (!tokens_.accept("tel")) {
      if (tokens_.accept("--%MAIN")) {
        tokens_.accept(":");
        node.is_main = !tokens_.accept("false");
        tokens_.accept("true");
        tokens_.accept(";");
        tokens_.accept("*)");
      } else {
        node.body.push_back(statement());
      }
    }
  }

  std::vector<ContractItem> contract_items(std::string_view closer) {
    std::vector<ContractItem> items;
    while (!tokens_.accept(closer)) {
      const Span start = tokens_.peek().span;
      items.push_back(contract_item(closer));
      items.back().span = tokens_.since(start);
    }
    return items;
  }

  ContractItem contract_item(std::string_view closer) {
    using Kind = ContractItem::Kind;
    tokens_.accept("weakly");
    if (tokens_.at("assume")) return clause(Kind::Assume);
    if (tokens_.at("guarantee")) return clause(Kind::Guarantee);
    if (tokens_.accept("mode")) return mode();
    ContractItem item;
    if (tokens_.accept("const")) {
      item.kind = Kind::Constant;
      constants(item.declared);
      return item;
    }
    if (tokens_.accept("var")) {
      item.kind = Kind::Ghost;
      do typed_names(item.declared, "ghost", false);
      while (tokens_.accept(","));
      tokens_.expect("=", "a ghost variable is defined where it is declared");
      item.value = expressions_.expression();
    } else if (tokens_.accept("import")) {
      item.kind = Kind::Import;
      item.name = tokens_.expect(TokenKind::Name, "the name of a contract");
      item.value = make_expr(Expr::Kind::Form, "list", item.name.span, expressions_.bracketed("(", ")"));
      tokens_.expect("returns");
      item.returned = expressions_.bracketed("(", ")");
    } else {
      tokens_.fail_expected(
          "a part of a contract",
          fmt::format("write assume, guarantee, mode, var, const or import, or end it with {}", closer));
    }
    tokens_.expect(";");
    return item;
  }

  ContractItem clause(ContractItem::Kind kind) {
    const Span start = tokens_.next().span;
    ContractItem item{kind};
    if (tokens_.at(TokenKind::String)) item.name = tokens_.next();
    item.value = expressions_.expression();
    tokens_.expect(";");
    item.span = tokens_.since(start);
    return item;
  }

  ContractItem mode() {
    ContractItem item{.kind = ContractItem::Kind::Mode, .name = declare("mode")};
    const Token& open = tokens_.expect("(");
    while (tokens_.at("require") || tokens_.at("ensure"))
      item.clauses.push_back(clause(tokens_.at("require") ? ContractItem::Kind::Require : ContractItem::Kind::Ensure));
    tokens_.close(open, ")");
    tokens_.expect(";");
    return item;
  }

  Statement statement() {
    const Nested nested = tokens_.nest();
    const Span start = tokens_.peek().span;
    Statement made;
    if (tokens_.accept("if")) {
      made = if_block();
    } else if (tokens_.accept("frame")) {
      made = frame_block();
    } else if (tokens_.accept("check") || tokens_.accept("--%PROPERTY")) {
      made = check();
    } else if (tokens_.accept("assert")) {
      made = {.kind = Statement::Kind::Assert, .value = expressions_.expression()};
      tokens_.expect(";");
    } else {
      made = equation();
    }
    made.span = tokens_.since(start);
    return made;
  }

  Statement check() {
    Statement made{Statement::Kind::Check};
    tokens_.accept(":");
    const bool has_word = tokens_.at(TokenKind::Name, 1) || tokens_.at(TokenKind::String, 1) || tokens_.at("(", 1);
    if (has_word && tokens_.at("reachable")) {
      fail(tokens_.peek().span, "'check reachable' is not supported",
           "check the negation: its counterexample is the witness");
    }
    if (has_word) tokens_.accept("invariant");
    if (tokens_.at(TokenKind::String)) made.name = tokens_.next().text;
    made.value = expressions_.expression();
    if (tokens_.accept("provided")) made.provided = expressions_.expression();
    tokens_.expect(";");
    tokens_.accept("*)");
    return made;
  }

  std::vector<Expr> targets() {
    std::vector<Expr> list;
    const bool bracketed = tokens_.accept("(");
    if (bracketed && tokens_.accept(")")) return list;
    do {
      Expr target =
          make_leaf(tokens_.expect(TokenKind::Name, "an equation", "write x = ...; or end the node with tel"));
      for (const Span start = target.span; tokens_.accept("[");) {
        Expr index = expressions_.name();
        tokens_.expect("]", "an array is defined for all indices at once, as in a[i] = ...");
        target =
            make_expr(Expr::Kind::Form, "index", tokens_.since(start), expr_list(std::move(target), std::move(index)));
      }
      list.push_back(std::move(target));
    } while (tokens_.accept(","));
    if (bracketed) tokens_.expect(")");
    return list;
  }

  Statement equation() {
    if (tokens_.at("automaton") && !contains({"=", ",", "["}, tokens_.peek(1).text)) {
      fail(tokens_.peek().span, "automata are not supported", "keep the state in a stream of an enum type");
    }
    Statement made{.span = tokens_.peek().span, .targets = targets()};
    tokens_.expect("=", "an equation is written x = ...;");
    made.value = expressions_.expression();
    tokens_.expect(";");
    made.span = tokens_.since(made.span);
    return made;
  }

  Statement if_block() {
    const Nested nested = tokens_.nest();
    Statement made{.kind = Statement::Kind::If, .span = tokens_.previous().span, .value = expressions_.expression()};
    tokens_.expect("then");
    while (!tokens_.at("else") && !tokens_.at("elsif") && !tokens_.at("fi")) made.first.push_back(statement());
    if (tokens_.accept("elsif")) {
      made.second.push_back(if_block());
      return made;
    }
    if (tokens_.accept("else")) {
      while (!tokens_.at("fi")) made.second.push_back(statement());
    }
    tokens_.expect("fi");
    return made;
  }

  Statement frame_block() {
    Statement made{.kind = Statement::Kind::Frame, .targets = targets()};
    while (!tokens_.accept("let")) made.first.push_back(equation());
    while (!tokens_.accept("tel")) made.second.push_back(statement());
    return made;
  }

  Diagnostics& diagnostics_;
  TokenStream tokens_;
  ExpressionParser expressions_;
  File file_;
};

}  // namespace

File parse(const Sources& sources, Diagnostics& diagnostics) {
  return Parser(sources, diagnostics).run();
}

}  // namespace piecewise::lustre
