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
    reader_.on_lambda = [this](Term index, Term element) { return lambda(index, element); };
    reader_.on_unknown_operator = [this](const std::string& name) {
      return name.starts_with("ltl.") ? *temporal_.insert(terms_.variable(name, symbolic::kBool)).first
                                      : rules::kNoTerm;
    };
    reader_.longest_number = limits::kLiteralLength;
  }

  void command(const Sexpr& text) {
    if (!text.is_list) fail_not_command(text.span, text.atom);
    const std::string& name = text[0].atom;
    if (name == "declare-fun") return declare(text[1], text[2].items, text[3]);
    if (name == "declare-const") return declare(text[1], {}, text[2]);
    if (name == "define-fun") return define(text, text[2], text[3], text[4]);
    if (name == "define-const") return define(text, Sexpr{.is_list = true}, text[2], text[3]);
    if (name == "declare-datatype") return enumeration(text[1], text[2].items);
    if (name == "declare-datatypes") return enumerations(text);
    if (name == "declare-sort" && (text.size() == 2 || text[2].is("0"))) {
      script_.sorts.push_back(terms_.uninterpreted_sort(text[1].atom));
      return name_sort(text[1], script_.sorts.back());
    }
    if (name == "define-sort" && text[2].items.empty()) return name_sort(text[1], reader_.sort(text[3]));
    if (name == "assert")
      return script_.axioms.push_back(expect_timeless(reader_.term(text[1], symbolic::kBool), text.span));
    if (name.starts_with("set-") || name.starts_with("get-") || name == "check-sat" || name == "exit") return;
    fail(text[0].span, fmt::format("the command '{}' is not supported in this form", name),
         "use declare-sort, define-sort, declare-datatypes, declare-fun, declare-const, define-fun, define-const and "
         "assert");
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

  void enumeration(const Sexpr& name, std::span<const Sexpr* const> constructors) {
    std::vector<const Sexpr*> members;
    Names names;
    for (const Sexpr* constructor : constructors) {
      if (constructor->size() > 1)
        fail(constructor->span, "a datatype with fields is not supported", "declare a variable for each field");
      members.push_back(constructor->is_list ? &(*constructor)[0] : constructor);
      names.push_back(members.back()->atom);
    }
    if (members.empty()) fail(name.span, "this datatype has no value", "list its constructors");
    const symbolic::Sort sort = terms_.enum_sort(name.atom, names);
    name_sort(name, sort);
    const Term tested = terms_.variable("x", sort);
    for (std::size_t at = 0; at < members.size(); ++at) {
      introduce(*members[at], "constant");
      const Term value = terms_.constant(sort, static_cast<std::int64_t>(at));
      reader_.define(names[at], value);
      reader_.define("is-" + names[at], terms_.equal(tested, value), {tested});
    }
  }

  /// In Z3's older form, each list of constructors starts with the name of its sort.
  void enumerations(const Sexpr& text) {
    for (std::size_t at = 0; at < text[2].size(); ++at) {
      const Sexpr& list = text[2][at];
      const bool is_older = text[1].items.empty();
      const Sexpr& name = is_older ? list[0] : text[1][at][0];
      enumeration(name, std::span(list.items).subspan(is_older ? 1 : 0));
    }
  }

  Term lambda(Term index, Term element) {
    const std::vector<symbolic::Sort> parts{terms_.sort(index), terms_.sort(element)};
    const Term function = terms_.variable("lambda", terms_.function_sort(parts, terms_.array_sort(parts[0], parts[1])));
    script_.lambdas.insert(function);
    return terms_.make(rules::Op::Apply, {function, index, element});
  }

  static bool has_key(const Sexpr& body, std::initializer_list<std::string_view> keys) {
    const auto is_key = [&](const Sexpr* item) {
      return std::find(keys.begin(), keys.end(), item->atom) != keys.end();
    };
    return body.starts_with("!") && std::any_of(body.items.begin(), body.items.end(), is_key);
  }

  void define(const Sexpr& text, const Sexpr& declarations, const Sexpr& sort, const Sexpr& written) {
    definition_ = &text;
    has_parameters_ = !declarations.items.empty();
    const std::size_t start = reader_.position();
    std::vector<Term> parameters;
    Term body = rules::kNoTerm;
    if (has_key(written, {":ltl-property", ":live-property"})) {
      // It is not checked, so an operator that we lack in it does no harm.
      body = *temporal_.insert(terms_.variable(text[1].atom, symbolic::kBool)).first;
      annotate(body, written, start);
    } else {
      body = reader_.under(declarations, written, parameters);
      // Some tools give the definition that carries :next the sort Bool, whatever its variable has.
      if (!has_key(written, {":next"})) body = smt::coerce(terms_, body, reader_.sort(sort), written.span);
    }
    introduce(text[1], "definition");
    reader_.define(text[1].atom, body, parameters, start);
    definition_ = nullptr;
  }

  bool is_temporal(Term formula) const {
    const std::vector<Term> named = temporal_.empty() ? std::vector<Term>{} : symbolic::free_variables(terms_, formula);
    return std::any_of(named.begin(), named.end(), [&](Term variable) { return temporal_.contains(variable); });
  }

  Term expect_timeless(Term formula, Span span) const {
    if (is_temporal(formula)) fail(span, "a temporal operator cannot stand here", "use it only in an :ltl-property");
    return formula;
  }

  /// That of a next variable says of the state after a step what the other says of every state.
  void add_definition(Term formula, const Sexpr& name) {
    if (!variables_.contains(name.atom))
      fail(name.span, "this is not a declared variable", "name the one that the formula defines");
    const Term variable = variables_[name.atom];
    if (paired_.contains(variable) && !script_.next.contains(variable)) return;
    script_.defined.insert(variable);
    script_.axioms.push_back(formula);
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
    static const Names kHints{":sort",     ":named",     ":pattern", ":no-pattern", ":qid",    ":weight",
                              ":skolemid", ":predicate", ":hint",    ":lemma",      ":lblpos", ":lblneg"};
    for (std::size_t at = 2; at < text.size(); ++at) {
      const Sexpr& key = text[at];
      const bool has_value = at + 1 < text.size() && !text[at + 1].atom.starts_with(':');
      const Sexpr& value = has_value ? text[++at] : key;
      if (key.is(":next"))
        pair(declared_variable(term, key.span), has_value ? value : text[text.size()]);
      else if (key.is(":rigid") || key.is(":global"))
        script_.rigid.insert(declared_variable(term, key.span));
      else if (!contains(kHints, key.atom))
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
    if (definition_ && has_parameters_)
      fail(key.span, fmt::format("a definition with {} cannot have parameters", key.atom),
           "bind them with exists or forall");
    const std::string property = defined.starts_with('.') && !value.is(key.atom) ? "property " + value.atom : defined;
    const bool is_property = key.atom.ends_with("-property");
    if (!is_property) expect_timeless(formula, place);
    if (key.is(":definition"))
      add_definition(formula, value);
    else if (key.is(":init"))
      script_.init.push_back(formula);
    else if (key.is(":axiom") || key.is(":invar"))
      script_.axioms.push_back(formula);
    else if (key.is(":trans"))
      script_.trans.push_back({defined.starts_with('.') ? "step" : defined, span, formula, named_since(start)});
    else if (key.is(":action"))
      script_.actions.push_back(
          {value.is("true") || value.is(key.atom) ? defined : value.atom, span, formula, named_since(start)});
    else if (key.is(":invar-property") && !is_temporal(formula))
      script_.properties.push_back(with_premise({property, span, formula}));
    else if (key.is(":invar-property") || contains({":live-property", ":ltl-property", ":ctl-property"}, key.atom))
      script_.properties.push_back({property, span});
    else
      fail(key.span, fmt::format("the annotation {} is not supported", key.atom),
           "use :next, :init, :trans, :action, :axiom, :invar, :definition, :rigid or :invar-property");
  }

  rules::Terms& terms_;
  Script& script_;
  smt::Reader reader_;
  std::map<std::string, Term> variables_;
  std::set<std::string> implied_;
  std::set<Term> paired_;
  std::map<Term, std::pair<Term, Span>> premises_;  // Of each implication so far.
  std::set<Term> temporal_;                         // Each stands for a formula with a temporal operator.
  const Sexpr* definition_ = nullptr;
  bool has_parameters_ = false;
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
