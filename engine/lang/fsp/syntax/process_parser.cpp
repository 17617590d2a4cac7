#include "lang/fsp/syntax/process_parser.hpp"

namespace piecewise::fsp {
namespace {

class ProcessParser {
 public:
  ProcessParser(TokenStream& tokens, TermParser& terms) : tokens_(tokens), terms_(terms) {}

  void read(Process& process) {
    read_modifiers(process);
    const bool is_composite = tokens_.accept("||");
    process.name = terms_.upper_name("the name of a process");
    process.parameters = terms_.parameters();
    if (tokens_.at("[")) {
      fail(tokens_.peek().span, "only a local process can have an index",
           fmt::format("write {0} = {0}[0], {0}[i:0..N] = ...", process.name.text));
    }
    tokens_.expect("=");
    if (is_composite)
      read_composite(process);
    else
      read_primitive(process);
    if (tokens_.at("\\") || tokens_.at("@")) {
      const bool keeps = tokens_.next().text == "@";
      process.hiding = Hiding{terms_.set(), keeps};
    }
    expect_full_stop(process);
  }

 private:
  void read_modifiers(Process& process) {
    for (;;) {
      if (tokens_.accept("property"))
        process.is_property = true;
      else if (tokens_.accept("minimal"))
        process.is_minimal = true;
      else if (tokens_.accept("deterministic"))
        process.is_deterministic = true;
      else if (tokens_.accept("compose"))
        process.is_composed_first = true;
      else
        return;
    }
  }

  void expect_full_stop(const Process& process) {
    if (tokens_.accept(".")) return;
    if (!tokens_.peek().starts_line) {
      const bool bare_parallel = tokens_.at("||") && process.body;
      tokens_.fail_expected(
          "'.'", bare_parallel ? "put the whole composition in parentheses: (P || Q)" : "a definition ends with '.'");
    }
    const Token& last = tokens_.previous();
    throw InputError{{.span = last.span,
                      .message = fmt::format("the definition of {} does not end", process.name.text),
                      .hint = process.body ? "end it with '.'" : "end it with '.', or with ',' before a local process",
                      .fix = last.text + "."}};
  }

  void read_primitive(Process& process) {
    process.locals.push_back({process.name, {.text = std::string(form::kLabel)}, local()});
    while (tokens_.accept(",")) {
      LocalDefinition definition{terms_.upper_name("the name of a local process"), terms_.indices()};
      tokens_.expect("=");
      definition.body = local();
      process.locals.push_back(std::move(definition));
    }
    if (tokens_.accept("+")) process.extension = terms_.set();
    process.relabels = terms_.optional_relabels();
  }

  Local local() {
    const Nested nested = tokens_.nest();
    const Span start = tokens_.peek().span;
    Local result;
    if (tokens_.accept("if")) {
      result.kind = Local::Kind::Conditional;
      result.condition = condition();
      result.arms.push_back(local());
      if (tokens_.accept("else")) result.arms.push_back(local());
    } else if (tokens_.at("(")) {
      result = choice();
    } else {
      result = reference();
    }
    result.span = tokens_.since(start);
    return result;
  }

  Expr condition() {
    Expr condition = terms_.expression();
    tokens_.expect("then", "write: if condition then P else Q");
    return condition;
  }

  Local choice() {
    const Token& open = tokens_.next();
    Local result{.kind = Local::Kind::Choice};
    do {
      result.branches.push_back(branch());
    } while (tokens_.accept("|"));
    if (tokens_.at("->"))
      fail(tokens_.previous().span, "only an action can come before '->'", "an action starts with a small letter");
    if (tokens_.at("||")) tokens_.fail_expected("')'", "a choice is written with '|'; '||' belongs in a composite");
    tokens_.close(open, ")");
    return result;
  }

