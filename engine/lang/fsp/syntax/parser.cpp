#include "lang/fsp/syntax/parser.hpp"

#include <map>

#include "base/syntax/pasted.hpp"
#include "lang/fsp/syntax/process_parser.hpp"

namespace piecewise::fsp {
namespace {

const Names& definition_keywords() {
  static const Names keywords{"const",  "range",      "set",    "progress", "menu",    "animation",    "fluent",
                              "assert", "constraint", "import", "property", "minimal", "deterministic"};
  return keywords;
}

std::size_t hexadecimal_length(std::string_view rest, TokenKind& kind) {
  if (!rest.starts_with("0x") && !rest.starts_with("0X")) return 0;
  const std::size_t length = std::min(rest.find_first_not_of("0123456789abcdefABCDEF", 2), rest.size());
  kind = TokenKind::Integer;
  return length > 2 ? length : 0;
}

/// The Latin, Greek, Cyrillic, Hebrew, Arabic, Indic and East Asian letters, and combining accents.
bool is_foreign_letter(char32_t point) {
  return (point >= U'À' && point < 0x2000 && point != U'×' && point != U'÷') || (point >= 0x3040 && point < 0xD7A4);
}

/// As in LTSA, any letter may follow the first of a name.
std::size_t fsp_token(std::string_view rest, TokenKind& kind) {
  if (std::isalpha(static_cast<unsigned char>(rest[0])) == 0) return hexadecimal_length(rest, kind);
  std::size_t length = 1;
  while (length < rest.size()) {
    const std::string_view letter = rest.substr(length, character_length(rest.substr(length)));
    const bool is_plain =
        letter.size() == 1 && (std::isalnum(static_cast<unsigned char>(letter[0])) != 0 || letter == "_");
    if (!is_plain && (letter.size() == 1 || !is_foreign_letter(code_point(letter)))) break;
    length += letter.size();
  }
  return length;
}

class FileParser {
 public:
  FileParser(std::vector<Token> tokens, Diagnostics& diagnostics)
      : tokens_(std::move(tokens)), terms_(tokens_), diagnostics_(diagnostics) {}

  File run() {
    while (!tokens_.at_end()) {
      const std::size_t start = tokens_.position();
      if (!diagnostics_.attempt([&] { definition(); })) recover(start);
    }
    file_.compose_all();
    return std::move(file_);
  }

 private:
  void definition() {
    if (tokens_.accept("const")) return constant(Constant::Kind::Value, "constant");
    if (tokens_.accept("range")) return constant(Constant::Kind::Range, "range");
    if (tokens_.accept("set")) return constant(Constant::Kind::Set, "set");
    if (tokens_.accept("progress")) return progress();
    if (tokens_.accept("menu")) return menu();
    if (tokens_.accept("animation")) return animation();
    if (tokens_.accept("fluent")) return fluent();
    if (tokens_.at("assert") || tokens_.at("constraint")) return assertion();
    if (tokens_.accept("import")) return imported();
    if (tokens_.at("ltl_property")) {
      fail(tokens_.peek().span, "'ltl_property' is not supported", "check the formula with: assert NAME = ...");
    }
    if (tokens_.accept(".")) return;  // LTSA passes over a full stop after a declaration.
    if (tokens_.at(TokenKind::Name) && terms_.at_upper(1)) {
      tokens_.fail_expected("a definition", did_you_mean(tokens_.peek().text, definition_keywords(),
                                                         "a process is defined as NAME = (action -> NAME)."));
    }
    file_.processes.push_back(parse_process(tokens_, terms_, file_.symbols));
    claim(file_.processes.back().name, file_.processes.back().body ? "composite" : "process");
  }

  /// Skips to what looks like the start of another definition.
  void recover(std::size_t start) {
    if (tokens_.position() == start) tokens_.next();
    for (; !tokens_.at_end(); tokens_.next()) {
      const bool after_comma = tokens_.previous().text == ",";
      const bool is_header = terms_.at_upper() && (tokens_.at("=", 1) || (tokens_.at("(", 1) && tokens_.at("=", 3)));
      if (is_header && !after_comma && (tokens_.peek().starts_line || tokens_.previous().text == ".")) return;
      if (terms_.at_composite() || (contains(definition_keywords(), tokens_.peek().text) && terms_.at_upper(1))) return;
    }
  }

  void claim(const Name& name, const std::string& kind) {
    if (defined_[kind].insert(name.text).second) return;
    diagnostics_.error(name.span,
                       fmt::format("there is already {} {} named {}", kind[0] == 'a' ? "an" : "a", kind, name.text),
                       "rename or remove one of the two");
  }

  Name declare(const std::string& kind) {
    Name name = terms_.upper_name("the name of the " + kind);
    file_.symbols.push_back({name.text, kind, name.span});
    claim(name, kind);
    return name;
  }

