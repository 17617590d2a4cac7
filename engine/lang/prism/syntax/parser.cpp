#include "lang/prism/syntax/parser.hpp"

#include "lang/prism/syntax/formula_parser.hpp"
#include "lang/prism/syntax/system_parser.hpp"

namespace piecewise::prism {
namespace {

const Names& model_types() {
  static const Names types{"dtmc", "ctmc", "probabilistic", "stochastic", "mdp", "nondeterministic"};
  return types;
}

/// What a word at the start of a declaration says that the model is, if that is not supported.
std::optional<std::string> foreign_kind(const std::string& word) {
  if (contains({"pta", "popta", "tptg", "clock", "invariant"}, word)) return "a timed automaton (PTA)";
  if (contains({"pomdp", "observables", "observable"}, word)) return "a POMDP";
  if (contains({"smg", "csg", "stpg", "player"}, word)) return "a game";
  if (contains({"ctmdp", "lts", "ma", "idtmc", "imdp"}, word)) return "of type " + word;
  return std::nullopt;
}

const Names& section_keywords() {
  static const Names keywords{"const", "formula", "label", "global", "module", "rewards", "system"};
  return keywords;
}

/// A real such as .5 or .5e-1
std::size_t leading_point(std::string_view rest, TokenKind& kind) {
  if (rest.size() < 2 || rest[0] != '.' || rest[1] < '0' || rest[1] > '9') return 0;
  kind = TokenKind::Real;
  const auto end_of_digits = [&](std::size_t from) {
    return std::min(rest.find_first_not_of("0123456789", from), rest.size());
  };
  const auto has = [&](std::size_t at, std::string_view letters) {
    return at < rest.size() && letters.find(rest[at]) != std::string_view::npos;
  };
  const std::size_t end = end_of_digits(1);
  const std::size_t exponent = end + (has(end + 1, "+-") ? 2 : 1);
  return has(end, "eE") && has(exponent, "0123456789") ? end_of_digits(exponent) : end;
}

class TextParser {
 public:
  TextParser(std::vector<Token> tokens, bool reads_properties, File& file, Diagnostics& diagnostics)
      : tokens_(std::move(tokens)), formulas_(tokens_, reads_properties), file_(file), diagnostics_(diagnostics) {}

  void read_model() {
    while (!tokens_.at_end() && !is_foreign_) {
      const std::size_t start = tokens_.position();
      if (diagnostics_.attempt([&] { section(); })) continue;
      if (tokens_.position() == start) tokens_.next();
      while (!tokens_.at_end() && !contains(section_keywords(), tokens_.peek().text)) tokens_.next();
    }
  }

  void read_properties() {
    while (!tokens_.at_end()) {
      const std::size_t start = tokens_.position();
      if (!at_definition())
        property_entry();
      else if (!diagnostics_.attempt([&] { definition(); }))
        skip_entry(start);
    }
  }

  bool is_foreign() const { return is_foreign_; }

 private:
  bool at_definition() const {
    return tokens_.at("const") || tokens_.at("formula") || tokens_.at("label") || at_old_constant();
  }
  /// `rate r = 2;` and `prob p = 0.5;`. Elsewhere those words are names.
  bool at_old_constant() const {
    return (tokens_.at("rate") || tokens_.at("prob")) && tokens_.at(TokenKind::Name, 1) && !tokens_.peek(1).starts_line;
  }

  /// Goes back, since a formula that lacks its end takes in the next one.
  void skip_entry(std::size_t start) {
    const auto at_entry = [&] {
      const bool follows_end = tokens_.previous().text == "]" || tokens_.previous().text == ";";
      return tokens_.peek().starts_line && (follows_end || at_definition() || formulas_.at_property());
    };
    tokens_.rewind(start + 1);
    while (!tokens_.at_end() && !at_entry()) tokens_.next();
  }

