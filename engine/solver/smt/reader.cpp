#include "solver/smt/reader.hpp"

#include "base/nesting.hpp"
#include "base/syntax/pasted.hpp"
#include "logic/terms/walk.hpp"
#include "solver/smt/operators.hpp"

namespace piecewise::smt {
namespace {

using symbolic::Number;

constexpr std::int64_t kWidestBits = 4096;

void check_width(std::uint64_t width, Span span) {
  if (width > kWidestBits) fail(span, "this bit-vector has more than " + counted(kWidestBits, "bit"), "use fewer");
}

/// A symbol may hold any character, so one from a word processor shows only now that the symbol is unknown.
void refuse_suspects(const Sexpr& text) {
  for (std::string_view rest = text.atom; !rest.empty(); rest.remove_prefix(character_length(rest))) {
    if (character_length(rest) == 1) continue;
    Diagnostic stray = describe_stray(rest.substr(0, character_length(rest)), text.span);
    if (!stray.fix) continue;
    const std::size_t at = text.atom.size() - rest.size();
    stray.fix = std::string(text.atom).replace(at, character_length(rest), *stray.fix);
    throw InputError{std::move(stray)};
  }
}

std::uint32_t small_number(const Sexpr& text, std::int64_t least) {
  const std::optional<Number> value =
      text.atom.size() > limits::kLiteralLength ? std::nullopt : Number::parse_digits(text.atom, 10);
  if (!value || *value < least || *value > kWidestBits)
    fail(text.span, fmt::format("expected a number from {} to {}", least, kWidestBits), "it counts bits");
  return *value->as_int64();
}

}  // namespace

void Reader::define(const std::string& name, Term body, std::vector<Term> parameters, std::size_t since) {
  names_[name].push_back({body, std::move(parameters), {body, std::min(since, position()), position()}});
}

std::set<Term> Reader::used_since(std::size_t position) const {
  std::set<Term> bodies;
  std::set<std::pair<std::size_t, std::size_t>> seen;
  for (std::vector<Use> open{{symbolic::kTrue, position, uses_.size()}}; !open.empty();) {
    const Use use = open.back();
    open.pop_back();
    bodies.insert(use.body);
    if (seen.emplace(use.begin, use.end).second)
      open.insert(open.end(), uses_.begin() + use.begin, uses_.begin() + use.end);
  }
  return bodies;
}

void Reader::forget(const Sexpr& bindings) {
  for (const Sexpr* binding : bindings.items) {
    const auto found = names_.find((*binding)[0].atom);
    found->second.pop_back();
    if (found->second.empty()) names_.erase(found);
  }
}

Sort Reader::sort(const Sexpr& text) {
  const Nested nested(depth_, text.span);
  if (const auto found = sorts_.find(text.atom); found != sorts_.end()) return found->second;
  if (text.is("Bool")) return symbolic::kBool;
  if (text.is("Int")) return symbolic::kInt;
  if (text.is("Real")) return symbolic::kReal;
  if (text.starts_with("Array") && text.size() == 3) return array_sort(text);
  if (text.starts_with("_") && text[1].is("BitVec")) return terms_.bits_sort(small_number(text[2], 1));
  fail(text.span, "this sort is not declared, or not supported",
       did_you_mean(text.atom, keys_of(sorts_), "use Bool, Int, Real, (_ BitVec n), (Array a b) or a declared sort"));
}

/// Names of sorts can hide any depth, and double the size at each step.
Sort Reader::array_sort(const Sexpr& text) {
  const Sort index = sort(text[1]);
  const Sort element = sort(text[2]);
  const std::size_t arrays = 1 + arrays_in_[index] + arrays_in_[element];
  if (arrays > limits::kNesting) fail_too_deep(text.span);
  const Sort made = terms_.array_sort(index, element);
  arrays_in_[made] = arrays;
  return made;
}

void Reader::check_size(const Sexpr& text, const std::vector<Term>& arguments) const {
  constexpr std::size_t kMostDistinct = 1000;  // It stands for a formula about each pair.
  if (text.starts_with("distinct") && arguments.size() > kMostDistinct)
    fail(text.span, "'distinct' takes at most " + counted(kMostDistinct, "argument"), "number them with a function");
  if (!text.starts_with("concat")) return;
  std::uint64_t width = 0;
  for (const Term argument : arguments) width += terms_.width(argument);
  check_width(width, text.span);
}

Term Reader::term(const Sexpr& text, Sort sort) {
  return coerce(terms_, term(text), sort, text.span);
}

Term Reader::term(const Sexpr& text) {
  if (!text.is_list) return knows(text.atom) ? call(text, {}) : atom(text);
  const Nested nested(depth_, text.span);
  const Sexpr& head = text[0];
  if (head.is("let")) return let(text);
  if (head.is("lambda") && on_lambda) return lambda(text);
  if (head.is("_")) return indexed(text, {});
  if (head.is("as")) return term(text[1], sort(text[2]));
  if (head.is("!")) {
    const std::size_t start = position();
    const Term inner = term(text[1]);
    if (on_annotation) on_annotation(inner, text, start);
    return inner;
  }
  std::vector<Term> arguments;
  if (head.is("forall") || head.is("exists")) {
    const Term body = coerce(terms_, under(text[1], text[2], arguments), symbolic::kBool, text[2].span);
    return terms_.quantify(head.is("forall") ? Op::Forall : Op::Exists, arguments, body);
  }
  for (std::size_t at = 1; at < text.size(); ++at) arguments.push_back(term(text[at]));
  if (head.is_list) return indexed(head, arguments);
  if (knows(head.atom)) return call(head, std::move(arguments));
  check_size(text, arguments);
  Term made = apply_operator(terms_, head.atom, arguments, text.span);
  if (made == symbolic::kNoTerm && on_unknown_operator) made = on_unknown_operator(head.atom);
  if (head.is("=>") && on_implication) on_implication(made, arguments[0], text[1].span);
  return made == symbolic::kNoTerm ? atom(head) : made;
}

Term Reader::under(const Sexpr& declarations, const Sexpr& body, std::vector<Term>& variables) {
  for (const Sexpr* declaration : declarations.items) {
    variables.push_back(terms_.variable((*declaration)[0].atom, sort((*declaration)[1])));
    define((*declaration)[0].atom, variables.back());
  }
  const Term made = term(body);
  forget(declarations);
  return made;
}

Term Reader::lambda(const Sexpr& text) {
  std::vector<Term> indices;
  const Term element = under(text[1], text[2], indices);
  if (indices.size() != 1) fail(text[1].span, "a lambda is supported only with one variable", "nest one in another");
  return on_lambda(indices[0], element);
}

void Reader::check_length(const Sexpr& number) const {
  if (number.atom.size() > longest_number)
    fail(number.span, fmt::format("a number may have {} digits at most", longest_number), "use a smaller number");
}

Term Reader::atom(const Sexpr& text) {
  const std::string& word = text.atom;
  if (word == "true" || word == "false") return Terms::boolean(word == "true");
  if (word.starts_with("#b") || word.starts_with("#x")) {
    const bool binary = word[1] == 'b';
    const std::size_t width = (word.size() - 2) * (binary ? 1 : 4);
    check_width(width, text.span);
    if (const auto value = Number::parse_digits(word.substr(2), binary ? 2 : 16))
      return terms_.constant(terms_.bits_sort(width), *value);
  }
  check_length(text);
  if (const auto value = Number::parse(word))
    return terms_.constant(
        value->is_integer() && word.find('.') == std::string::npos ? symbolic::kInt : symbolic::kReal, *value);
  refuse_suspects(text);
  fail(text.span, fmt::format("'{}' is not declared, or not supported", word),
       did_you_mean(word, keys_of(names_), "declare it with declare-fun before its first use"));
}

/// Tools write a formula as one long chain of lets, so the chain is followed by a loop.
Term Reader::let(const Sexpr& text) {
  std::vector<const Sexpr*> scopes;
  const Sexpr* body = &text;
  for (; body->starts_with("let"); body = &(*body)[2]) {
    const Sexpr& bindings = (*body)[1];
    std::vector<Use> values;
    for (const Sexpr* binding : bindings.items) {
      const std::size_t start = position();
      const Term value = term((*binding)[1]);
      values.push_back({value, start, position()});
    }
    for (std::size_t at = 0; at < values.size(); ++at)
      names_[bindings[at][0].atom].push_back({values[at].body, {}, values[at]});
    scopes.push_back(&bindings);
  }
  const Term made = term(*body);
  for (const Sexpr* bindings : scopes) forget(*bindings);
  return made;
}

Term Reader::call(const Sexpr& text, std::vector<Term> arguments) {
  const Definition& definition = names_.at(text.atom).back();
  if (arguments.size() != definition.parameters.size()) {
    fail(text.span, fmt::format("'{}' takes {}", text.atom, counted(definition.parameters.size(), "argument")),
         fmt::format("here it has {}", arguments.size()));
  }
  uses_.push_back(definition.use);
  if (arguments.empty()) return definition.body;
  symbolic::Substitution substitution(terms_);
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const Term parameter = definition.parameters[at];
    substitution.set(parameter, coerce(terms_, arguments[at], terms_.sort(parameter), text.span));
  }
  // New bound variables for each use, so that none captures a variable of an argument.
  for (const Term part : symbolic::subterms(terms_, {&definition.body, 1})) {
    if (terms_.op(part) != Op::Forall && terms_.op(part) != Op::Exists) continue;
    for (const Term bound : terms_.arguments(part).first(terms_.arguments(part).size() - 1))
      substitution.set(bound, terms_.variable(terms_.name(bound), terms_.sort(bound)));
  }
  const std::size_t before = terms_.size();
  const Term made = substitution(definition.body);
  written_out_ += terms_.size() - before;
  if (written_out_ > 2 * limits::kExpansion)
    fail(text.span, "with its functions written out, the model is too large", "use fewer nested functions");
  return made;
}

