#include "lang/vmt/script.hpp"

#include "base/limits.hpp"
#include "base/syntax/pasted.hpp"
#include "solver/smt/operators.hpp"
#include "solver/smt/reader.hpp"

namespace piecewise::vmt {
namespace {

using smt::Sexpr;

[[noreturn]] void fail_not_command(Span span, const std::string& found) {
  fail(span, fmt::format("expected a command, but found '{}'", found),
       "start with a command such as (declare-fun x () Int)");
}

class ScriptReader {
 public:
  ScriptReader(rules::Terms& terms, Script& script) : terms_(terms), script_(script), reader_(terms) {
    reader_.on_annotation = [this](Term term, const Sexpr& text, std::size_t start) { annotate(term, text, start); };
    reader_.on_implication = [this](Term whole, Term premise, Span span) { premises_[whole] = {premise, span}; };
    reader_.longest_number = limits::kLiteralLength;
  }

  void command(const Sexpr& text) {
    if (!text.is_list) fail_not_command(text.span, text.atom);
    const std::string& name = text[0].atom;
    if (name == "declare-fun") return declare(text[1], text[2].items, text[3]);
    if (name == "declare-const") return declare(text[1], {}, text[2]);
    if (name == "define-fun") return define(text);
    if (name == "declare-sort" && (text.size() == 2 || text[2].is("0"))) {
      script_.sorts.push_back(terms_.uninterpreted_sort(text[1].atom));
      return name_sort(text[1], script_.sorts.back());
    }
    if (name == "define-sort" && text[2].items.empty()) return name_sort(text[1], reader_.sort(text[3]));
    if (name == "assert") return script_.axioms.push_back(reader_.term(text[1], symbolic::kBool));
    if (name.starts_with("set-") || name == "check-sat" || name == "exit") return;
    fail(text[0].span, fmt::format("the command '{}' is not supported in this form", name),
         "use declare-sort, define-sort, declare-fun, declare-const, define-fun and assert");
  }

 private:
  void name_sort(const Sexpr& name, symbolic::Sort sort) {
    reader_.name_sort(name.atom, sort);
    script_.symbols.push_back({name.atom, "sort", name.span});
  }

  void introduce(const Sexpr& name, const char* kind) {
    if (name.is_list) fail(name.span, "expected a name", "write a symbol here");
    if (reader_.knows(name.atom)) fail(name.span, name.atom + " is declared twice", "give one of them another name");
    script_.symbols.push_back({name.atom, kind, name.span});
  }

  void declare(const Sexpr& name, const std::vector<const Sexpr*>& domain, const Sexpr& range) {
    // A next variable may be declared after the annotation that has made it.
    if (implied_.erase(name.atom) > 0) return;
    std::vector<symbolic::Sort> sorts;
    sorts.reserve(domain.size());
    for (const Sexpr* sort : domain) sorts.push_back(reader_.sort(*sort));
    add_variable(name, sorts.empty() ? reader_.sort(range) : terms_.function_sort(sorts, reader_.sort(range)));
  }

  void add_variable(const Sexpr& name, symbolic::Sort sort) {
    introduce(name, "variable");
    const Term variable = variables_[name.atom] = terms_.variable(name.atom, sort);
    script_.declared.push_back({variable, name.span});
    std::vector<Term> parameters;
    const symbolic::SortInfo& info = terms_.info(sort);
    for (std::size_t at = 0; info.kind == symbolic::SortKind::Function && at + 1 < info.parts.size(); ++at)
      parameters.push_back(terms_.variable("x", info.parts[at]));
    reader_.define(name.atom, rules::read(terms_, variable, parameters), parameters);
  }

  void define(const Sexpr& text) {
    definition_ = &text;
    const std::size_t start = reader_.position();
    std::vector<Term> parameters;
    const Term body =
        smt::coerce(terms_, reader_.under(text[2], text[4], parameters), reader_.sort(text[3]), text[4].span);
    introduce(text[1], "definition");
    reader_.define(text[1].atom, body, parameters, start);
    definition_ = nullptr;
  }

  Term declared_variable(Term term, Span span) const {
    const Term variable = terms_.op(term) == rules::Op::Apply ? terms_.arguments(term)[0] : term;
    const bool is_declared = terms_.op(variable) == rules::Op::Variable && variables_.contains(terms_.name(variable)) &&
                             variables_.at(terms_.name(variable)) == variable;
    if (!is_declared) fail(span, "this annotation belongs on a declared variable", "write (! x :next x2)");
    return variable;
  }

  void pair(Term current, const Sexpr& name) {
    if (!variables_.contains(name.atom)) {
      add_variable(name, terms_.sort(current));
      implied_.insert(name.atom);
    }
    const Term next = variables_[name.atom];
    if (terms_.sort(next) != terms_.sort(current) || next == current || !paired_.insert(current).second ||
        !paired_.insert(next).second)
      fail(name.span, fmt::format("{} cannot be the next value of {}", name.atom, terms_.name(current)),
           "pair each variable once, with another of the same sort");
    script_.next[current] = next;
  }

