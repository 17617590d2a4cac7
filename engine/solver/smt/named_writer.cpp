#include "solver/smt/named_writer.hpp"

#include <algorithm>

#include "logic/terms/walk.hpp"

namespace piecewise::smt {
namespace {

using symbolic::SortKind;

/// The words of the standard's theories, and those that solvers commonly add.
constexpr std::string_view kReservedWords =
    " ! _ as let forall exists match par lambda true false not and or xor => implies iff = distinct ite if + - * / ^ < "
    "<= "
    "> >= div mod rem abs to_real to_int is_int select store const default map concat extract repeat nil insert head "
    "tail union intersection complement subset is pi euler exp sin cos tan bv Bool Int Real Array BitVec List Seq Set "
    "String RegEx RegLan Char Unicode Proof FloatingPoint RoundingMode RNE RNA RTP RTN RTZ ";

bool is_reserved(const std::string& name) {
  return name.starts_with("bv") || kReservedWords.find(" " + name + " ") != std::string_view::npos;
}

/// Bars cannot hold these.
std::string without_bars(std::string name) {
  const auto is_barred = [](unsigned char letter) { return letter == '|' || letter == '\\' || letter < ' '; };
  std::replace_if(name.begin(), name.end(), is_barred, '_');
  return name;
}

/// SMT-LIB has only the division that rounds towards a positive remainder.
std::string truncated(Op op, const std::string& left, const std::string& right) {
  return fmt::format("(let ((?a {1}) (?b {2})) (ite (< ?a 0) (- ({0} (- ?a) ?b)) ({0} ?a ?b)))",
                     op == Op::Quot ? "div" : "mod", left, right);
}

}  // namespace

std::string symbol(std::string name) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.$!@0123456789-";
  const bool is_plain =
      !name.empty() && name.find_first_not_of(kPlain) == std::string::npos && kPlain.find(name[0]) < kPlain.find('0');
  return is_plain ? name : "|" + without_bars(std::move(name)) + "|";
}

NamedWriter::NamedWriter(const Terms& terms, const std::vector<Term>& formulas,
                         const std::map<Term, std::string>& constants, std::string& script)
    : terms_(terms), script_(script), writer_(terms) {
  const std::vector<Term> parts = symbolic::subterms(terms, formulas);
  for (const Term part : parts) {
    if (terms.is_constant(part)) numbered_.insert(terms.sort(part));
    if (terms.op(part) == Op::Less) numbered_.insert(terms.sort(terms.arguments(part)[0]));
  }
  for (const Term part : parts) {
    if (terms.kind(part) != SortKind::Function) sort_text(terms.sort(part));
    if (!constants.contains(part)) continue;
    const std::string value = compose(part, {});
    names_[part] = symbol(fresh(constants.at(part)));
    script_ += fmt::format("(define-fun {} () {} {})\n", names_[part], sort_text(terms.sort(part)), value);
  }
  std::set<Term> variables;
  for (const Term formula : std::set<Term>(formulas.begin(), formulas.end())) {
    for (const Term variable : symbolic::free_variables(terms, formula)) variables.insert(variable);
  }
  for (const Term variable : variables) declare(variable);
}

/// A name that starts with @ or . is the solver's, and one that starts with ? is a let's.
std::string NamedWriter::fresh(const std::string& name) {
  const std::string stem = (name.empty() || name.find_first_of("@.?") == 0 ? "_" : "") + without_bars(name);
  std::string made = is_reserved(stem) ? stem + "!1" : stem;
  for (std::size_t number = 2; !taken_.insert(made).second; ++number) made = fmt::format("{}!{}", stem, number);
  return made;
}

std::string NamedWriter::sort_text(Sort sort) {
  if (const auto known = sorts_.find(sort); known != sorts_.end()) return known->second;
  const symbolic::SortInfo& info = terms_.info(sort);
  if (info.kind == SortKind::Array) {
    const std::string index = sort_text(info.parts[0]);
    return fmt::format("(Array {} {})", index, sort_text(info.parts[1]));
  }
  if (info.kind != SortKind::Enum && info.kind != SortKind::Uninterpreted) return writer_.sort(sort, script_);
  std::string name = sorts_[sort] = symbol(fresh(info.name));
  if (info.kind == SortKind::Uninterpreted) {
    script_ += numbered_.contains(sort) ? "(define-sort " + name + " () Int)\n" : "(declare-sort " + name + " 0)\n";
    return name;
  }
  for (const std::string& member : info.members) members_[sort].push_back(symbol(fresh(member)));
  script_ += fmt::format("(declare-datatypes (({} 0)) ((({}))))\n", name, join(members_[sort], ") ("));
  return name;
}

