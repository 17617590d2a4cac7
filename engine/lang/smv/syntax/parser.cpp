#include "lang/smv/syntax/parser.hpp"

#include <set>

#include "lang/smv/syntax/expression_parser.hpp"
#include "lang/smv/syntax/preprocessor.hpp"
#include "lang/smv/syntax/psl_parser.hpp"
#include "lang/smv/syntax/slips.hpp"

namespace piecewise::smv {
namespace {

using Kind = Item::Kind;

constexpr std::pair<std::string_view, Kind> kSections[] = {
    {"VAR", Kind::Variable},
    {"IVAR", Kind::Input},
    {"FROZENVAR", Kind::Frozen},
    {"DEFINE", Kind::Define},
    {"ASSIGN", Kind::Assign},
    {"CONSTANTS", Kind::Constant},
    {"ISA", Kind::Isa},
    {"INIT", Kind::Init},
    {"TRANS", Kind::Trans},
    {"INVAR", Kind::Invar},
    {"FAIRNESS", Kind::Justice},
    {"JUSTICE", Kind::Justice},
    {"COMPASSION", Kind::Compassion},
    {"INVARSPEC", Kind::InvarSpec},
    {"SPEC", Kind::CtlSpec},
    {"CTLSPEC", Kind::CtlSpec},
    {"LTLSPEC", Kind::LtlSpec},
    {"PSLSPEC", Kind::PslSpec},
    {"COMPUTE", Kind::ComputeMin},
    {"MDEFINE", Kind::Define},
};

class Parser {
 public:
  Parser(const Sources& sources, std::uint32_t file, File& out, Diagnostics& diagnostics)
      : tokens_(without_slips(preprocess(tokenize(sources, file, lexicon(), diagnostics).tokens, diagnostics),
                              diagnostics)),
        out_(out),
        diagnostics_(diagnostics) {}

  void read_modules() {
    while (!tokens_.at_end()) {
      const Span start = tokens_.peek().span;
      Module module;
      if (!diagnostics_.attempt([&] { read_header(module); })) skip_to_section();
      while (!tokens_.at_end() && !tokens_.at("MODULE")) read_section(module.items);
      list_symbols(module, tokens_.since(start));
      const Expr name = module.name;
      if (name.text.empty() || out_.modules.emplace(name.text, std::move(module)).second) continue;
      diagnostics_.error(name.span, fmt::format("the module {} is declared twice", name.text), "rename one of them");
    }
  }

  void read_properties() {
    std::vector<Item>& items = out_.given_properties;
    while (!tokens_.at_end()) {
      const bool is_read = diagnostics_.attempt([&] {
        const Span start = tokens_.peek().span;
        const std::optional<Kind> kind = section_here();
        if (kind) tokens_.next();
        Item item{kind.value_or(Kind::InvarSpec), start};
        if (!item.is_property())
          fail(start, "this is not a property", "write INVARSPEC, CTLSPEC or LTLSPEC and a formula");
        read_formulas(item);
        if (!kind) item.kind = logic_of(item.first);
        items.push_back(std::move(item));
      });
      if (!is_read) return;
    }
  }

 private:
  std::optional<Kind> section_here() const {
    if (!tokens_.at(TokenKind::Keyword)) return std::nullopt;
    for (const auto& [keyword, kind] : kSections) {
      if (tokens_.at(keyword)) return kind;
    }
    return std::nullopt;
  }

  bool at_section_end() const { return tokens_.at_end() || tokens_.at("MODULE") || section_here(); }

  void skip_to_section() {
    while (!at_section_end()) tokens_.next();
  }

  /// Goes on at the next line that follows a semicolon outside any `case`, counted from `start`.
  void skip_entry(std::size_t start) {
    const std::size_t mistake = tokens_.position();
    tokens_.rewind(start);
    int open_cases = 0;
    while (!at_section_end()) {
      const std::string& text = tokens_.next().text;
      open_cases += text == "case" ? 1 : text == "esac" ? -1 : 0;
      if (text == ";" && open_cases <= 0 && tokens_.position() > mistake && tokens_.peek().starts_line) return;
    }
  }

  /// These are not keywords here, so a variable may have their names.
  void refuse_abstraction_section() const {
    if (!tokens_.at("PRED") && !tokens_.at("MIRROR")) return;
    if (contains({":", ":=", ".", "["}, tokens_.peek(1).text)) return;
    fail(tokens_.peek().span, tokens_.peek().text + " is not supported",
         "remove it: it steers predicate abstraction, and changes no verdict");
  }

  void read_header(Module& module) {
    if (tokens_.at("@TIME_DOMAIN"))
      fail(tokens_.peek().span, "timed nuXmv is not supported", "count time in a variable of your own");
    tokens_.expect("MODULE", "a model starts with: MODULE main");
    module.name = expressions_.name("the name of the module");
    if (!tokens_.at("(")) return;
    const Token& open = tokens_.next();
    while (module.parameters.empty() ? !tokens_.at(")") : tokens_.accept(",")) {
      module.parameters.push_back(expressions_.name("the name of a parameter"));
    }
    tokens_.close(open, ")");
  }