  void refuse_foreign_model() {
    const std::optional<std::string> kind =
        tokens_.at(TokenKind::String) ? std::nullopt : foreign_kind(tokens_.peek().text);
    if (!kind || tokens_.at(":", 1)) return;
    is_foreign_ = true;
    fail(tokens_.peek().span, fmt::format("this model is {}, which is not supported", *kind),
         "Piecewise checks models of type dtmc, ctmc and mdp");
  }

  Token declare(const std::string& kind, TokenKind token_kind = TokenKind::Name) {
    const Token& name = tokens_.expect(
        token_kind, "the name of the " + kind + (token_kind == TokenKind::String ? ", in double quotes" : ""));
    file_.symbols.push_back({name.text, kind, name.span});
    return name;
  }

  void end_statement() {
    if (tokens_.accept(";")) return;
    if (!tokens_.peek().starts_line) tokens_.fail_expected("';'");
    const Token& last = tokens_.previous();
    diagnostics_.add({.span = {last.span.end - 1, last.span.end, last.span.file},
                      .message = "a ';' is missing here",
                      .hint = "each declaration and command ends with one",
                      .fix = (last.kind == TokenKind::String ? '"' : last.text.back()) + std::string(";")});
  }

  bool definition() {
    if (tokens_.accept("const") || at_old_constant()) {
      const bool is_typed = tokens_.at(TokenKind::Keyword) || tokens_.at(TokenKind::Name, 1);
      const std::string written = is_typed ? tokens_.next().text : "";
      const std::string type = written == "rate" || written == "prob" ? "double" : written;
      file_.constants.push_back({declare("constant"), type});
      if (tokens_.accept("=")) file_.constants.back().value = formulas_.expression();
    } else if (tokens_.at("formula") || tokens_.at("label")) {
      const bool is_label = tokens_.next().text == "label";
      const Token name = is_label ? declare("label", TokenKind::String) : declare("formula");
      tokens_.expect("=");
      (is_label ? file_.labels : file_.formulas).push_back({name, "", formulas_.expression()});
    } else {
      return false;
    }
    end_statement();
    return true;
  }

  void property_entry() {
    if (tokens_.accept(";")) return;
    const std::size_t start = tokens_.position();
    PropertyText property{.span = tokens_.peek().span};
    if (tokens_.at(TokenKind::String) && tokens_.at(":", 1)) {
      property.name = declare("property", TokenKind::String).text;
      tokens_.next();
    }
    try {
      property.formula = formulas_.expression();
      if (!tokens_.peek().starts_line && !tokens_.at(";") && !formulas_.at_property())
        tokens_.fail_expected("the end of the property", "a path formula goes inside P=? [ ... ]");
    } catch (const InputError& error) {
      property.mistake = error.diagnostic;
      skip_entry(start);
    }
    property.span = tokens_.since(property.span);
    file_.properties.push_back(std::move(property));
  }

  void read_initial() {
    if (file_.initial || !file_.initial_distribution.empty())
      fail(tokens_.previous().span, "there is already an 'init' block", "join the two with &");
    const std::size_t start = tokens_.position();
    Expr first = formulas_.expression();
    if (tokens_.at(":")) {
      tokens_.rewind(start);
      file_.initial_distribution = updates();
    } else {
      file_.initial = std::move(first);
    }
    tokens_.expect("endinit");
  }

  void read_system() {
    const bool is_named = tokens_.at(TokenKind::String) &&
                          (tokens_.at("(", 1) || tokens_.at(TokenKind::Name, 1) || tokens_.at(TokenKind::String, 1));
    std::optional<Token> name = is_named ? std::optional(declare("system", TokenKind::String)) : std::nullopt;
    file_.systems.push_back({std::move(name), parse_system(tokens_)});
    tokens_.expect("endsystem");
  }