void NamedWriter::declare(Term variable) {
  const symbolic::SortInfo& info = terms_.info(terms_.sort(variable));
  Names sorts;
  for (const Sort sort : info.kind == SortKind::Function ? info.parts : std::vector{terms_.sort(variable)})
    sorts.push_back(sort_text(sort));
  const std::string result = sorts.back();
  sorts.pop_back();
  names_[variable] = symbol(fresh(terms_.name(variable)));
  script_ += fmt::format("(declare-fun {} ({}) {})\n", names_[variable], join(sorts, " "), result);
}

std::string NamedWriter::define(const std::string& name, Term formula) {
  lets_ = 0;
  const std::string body = text(formula);
  std::string defined = symbol(fresh(name));
  script_ += fmt::format("(define-fun {} () Bool {})\n", defined, body);
  return defined;
}

/// A long part that another takes up gets a let, so that neither sharing nor depth makes the text grow.
std::string NamedWriter::text(Term root) {
  constexpr std::size_t kLongestRepeated = 40;
  constexpr std::size_t kLongestNested = 2000;
  std::unordered_map<Term, std::size_t> uses;
  std::unordered_set<Term> seen;
  std::vector<Term> order;
  walk_outside_quantifiers(terms_, root, seen, [&](Term term) {
    order.push_back(term);
    for (const Term part : terms_.arguments(term)) ++uses[part];
  });
  Texts texts;
  std::string lets;
  std::size_t open = 0;
  for (const Term term : order) {
    std::string& made = texts[term] = compose(term, texts);
    if (term == root || terms_.arguments(term).empty()) continue;
    if (made.size() <= (uses[term] > 1 ? kLongestRepeated : kLongestNested)) continue;
    lets += fmt::format("\n  (let ((?{} {}))", ++lets_, made);
    made = fmt::format("?{}", lets_);
    ++open;
  }
  return (open > 0 ? lets + "\n  " : "") + texts[root] + std::string(open, ')');
}

std::string NamedWriter::compose(Term term, const Texts& texts) {
  if (const auto named = names_.find(term); named != names_.end()) return named->second;
  const Op op = terms_.op(term);
  if (op == Op::Forall || op == Op::Exists) return quantifier(term);
  if (op == Op::Constant && terms_.kind(term) == SortKind::Enum)
    return members_[terms_.sort(term)][*terms_.value(term).as_int64()];
  if (op == Op::Constant) return literal(terms_.info(terms_.sort(term)), terms_.value(term));
  Names parts;
  for (const Term argument : terms_.arguments(term)) parts.push_back(texts.at(argument));
  if ((op == Op::Quot || op == Op::Rem) && terms_.sort(term) == symbolic::kInt)
    return truncated(op, parts[0], parts[1]);
  return "(" + (op == Op::Apply ? "" : head(term) + " ") + join(parts, " ") + ")";
}

std::string NamedWriter::head(Term term) {
  if (terms_.op(term) == Op::ConstArray) return fmt::format("(as const {})", sort_text(terms_.sort(term)));
  return writer_.head(term, script_);
}

std::string NamedWriter::quantifier(Term term) {
  const std::span<const Term> parts = terms_.arguments(term);
  const std::span<const Term> variables = parts.first(parts.size() - 1);
  Texts outer;
  Names names;
  Names binders;
  for (const Term variable : variables) {
    if (names_.contains(variable)) outer[variable] = names_[variable];
    names_[variable] = symbol(names.emplace_back(fresh(terms_.name(variable))));
    binders.push_back(fmt::format("({} {})", names_[variable], sort_text(terms_.sort(variable))));
  }
  const std::string body = text(parts.back());
  for (const std::string& name : names) taken_.erase(name);
  for (const Term variable : variables) names_.erase(variable);
  names_.insert(outer.begin(), outer.end());
  return fmt::format("({} ({}) {})", head(term), join(binders, " "), body);
}

}  // namespace piecewise::smt