  void read_section(std::vector<Item>& items) {
    const std::optional<Kind> kind = section_here();
    if (!kind) {
      Names keywords;
      for (const auto& section : kSections) keywords.emplace_back(section.first);
      const std::string hint = did_you_mean(tokens_.peek().text, keywords, "start one with VAR, ASSIGN or INVARSPEC");
      diagnostics_.attempt([&] {
        refuse_abstraction_section();
        tokens_.fail_expected("a section", hint);
      });
      return skip_to_section();
    }
    const Span start = tokens_.next().span;
    if (*kind <= Kind::Assign) return read_entries(*kind, items);
    const bool is_read = diagnostics_.attempt([&] {
      Item item{*kind, start};
      if (*kind == Kind::Constant) return read_constants(items);
      if (*kind == Kind::Isa) {
        item.first = expressions_.name("the name of a module");
      } else {
        read_formulas(item);
      }
      items.push_back(std::move(item));
    });
    if (!is_read) skip_to_section();
  }

  void read_entries(Kind kind, std::vector<Item>& items) {
    while (!at_section_end()) {
      const std::size_t start = tokens_.position();
      if (!diagnostics_.attempt([&] { items.push_back(read_entry(kind)); })) skip_entry(start);
    }
  }

  Item read_entry(Kind kind) {
    refuse_abstraction_section();
    Item item{kind, tokens_.peek().span};
    if (kind <= Kind::Frozen) {
      item.first = expressions_.declared_name("the name of a variable");
      tokens_.expect(":", "a variable is declared as: name : type;");
      item.second = expressions_.type();
    } else {
      if (kind == Kind::Define && tokens_.at(TokenKind::Keyword) && !tokens_.at("self")) expressions_.name("a name");
      item.first = expressions_.operand();
      tokens_.expect(":=", kind == Kind::Assign ? "write init(x) := ...; or next(x) := ...;" : "write name := ...;");
      item.second = expressions_.expression();
    }
    item.span = tokens_.since(item.span);
    tokens_.expect(";");
    return item;
  }

  void read_constants(std::vector<Item>& items) {
    if (tokens_.accept(";")) return;
    do items.push_back({Kind::Constant, tokens_.peek().span, expressions_.name("the name of a constant")});
    while (tokens_.accept(","));
    tokens_.expect(";");
  }

  void read_formulas(Item& item) {
    if (item.kind >= Kind::InvarSpec && tokens_.accept("NAME")) {
      const std::size_t start = tokens_.position();
      expressions_.declared_name("the name of the property");
      const std::size_t end = tokens_.position();
      for (tokens_.rewind(start); tokens_.position() < end;) item.name += tokens_.next().text;
      tokens_.expect(":=");
    }
    if (item.kind == Kind::PslSpec) {
      read_psl(item);
    } else if (item.kind == Kind::Compassion) {
      read_pair(item, "(", ")");
    } else if (item.kind == Kind::ComputeMin) {
      if (tokens_.at("MAX")) item.kind = Kind::ComputeMax;
      if (!tokens_.accept("MIN")) tokens_.expect("MAX", "write COMPUTE MIN [ p, q ] or COMPUTE MAX [ p, q ]");
      read_pair(item, "[", "]");
    } else {
      item.first = expressions_.expression();
    }
    item.span = tokens_.since(item.span);
    if (item.is_property() && tokens_.accept("IN")) item.subject = expressions_.operand();
    while (tokens_.accept(";")) {
    }
  }

  void read_psl(Item& item) {
    std::vector<Token> tokens;
    while (!at_section_end()) tokens.push_back(tokens_.next());
    const Span span = tokens_.since(tokens.empty() ? item.span : tokens[0].span);
    item.first = parse_psl(tokens).value_or(
        Expr{Expr::Kind::String, "only the LTL and CTL of PSL are supported, and this is neither", span});
  }

  void read_pair(Item& item, std::string_view opener, std::string_view closer) {
    const Token& open = tokens_.expect(opener);
    item.first = expressions_.expression();
    tokens_.expect(",");
    item.second = expressions_.expression();
    tokens_.close(open, closer);
  }

  void list_constants(const Expr& type) {
    if (type.is_form(form::kArrayType)) return list_constants(type.args[1]);
    if (!type.is_form(form::kSet)) return;
    for (const Expr& value : type.args) {
      if (value.kind != Expr::Kind::Name || !constants_.insert(value.text).second) continue;
      out_.symbols.push_back({value.text, "constant", value.span});
    }
  }

  void list_symbols(const Module& module, Span scope) {
    if (!module.name.text.empty()) out_.symbols.push_back({module.name.text, "module", module.name.span});
    for (const Expr& parameter : module.parameters) {
      out_.symbols.push_back({parameter.text, "parameter", parameter.span, scope});
    }
    for (const Item& item : module.items) {
      if (item.kind == Kind::Constant) out_.symbols.push_back({item.first.text, "constant", item.first.span});
      if (item.kind > Kind::Define || item.first.kind != Expr::Kind::Name) continue;
      const bool is_instance = item.second.is_form(form::kInstance) || item.second.is_form(form::kProcess);
      const char* kind = item.kind == Kind::Define ? "define" : is_instance ? "instance" : "variable";
      out_.symbols.push_back({item.first.text, kind, item.first.span, scope});
      if (item.kind != Kind::Define) list_constants(item.second);
    }
  }

  TokenStream tokens_;
  ExpressionParser expressions_{tokens_};
  File& out_;
  Diagnostics& diagnostics_;
  std::set<std::string> constants_;
};

}  // namespace

File parse(const Sources& sources, const std::vector<std::uint32_t>& property_files, Diagnostics& diagnostics) {
  File file;
  Parser(sources, 0, file, diagnostics).read_modules();
  for (const std::uint32_t each : property_files) Parser(sources, each, file, diagnostics).read_properties();
  return file;
}

}  // namespace piecewise::smv