  void section() {
    if (definition()) return;
    refuse_foreign_model();
    if (!tokens_.at(TokenKind::String) && contains(model_types(), tokens_.peek().text)) {
      if (file_.type) fail(tokens_.peek().span, "the model's type is given twice", "keep one");
      file_.type = tokens_.next();
    } else if (tokens_.accept("global")) {
      file_.globals.push_back(variable());
    } else if (tokens_.accept("module")) {
      read_module();
    } else if (tokens_.accept("rewards")) {
      read_rewards();
    } else if (tokens_.accept("init")) {
      read_initial();
    } else if (tokens_.accept("system")) {
      read_system();
    } else {
      tokens_.fail_expected(
          "a declaration",
          did_you_mean(tokens_.peek().text, lexicon().keywords,
                       "a model is 'dtmc', 'ctmc' or 'mdp', then constants, modules, labels and rewards"));
    }
  }

  VariableDeclaration variable() {
    const std::string hint = "a variable is declared as x : [0..3] init 0; or b : bool;";
    VariableDeclaration declaration{declare("variable")};
    tokens_.expect(":", hint);
    refuse_foreign_model();
    declaration.is_bool = tokens_.accept("bool");
    if (!declaration.is_bool && !tokens_.accept("int")) {
      const Token& open = tokens_.expect("[", hint);
      Expr low = formulas_.expression();
      tokens_.expect("..", hint);
      declaration.range = {std::move(low), formulas_.expression()};
      tokens_.close(open, "]");
    }
    if (tokens_.accept("init")) declaration.initial = formulas_.expression();
    end_statement();
    return declaration;
  }

  /// Reads statements up to `closer`, and after a mistake goes on with the next.
  template <typename Statement>
  void statements(std::string_view closer, const Statement& statement) {
    const auto is_over = [&] {
      return tokens_.at_end() || tokens_.at(closer) || contains(section_keywords(), tokens_.peek().text);
    };
    while (!is_over()) {
      if (diagnostics_.attempt(statement)) continue;
      if (is_foreign_) return;
      while (!is_over() && !tokens_.accept(";")) tokens_.next();
    }
    tokens_.expect(closer);
  }

  void read_module() {
    Module module{declare("module")};
    if (tokens_.accept("=")) {
      module.original = tokens_.expect(TokenKind::Name, "the name of the module to copy");
      const Token& open = tokens_.expect("[", "list the new names: [x=y, a=b]");
      do {
        const Token& old = tokens_.expect(TokenKind::Name, "a name to replace");
        tokens_.expect("=");
        module.renamings.emplace_back(old, declare("renamed copy"));
      } while (tokens_.accept(","));
      tokens_.close(open, "]");
    }
    statements("endmodule", [&] {
      if (module.original) tokens_.fail_expected("'endmodule'", "a copy of a module has no text of its own");
      refuse_bare_command();
      if (tokens_.at("["))
        module.commands.push_back(command());
      else
        module.variables.push_back(variable());
    });
    file_.modules.push_back(std::move(module));
  }

  void refuse_bare_command() const {
    if (tokens_.at("[") || tokens_.at(":", 1)) return;
    std::size_t ahead = 0;
    while (!tokens_.at(TokenKind::End, ahead) && !contains({"->", ";", "["}, tokens_.peek(ahead).text)) ++ahead;
    if (!tokens_.at("->", ahead)) return;
    throw InputError{{.span = tokens_.peek().span,
                      .message = "a command starts with square brackets",
                      .hint = "write [] before the guard, or [name] to give the command an action",
                      .fix = "[] " + tokens_.peek().text}};
  }

  std::string action() {
    const Token& open = tokens_.next();
    std::string name = tokens_.at(TokenKind::Name) ? tokens_.next().text : "";
    tokens_.close(open, "]");
    return name;
  }

  CommandText command() {
    const Span start = tokens_.peek().span;
    CommandText text{action(), formulas_.expression()};
    tokens_.expect("->", "a command is written [] guard -> 0.5 : (x'=1) + 0.5 : (x'=2);");
    text.updates = updates();
    text.span = tokens_.since(start);
    end_statement();
    return text;
  }