  void constant(Constant::Kind kind, const std::string& word) {
    const Name name = declare(word);
    if (kind == Constant::Kind::Set) terms_.declare_set(name.text);
    tokens_.expect("=");
    Expr value = kind == Constant::Kind::Set ? terms_.set() : terms_.expression();
    if (kind == Constant::Kind::Range) {
      tokens_.expect("..", "write a range as 0..N");
      const Span start = value.span;
      std::vector<Expr> bounds = expr_list(std::move(value), terms_.expression());
      value = make_expr(Expr::Kind::Form, std::string(form::kRange), tokens_.since(start), std::move(bounds));
    }
    file_.constants.push_back({kind, name, std::move(value)});
  }

  void progress() {
    const Span start = tokens_.previous().span;
    Progress progress{.name = declare("progress property"), .indices = terms_.indices()};
    tokens_.expect("=");
    if (tokens_.accept("if")) {
      progress.condition = terms_.label();
      tokens_.expect("then", "write: progress NAME = if {a} then {b}");
    }
    progress.actions = terms_.label();
    progress.span = tokens_.since(start);
    file_.progress.push_back(std::move(progress));
  }

  void menu() {
    terms_.upper_name("the name of the menu");
    tokens_.expect("=");
    terms_.label();
  }

  /// Animations steer LTSA's graphics, and change no result.
  void animation() {
    terms_.upper_name("the name of the animation");
    tokens_.expect("=");
    tokens_.expect(TokenKind::String, "a file name in double quotes");
    if (tokens_.accept("target")) terms_.upper_name("the name of a composite");
    if (tokens_.at("compose") && tokens_.at("{", 1)) {
      tokens_.next();
      const Token& open = tokens_.next();
      do {
        terms_.upper_name("the name of an animation");
        terms_.optional_relabels();
      } while (tokens_.accept("||"));
      tokens_.close(open, "}");
    }
    if (tokens_.accept("actions")) terms_.relabels();
    if (tokens_.accept("controls")) terms_.relabels();
  }

  void fluent() {
    const std::string hint = "write: fluent NAME = <starts, ends>";
    Fluent fluent{declare("fluent"), terms_.indices()};
    tokens_.expect("=", hint);
    tokens_.expect("<", hint);
    fluent.initiating = terms_.label();
    tokens_.expect(",", hint);
    fluent.terminating = terms_.label();
    tokens_.expect(">", hint);
    if (tokens_.accept("initially")) fluent.initially = terms_.arithmetic();
    file_.fluents.push_back(std::move(fluent));
  }

  void assertion() {
    const Token& keyword = tokens_.next();
    Assertion assertion{.name = declare("assertion"), .parameters = terms_.parameters()};
    assertion.is_constraint = keyword.text == "constraint";
    tokens_.expect("=");
    assertion.formula = parse_formula(tokens_, terms_);
    if (tokens_.accept("+")) assertion.extension = terms_.set();
    assertion.span = tokens_.since(keyword.span);
    file_.assertions.push_back(std::move(assertion));
  }

  void imported() {
    file_.imports.push_back(declare("process"));
    tokens_.expect("=");
    tokens_.expect(TokenKind::String, "a file name in double quotes");
  }

  TokenStream tokens_;
  TermParser terms_;
  Diagnostics& diagnostics_;
  File file_;
  std::map<std::string, std::set<std::string>> defined_;
};

}  // namespace

const Lexicon& lexicon() {
  static const Lexicon fsp{
      .keywords = {"const",  "range",      "set",    "property", "progress",      "menu",     "animation", "fluent",
                   "assert", "constraint", "import", "minimal",  "deterministic", "compose",  "if",        "then",
                   "else",   "when",       "forall", "exists",   "rigid",         "initially"},
      .symbols = {"->", "<->", "||", "&&", "|",  "&", "^",  "!", "==", "!=", "<",  "<=", ">", ">=",
                  "<<", ">>",  "+",  "-",  "*",  "/", "%",  "=", "(",  ")",  "[",  "]",  "{", "}",
                  ",",  ".",   "..", ":",  "::", ";", "\\", "@", "#",  "'",  "[]", "<>"},
      .line_comments = {"//"},
      .block_comments = {{.open = "/*", .close = "*/", .may_stay_open = true}},
      .strings = true,
      .signs = {.conjunction = "&&", .disjunction = "||"},
      .special = fsp_token,
  };
  return fsp;
}

File parse(const Sources& sources, std::uint32_t file, Diagnostics& diagnostics) {
  return FileParser(tokenize(sources, file, lexicon(), diagnostics).tokens, diagnostics).run();
}

}  // namespace piecewise::fsp