/// (_ repeat 2), (_ rotate_left 1) or (_ rotate_right 1).
Term Reader::rearranged(const Sexpr& text, Term bits) {
  const std::uint32_t width = terms_.width(bits);
  if (text[1].is("repeat")) {
    const std::uint32_t count = small_number(text[2], 1);
    check_width(std::uint64_t{width} * count, text.span);
    Term made = bits;
    for (std::uint32_t copies = 1; copies < count; ++copies) made = terms_.make(Op::Concat, {made, bits});
    return made;
  }
  const std::uint32_t places = small_number(text[2], 0) % width;
  if (places == 0) return bits;
  const std::uint32_t low = text[1].is("rotate_left") ? width - places : places;  // So many bits go to the top.
  return terms_.make(Op::Concat, {terms_.extract(bits, low - 1, 0), terms_.extract(bits, width - 1, low)});
}

/// (_ bv5 8), or an operator such as (_ extract 3 0) or (as const (Array Int Int)) with its arguments.
Term Reader::indexed(const Sexpr& text, const std::vector<Term>& arguments) {
  const std::string& name = text[1].atom;
  check_length(text[1]);
  const auto digits = name.starts_with("bv") ? Number::parse_digits(name.substr(2), 10) : std::nullopt;
  if (digits && arguments.empty()) return terms_.constant(terms_.bits_sort(small_number(text[2], 1)), *digits);
  const Term first = arguments.size() == 1 ? arguments[0] : symbolic::kNoTerm;
  const std::uint32_t width = arguments.size() == 1 ? terms_.width(first) : 0;
  if (arguments.size() == 1 && name == "const") {
    const Sort array = sort(text[2]);
    if (terms_.info(array).kind == symbolic::SortKind::Array)
      return terms_.convert(Op::ConstArray, coerce(terms_, first, terms_.info(array).parts[1], text.span), array);
  }
  if (arguments.size() == 1 && (name == "int2bv" || name == "int_to_bv"))
    return terms_.convert(Op::IntToBits, coerce(terms_, first, symbolic::kInt, text.span),
                          terms_.bits_sort(small_number(text[2], 1)));
  if (arguments.size() == 1 && name == "is") return terms_.equal(first, term(text[2], terms_.sort(first)));
  if (arguments.size() == 1 && name == "divisible") {
    const Term rest =
        terms_.make(Op::Mod, {coerce(terms_, first, symbolic::kInt, text.span), term(text[2], symbolic::kInt)});
    return terms_.equal(rest, terms_.integer(0));
  }
  if (width > 0 && contains({"repeat", "rotate_left", "rotate_right"}, name)) return rearranged(text, first);
  if (width > 0 && name == "extract") {
    const std::uint32_t high = small_number(text[2], 0);
    const std::uint32_t low = small_number(text[3], 0);
    if (low <= high && high < width) return terms_.extract(first, high, low);
  }
  if (width > 0 && (name == "zero_extend" || name == "sign_extend")) {
    const std::uint32_t extended = width + small_number(text[2], 0);
    check_width(extended, text.span);
    return terms_.convert(name[0] == 'z' ? Op::ZeroExtend : Op::SignExtend, first, terms_.bits_sort(extended));
  }
  fail(text.span, fmt::format("'{}' is not supported with these arguments", name),
       "the indexed operators are extract, repeat, rotate_left, rotate_right, zero_extend, sign_extend, int2bv, "
       "divisible, is and const");
}

}  // namespace piecewise::smt