  std::vector<Update> updates() {
    std::vector<Update> all;
    do {
      all.push_back(update());
    } while (tokens_.accept("+"));
    return all;
  }

  Update update() {
    const std::string hint = "an update is written (x'=x+1) & (y'=0), or 'true' for none";
    Update result;
    if (!tokens_.at("true") && !(tokens_.at("(") && tokens_.at("'", 2))) {
      result.weight = formulas_.expression();
      tokens_.expect(":", hint);
    }
    if (tokens_.accept("true")) return result;
    do {
      const Token& open = tokens_.expect("(", hint);
      const Token& name = tokens_.expect(TokenKind::Name, "a variable", hint);
      tokens_.expect("'", hint);
      tokens_.expect("=", hint);
      result.assignments.emplace_back(name, formulas_.expression());
      tokens_.close(open, ")");
    } while (tokens_.accept("&"));
    return result;
  }

  void read_rewards() {
    Rewards rewards{.span = tokens_.previous().span};
    if (tokens_.at(TokenKind::String)) rewards.name = declare("reward structure", TokenKind::String).text;
    statements("endrewards", [&] {
      RewardText item{tokens_.at("[") ? std::optional(action()) : std::nullopt, formulas_.expression()};
      tokens_.expect(":", "a reward is written guard : amount;");
      item.value = formulas_.expression();
      end_statement();
      rewards.items.push_back(std::move(item));
    });
    file_.rewards.push_back(std::move(rewards));
  }

  TokenStream tokens_;
  FormulaParser formulas_;
  File& file_;
  Diagnostics& diagnostics_;
  bool is_foreign_ = false;
};

/// A character that is no token is the mistake of the property on its line, if there is one.
void blame(const Diagnostic& mistake, const Sources& sources, File& file, Diagnostics& diagnostics) {
  const auto line_of = [&](std::uint32_t offset) { return sources.position(mistake.span.file, offset).line; };
  const auto line = line_of(mistake.span.begin);
  for (PropertyText& property : file.properties) {
    const Span& span = property.span;
    if (mistake.severity != Severity::Error || span.file != mistake.span.file) continue;
    if (line < line_of(span.begin) || line > line_of(span.end)) continue;
    property.mistake = mistake;
    return;
  }
  diagnostics.add(mistake);
}

}  // namespace

const Lexicon& lexicon() {
  static const Lexicon prism{
      .keywords = {"dtmc",    "ctmc",   "mdp",       "probabilistic", "stochastic", "nondeterministic",
                   "const",   "int",    "double",    "bool",          "formula",    "label",
                   "global",  "module", "endmodule", "rewards",       "endrewards", "init",
                   "endinit", "system", "endsystem", "true",          "false"},
      .symbols = {"->", "=>", "<=>", "|", "&", "!", "=",  "!=", "<", "<=", ">", ">=", "+", "-", "*",
                  "/",  "^",  "?",   ":", ";", ",", "..", "(",  ")", "[",  "]", "{",  "}", "'"},
      .line_comments = {"//"},
      .block_comments = {{"/*", "*/"}},
      .reals = true,
      .strings = true,
      .special = leading_point,
  };
  return prism;
}

File parse(const Sources& sources, const std::vector<std::uint32_t>& property_files, Diagnostics& diagnostics) {
  File file;
  TextParser model(tokenize(sources, 0, lexicon(), diagnostics).tokens, false, file, diagnostics);
  model.read_model();
  if (model.is_foreign()) return file;
  for (const std::uint32_t source : property_files) {
    Diagnostics of_characters;
    TextParser(tokenize(sources, source, lexicon(), of_characters).tokens, true, file, diagnostics).read_properties();
    for (const Diagnostic& mistake : of_characters.all()) blame(mistake, sources, file, diagnostics);
  }
  return file;
}

}  // namespace piecewise::prism
