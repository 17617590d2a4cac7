#include "lang/lustre/syntax/parser.hpp"

#include <set>

#include "lang/lustre/syntax/lexicon.hpp"
#include "lang/lustre/syntax/statement_parser.hpp"

namespace piecewise::lustre {
namespace {

/// What the parsers of a model and of the files that it includes share.
struct Reading {
  const Sources& sources;
  const Includes& includes;
  Diagnostics& diagnostics;
  File file;
  std::set<std::uint32_t> begun{0};
  std::size_t depth = 0;
};

class Parser {
 public:
  Parser(Reading& reading, std::uint32_t source)
      : reading_(reading),
        file_(reading.file),
        tokens_(read_tokens(reading.sources, source, reading.diagnostics)),
        expressions_(tokens_) {}

  void run() {
    while (!tokens_.at_end()) {
      const std::size_t start = tokens_.position();
      if (!reading_.diagnostics.attempt([&] { definition(); })) skip_definition(start);
    }
  }

 private:
  void skip_definition(std::size_t start) {
    if (tokens_.position() == start) tokens_.next();
    while (!tokens_.at_end() && !tokens_.at("node") && !tokens_.at("function") && !tokens_.at("contract") &&
           !tokens_.at("type") && !tokens_.at("include"))
      tokens_.next();
  }

  void definition() {
    if (tokens_.accept("type")) return type_definitions();
    if (tokens_.accept("const") || tokens_.accept("param")) return constants(file_.constants);
    if (tokens_.accept("include")) return include();
    if (tokens_.at("opaque") || tokens_.at("transparent")) tokens_.next();
    if (tokens_.at("node") || tokens_.at("function") || tokens_.at("contract")) return node();
    tokens_.fail_expected("a definition", "start with node, function, contract, type or const");
  }

  /// As in Kind 2, a file is read once, however often it is named.
  void include() {
    const Token& path = tokens_.expect(TokenKind::String, "the name of a file in double quotes");
    const Nested nested(reading_.depth, path.span);
    const std::optional<std::uint32_t> source = reading_.includes.find(reading_.sources, path.span.file, path.text);
    if (!source) {
      fail(path.span, fmt::format("the file {} did not come with the model", path.text),
           did_you_mean(path.text, keys_of(reading_.includes.files),
                        "put it beside the model; in the page, open both together"));
    }
    if (reading_.begun.insert(*source).second) Parser(reading_, *source).run();
  }

  std::vector<Token> type_parameters() {
    if (tokens_.at("<"))
      fail(tokens_.peek().span, "Kind 2 3.0's type parameters in < > are not supported", "write them as in <<T; U>>");
    std::vector<Token> names;
    if (!tokens_.at("<<")) return names;
    const Token& open = tokens_.next();
    if (tokens_.at(TokenKind::Keyword))
      fail(tokens_.peek().span, "static parameters other than types are not supported",
           "declare a const input instead");
    do names.push_back(tokens_.expect(TokenKind::Name, "the name of a type parameter"));
    while (tokens_.accept(";"));
    tokens_.close(open, ">>");
    return names;
  }

  const Token& declare(const char* kind) {
    const Token& name = tokens_.expect(TokenKind::Name, fmt::format("the name of a {}", kind));
    file_.symbols.push_back({name.text, kind, name.span});
    return name;
  }

  void type_definitions() {
    do {
      std::vector<Token> names{declare("type")};
      while (tokens_.accept(",")) names.push_back(declare("type"));
      Declaration made{.type_parameters = type_parameters()};
      if (tokens_.accept("=")) made.type = expressions_.type();
      tokens_.expect(";");
      if (made.type && made.type->is_form("enum")) {
        for (const Expr& value : made.type->args) file_.symbols.push_back({value.text, "value", value.span});
      }
      for (const Token& name : names) file_.types.emplace_back(made).name = name;
    } while (tokens_.at(TokenKind::Name) && tokens_.at("=", 1));
  }

  void read_clock(std::vector<Declaration>& list, std::size_t first) {
    if (!tokens_.accept("when")) return;
    const Expr clock = expressions_.declared_clock();
    for (std::size_t at = first; at < list.size(); ++at) list[at].clock = clock;
  }

  /// a, b: T when c, or (a: T; b: U) when c.
  void streams(std::vector<Declaration>& into, const char* kind) {
    const std::size_t first = into.size();
    const Token& open = tokens_.peek();
    const bool is_group = tokens_.accept("(");
    do {
      typed_names(into, kind, tokens_.accept("const"));
      if (!into.back().type) tokens_.fail_expected("':'", "each parameter has a type, as in x: int");
    } while (is_group && tokens_.accept(";"));
    if (is_group) tokens_.close(open, ")");
    read_clock(into, first);
  }

  /// a, b: T. A constant's type may be left out.
  void typed_names(std::vector<Declaration>& into, const char* kind, bool is_const) {
    const std::size_t first = into.size();
    do into.push_back({.name = declare(kind), .is_const = is_const});
    while (tokens_.accept(","));
    if (is_const && tokens_.at("=")) return;
    tokens_.expect(":", "each variable has a type, as in x: int");
    Expr type = expressions_.type();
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
      streams(list, kind);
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
    made.type_parameters = type_parameters();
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

  bool at_param() const { return tokens_.at("param") && tokens_.at(TokenKind::Name, 1); }

  void node_body(Node& node) {
    while (tokens_.at("var") || tokens_.at("const") || at_param()) {
      if (tokens_.next().text != "var") {
        constants(node.locals);
        continue;
      }
      do {
        streams(node.locals, "stream");
        tokens_.expect(";");
      } while ((tokens_.at(TokenKind::Name) && !at_param()) || tokens_.at("("));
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
        node.body.push_back(parse_statement(tokens_, expressions_));
      }
    }
  }

  std::vector<ContractItem> contract_items(std::string_view closer) {
    std::vector<ContractItem> items;
    while (!tokens_.accept(closer)) {
      if (tokens_.accept("assumption_vars")) {  // It steers only Kind 2's search for assumptions.
        do expressions_.name();
        while (tokens_.accept(","));
        tokens_.expect(";");
        continue;
      }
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
      item.type_arguments = expressions_.type_arguments();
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

  Reading& reading_;
  File& file_;
  TokenStream tokens_;
  ExpressionParser expressions_;
};

}  // namespace

File parse(const Sources& sources, const Includes& includes, Diagnostics& diagnostics) {
  Reading reading{sources, includes, diagnostics};
  Parser(reading, 0).run();
  return std::move(reading.file);
}

}  // namespace piecewise::lustre
