#include "lang/smv/syntax/preprocessor.hpp"

#include <set>

#include "lang/smv/syntax/parser.hpp"

namespace piecewise::smv {
namespace {

using TokenList = std::vector<Token>;

bool is_directive(const Token& token) {
  return token.kind == TokenKind::Symbol && token.text.starts_with('#');
}

TokenList tokens_of(std::string text, Span place) {
  Sources sources;
  sources.add("macro", std::move(text));
  Diagnostics mistakes;
  TokenList tokens = tokenize(sources, 0, lexicon(), mistakes).tokens;
  if (mistakes.has_errors()) fail(place, mistakes.all()[0].message, mistakes.all()[0].hint);
  tokens.pop_back();
  return tokens;
}

/// To the preprocessor, N-1 is a name, a minus and a number.
std::string with_spaced_hyphens(const std::string& name) {
  std::string spaced;
  for (const char letter : name) spaced += letter == '-' ? " - " : std::string(1, letter);
  return spaced;
}

class Preprocessor {
 public:
  explicit Preprocessor(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  TokenList run(const TokenList& tokens) {
    TokenList out;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
      if (is_directive(tokens[at]))
        diagnostics_.attempt([&] { obey(tokens[at]); });
      else if (is_taken() && !diagnostics_.attempt([&] { expand(tokens, at, out); }))
        break;
    }
    if (!conditions_.empty()) diagnostics_.error(conditions_.back().span, "this condition never ends", "add #endif");
    out.push_back(tokens.back());
    return out;
  }

 private:
  struct Macro {
    std::optional<Names> parameters;
    TokenList body;
  };
  struct Condition {
    bool holds;
    Span span;
  };

  bool is_taken() const {
    return std::all_of(conditions_.begin(), conditions_.end(), [](const Condition& each) { return each.holds; });
  }

  void obey(const Token& line) {
    std::string text = line.text.substr(1);
    std::replace(text.begin(), text.end(), '\\', ' ');
    const TokenList words = tokens_of(text, line.span);
    const std::string& command = words[0].text;
    if (words[0].kind == TokenKind::Integer || command == "line") return;
    if (command == "else" || command == "endif") return end_branch(command == "endif", line.span);
    if (command.starts_with("if")) {
      if (conditions_.size() >= limits::kNesting) fail_too_deep(line.span);
      conditions_.push_back({words.size() > 1 && macros_.contains(words[1].text) == (command == "ifdef"), line.span});
    }
    if (!contains({"define", "undef", "ifdef", "ifndef"}, command))
      fail(line.span, fmt::format("#{} is not supported", command), "expand the file first with: cpp -P");
    if (words.size() < 2) fail(line.span, fmt::format("#{} needs a name", command), "write, for example, #define N 3");
    if (command == "undef" && is_taken()) macros_.erase(words[1].text);
    if (command == "define" && is_taken()) define(words, line.span);
  }

  void end_branch(bool is_last, Span span) {
    if (conditions_.empty()) fail(span, "this belongs to no #ifdef", "remove it");
    conditions_.back().holds = !conditions_.back().holds;
    if (is_last) conditions_.pop_back();
  }

  void define(const TokenList& words, Span span) {
    Macro macro;
    std::size_t at = 2;
    if (words.size() > 2 && words[2].text == "(" && words[2].span.begin == words[1].span.end) {
      macro.parameters.emplace();
      while (++at < words.size() && words[at].text != ")") {
        if (words[at].text != ",") macro.parameters->push_back(words[at].text);
      }
      if (at++ == words.size()) fail(span, "the parameters of this macro never end", "close them with )");
    }
    for (; at < words.size(); ++at) {
      const auto is_parameter = [&](const std::string& part) {
        return macro.parameters && contains(*macro.parameters, part);
      };
      for (Token& part : split_if(words[at], is_parameter)) macro.body.push_back(std::move(part));
    }
    macros_[words[1].text] = std::move(macro);
  }