  Branch branch() {
    Branch result;
    if (tokens_.accept("when")) result.guard = terms_.expression();
    if (terms_.at_upper() && tokens_.at("||", 1)) {
      tokens_.fail_expected("an action", "a composite is defined with '||' before its name: ||NAME = (P || Q).");
    }
    do {
      result.actions.push_back(terms_.label());
      tokens_.expect("->", "after an action comes '->' and then an action or a process, such as STOP");
    } while (terms_.at_label());
    result.next = local();
    return result;
  }

  Local reference() {
    if (terms_.at_label()) tokens_.fail_expected("a process", "put actions in parentheses: (a -> P)");
    Local result;
    while (tokens_.at(";", 1) || tokens_.at("(", 1)) {
      result.sequence.push_back(terms_.call());
      tokens_.expect(";",
                     "a process with arguments must be followed by another, as in P(1);END; an index is written P[1]");
    }
    result.name = terms_.upper_name("a process");
    while (tokens_.at("[")) {
      const Token& open = tokens_.next();
      result.indices.push_back(terms_.expression());
      tokens_.close(open, "]");
    }
    return result;
  }

  void read_composite(Process& process) {
    process.body = body();
    if (!tokens_.at("<<") && !tokens_.at(">>")) return;
    const bool is_high = tokens_.next().text == "<<";
    process.priority = Priority{terms_.set(), is_high};
  }

  Body body() {
    const Nested nested = tokens_.nest();
    const Span start = tokens_.peek().span;
    Body result;
    if (tokens_.accept("if")) {
      result = {.kind = Body::Kind::Conditional, .head = condition()};
      result.parts.push_back(body());
      if (tokens_.accept("else")) result.parts.push_back(body());
    } else if (tokens_.accept("forall")) {
      if (!tokens_.at("[")) tokens_.fail_expected("'['", "write: forall [i:1..N] P(i)");
      result = {.kind = Body::Kind::Forall, .head = terms_.indices()};
      result.parts.push_back(body());
    } else {
      read_prefixes(result);
      if (tokens_.at("("))
        read_parallel(result);
      else
        result.call = terms_.call();
      result.relabels = terms_.optional_relabels();
    }
    result.span = tokens_.since(start);
    return result;
  }

  void read_prefixes(Body& result) {
    if (!terms_.at_label()) return;
    Expr label = terms_.label();
    if (tokens_.accept("::")) {
      result.sharing = std::move(label);
      if (!terms_.at_label()) return;
      label = terms_.label();
    }
    tokens_.expect(":", "a composite holds processes, not actions; label one as a:P, or share it as {a,b}::P");
    result.labelling = std::move(label);
  }

  void read_parallel(Body& result) {
    const Token& open = tokens_.next();
    result.kind = Body::Kind::Parallel;
    do {
      result.parts.push_back(body());
    } while (tokens_.accept("||"));
    if (tokens_.at("|")) tokens_.fail_expected("')'", "processes run in parallel with '||'");
    tokens_.close(open, ")");
  }

  TokenStream& tokens_;
  TermParser& terms_;
};

void list_symbols(const Process& process, std::vector<Symbol>& symbols) {
  if (process.name.text.empty()) return;
  symbols.push_back({process.name.text, process.body ? "composite" : "process", process.name.span});
  for (const Parameter& parameter : process.parameters) {
    symbols.push_back({parameter.name.text, "parameter", parameter.name.span, process.span});
  }
  for (const LocalDefinition& local : process.locals) {
    if (local.name.text != process.name.text)
      symbols.push_back({local.name.text, "local process", local.name.span, process.span});
  }
}

}  // namespace

Process parse_process(TokenStream& tokens, TermParser& terms, std::vector<Symbol>& symbols) {
  const Span start = tokens.peek().span;
  Process process;
  try {
    ProcessParser(tokens, terms).read(process);
  } catch (const InputError&) {
    // The editor needs the names of a definition most while it is half written.
    process.span = start.to(tokens.peek().span);
    list_symbols(process, symbols);
    throw;
  }
  process.span = tokens.since(start);
  list_symbols(process, symbols);
  return process;
}

}  // namespace piecewise::fsp