  void annotate(Term term, const Sexpr& text, std::size_t start) {
    for (std::size_t at = 2; at < text.size(); ++at) {
      const Sexpr& key = text[at];
      const bool has_value = at + 1 < text.size() && !text[at + 1].atom.starts_with(':');
      const Sexpr& value = has_value ? text[++at] : key;
      if (key.is(":next"))
        pair(declared_variable(term, key.span), has_value ? value : text[text.size()]);
      else if (key.is(":rigid") || key.is(":global"))
        script_.rigid.insert(declared_variable(term, key.span));
      else if (!contains({":sort", ":named", ":pattern", ":qid", ":weight", ":skolemid"}, key.atom))
        add_formula(term, key, value, text.span, start);
    }
  }

  std::set<Term> named_since(std::size_t start) const {
    std::set<Term> named;
    for (const Term body : reader_.used_since(start))
      named.insert(terms_.op(body) == rules::Op::Apply ? terms_.arguments(body)[0] : body);
    return named;
  }

  rules::Property with_premise(rules::Property property) {
    std::vector<Term> bound;
    Term body = property.formula;
    for (; terms_.op(body) == rules::Op::Forall; body = terms_.arguments(body).back())
      bound.insert(bound.end(), terms_.arguments(body).begin(), terms_.arguments(body).end() - 1);
    if (terms_.is_constant(body) || !premises_.contains(body)) return property;
    property.premise = terms_.quantify(rules::Op::Exists, bound, premises_[body].first);
    property.premise_span = premises_[body].second;
    return property;
  }

  void add_formula(Term term, const Sexpr& key, const Sexpr& value, Span place, std::size_t start) {
    const Span span = definition_ ? definition_->span : place;
    const std::string defined = definition_ ? (*definition_)[1].atom : key.atom.substr(1);
    const Term formula = smt::coerce(terms_, term, symbolic::kBool, place);
    if (definition_ && !(*definition_)[2].items.empty())
      fail(key.span, fmt::format("a definition with {} cannot have parameters", key.atom),
           "bind them with exists or forall");
    const std::string property = defined.starts_with('.') && !value.is(key.atom) ? "property " + value.atom : defined;
    if (key.is(":init"))
      script_.init.push_back(formula);
    else if (key.is(":axiom") || key.is(":invar"))
      script_.axioms.push_back(formula);
    else if (key.is(":trans"))
      script_.trans.push_back({defined.starts_with('.') ? "step" : defined, span, formula, named_since(start)});
    else if (key.is(":action"))
      script_.actions.push_back(
          {value.is("true") || value.is(key.atom) ? defined : value.atom, span, formula, named_since(start)});
    else if (key.is(":invar-property"))
      script_.properties.push_back(with_premise({property, span, formula}));
    else if (key.is(":live-property") || key.is(":ltl-property"))
      script_.properties.push_back({property, span});
    else
      fail(key.span, fmt::format("the annotation {} is not supported", key.atom),
           "use :next, :init, :trans, :action, :axiom, :invar, :rigid or :invar-property");
  }

  rules::Terms& terms_;
  Script& script_;
  smt::Reader reader_;
  std::map<std::string, Term> variables_;
  std::set<std::string> implied_;
  std::set<Term> paired_;
  std::map<Term, std::pair<Term, Span>> premises_;  // Of each implication so far.
  const Sexpr* definition_ = nullptr;
};

/// Of a text in another language this is the first mistake, however much later the brackets or quotes go wrong.
void expect_command_first(const PlainText& plain) {
  const std::string& text = plain.text;
  const std::size_t at = smt::skip_blanks(text, 0);
  if (at == text.size() || text[at] == '(' || text[at] == ')' ||
      std::isgraph(static_cast<unsigned char>(text[at])) == 0)
    return;
  const std::size_t end = std::min(text.find_first_of(" \t\r\n()", at), text.size());
  fail_not_command({plain.origin(at), plain.origin(end)}, text.substr(at, end - at));
}

/// All but a bracket or a comment is an atom, which may be quoted.
std::size_t atom_token(std::string_view rest, TokenKind& /*kind*/) {
  const bool is_quoted = rest[0] == '|' || rest[0] == '"';
  return is_quoted ? std::min(rest.find(rest[0], 1), rest.size() - 1) + 1
                   : std::min(rest.find_first_of("(); \t\r\n"), rest.size());
}

}  // namespace

Script read_script(const Sources& sources, rules::Terms& terms, Diagnostics& diagnostics) {
  Script script;
  diagnostics.attempt([&] {
    const PlainText plain = to_plain_text(sources.text(), lexicon().signs);
    expect_command_first(plain);
    const smt::Document document(plain);
    ScriptReader reader(terms, script);
    for (const Sexpr* command : document.root().items) reader.command(*command);
  });
  std::erase(script.axioms, rules::kTrue);
  return script;
}

const Lexicon& lexicon() {
  static const Lexicon made{
      .keywords = {"and",    "or",    "not",  "ite",   "let",    "forall",  "exists", "distinct",
                   "select", "store", "true", "false", "assert", "declare", "define", "fun",
                   "const",  "sort",  "Bool", "Int",   "Real",   "Array",   "BitVec"},
      .symbols = {"(",  ")",     "!",     "=",      "=>",      "<",      "<=",     ">",
                  ">=", "+",     "-",     "*",      "/",       ".",      ":",      "|",
                  "#",  ":next", ":init", ":trans", ":action", ":axiom", ":invar", ":invar-property"},
      .line_comments = {";"},
      .reals = true,
      .strings = true,
      .signs = {"and", "or", "not", "distinct"},
      .special = atom_token,
  };
  return made;
}

}  // namespace piecewise::vmt