  /// A name with hyphens falls apart if it starts with a word that is to be replaced.
  static TokenList split_if(const Token& token, const std::function<bool(const std::string&)>& is_replaced) {
    const std::size_t hyphen = token.text.find('-');
    if (token.kind != TokenKind::Name || hyphen == std::string::npos || !is_replaced(token.text.substr(0, hyphen)))
      return {token};
    TokenList parts = tokens_of(with_spaced_hyphens(token.text), token.span);
    for (Token& part : parts) part.span = token.span;
    return parts;
  }

  /// From the bracket after `at`, which is left at the one that closes it.
  std::vector<TokenList> arguments(const TokenList& tokens, std::size_t& at) {
    const Span use = tokens[at++].span;
    std::vector<TokenList> found(1);
    for (std::size_t depth = 0; ++at < tokens.size();) {
      const std::string& text = tokens[at].text;
      if (depth == 0 && text == ")") return found;
      depth += text == "(" ? 1 : text == ")" ? -1 : 0;
      if (depth == 0 && text == ",")
        found.emplace_back();
      else
        found.back().push_back(tokens[at]);
    }
    fail(use, "the arguments of this macro never end", "close them with )");
  }

  TokenList expanded(const TokenList& tokens) {
    TokenList out;
    for (std::size_t at = 0; at < tokens.size(); ++at) expand(tokens, at, out);
    return out;
  }

  TokenList body_at(const Macro& macro, const TokenList& tokens, std::size_t& at) {
    if (!macro.parameters) return macro.body;
    const Token& name = tokens[at];
    std::vector<TokenList> given = arguments(tokens, at);
    if (given.size() != std::max<std::size_t>(macro.parameters->size(), 1))
      fail(name.span, fmt::format("{} takes {}", name.text, counted(macro.parameters->size(), "argument")),
           "see its #define");
    for (TokenList& argument : given) argument = expanded(argument);
    TokenList body;
    for (const Token& token : macro.body) {
      const std::size_t place =
          std::find(macro.parameters->begin(), macro.parameters->end(), token.text) - macro.parameters->begin();
      const TokenList own{token};
      const TokenList& part = place < macro.parameters->size() ? given[place] : own;
      count(part.size(), name.span);
      body.insert(body.end(), part.begin(), part.end());
    }
    return body;
  }

  void count(std::size_t tokens, Span use) {
    written_ += tokens + 1;
    if (written_ > limits::kExpansion)
      fail(use, "with its macros written out, the model is too large", "use DEFINE instead");
  }

  void expand(const TokenList& tokens, std::size_t& at, TokenList& out) {
    const Token& token = tokens[at];
    const Nested nested(depth_, token.span);
    TokenList body = split_if(token, [&](const std::string& word) { return macros_.contains(word); });
    const auto macro = macros_.find(token.text);
    const bool is_use = macro != macros_.end() && !open_.contains(token.text) &&
                        (!macro->second.parameters || (at + 1 < tokens.size() && tokens[at + 1].text == "("));
    if (!is_use && body.size() == 1) return out.push_back(token);
    if (is_use) body = body_at(macro->second, tokens, at);
    count(body.size(), token.span);
    for (Token& part : body) {
      part.span = token.span.to(tokens[at].span);
      part.starts_line = &part == body.data() && token.starts_line;
    }
    open_.insert(token.text);
    for (Token& part : expanded(body)) out.push_back(std::move(part));
    open_.erase(token.text);
  }

  Diagnostics& diagnostics_;
  std::map<std::string, Macro> macros_;
  std::set<std::string> open_;  // Those being expanded, which stay as they are in their own text.
  std::vector<Condition> conditions_;
  std::size_t written_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

std::vector<Token> preprocess(std::vector<Token> tokens, Diagnostics& diagnostics) {
  if (std::none_of(tokens.begin(), tokens.end(), is_directive)) return tokens;
  return Preprocessor(diagnostics).run(tokens);
}

}  // namespace piecewise::smv
