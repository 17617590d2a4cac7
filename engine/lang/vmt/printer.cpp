#include "lang/vmt/printer.hpp"

#include <map>

#include "solver/smt/named_writer.hpp"
#include "solver/smt/operators.hpp"

namespace piecewise::vmt {
namespace {

using rules::Op;
using rules::Term;
using smt::symbol;

class Printer {
 public:
  explicit Printer(rules::Terms& terms) : terms_(terms), writer_(terms) {}

  /// Shared parts could make the text exponential, so a long one is cut off, which leaves it unreadable on purpose.
  std::string text(Term root) {
    constexpr std::size_t kLongestText = 20'000;
    symbolic::walk(
        terms_, root, [&](Term term) { return texts_.contains(term); },
        [&](Term term) {
          std::string made = compose(term);
          texts_[term] = made.size() > kLongestText ? "(too long to show)" : std::move(made);
        });
    return texts_[root];
  }

  std::string system(const rules::System& system, Term property) {
    std::string made;
    for (const rules::Sort sort : system.index_sorts) made += fmt::format("(declare-sort {} 0)\n", sort_text(sort));
    for (const rules::Variable& variable : system.variables) made += state_variable(variable.term);
    made += fmt::format("(define-fun .init () Bool (! {} :init true))\n", text(system.init));
    for (std::size_t at = 0; at < system.axioms.size(); ++at)
      made += fmt::format("(define-fun .axiom{} () Bool (! {} :axiom true))\n", at, text(system.axioms[at]));
    made += fmt::format("(define-fun .property () Bool (! {} :invar-property 0))\n", text(property));
    for (const rules::Rule& rule : system.rules) made += action(rule);
    return made;
  }

 private:
  std::string sort_text(rules::Sort sort) const {
    return terms_.info(sort).kind == symbolic::SortKind::Uninterpreted ? symbol(terms_.info(sort).name)
                                                                       : smt::sort_name(terms_, sort);
  }

  std::string binders(std::span<const Term> variables) {
    Names parts;
    for (const Term variable : variables)
      parts.push_back(fmt::format("({} {})", text(variable), sort_text(terms_.sort(variable))));
    return "(" + join(parts, " ") + ")";
  }

  std::vector<Term> indices_of(Term variable) {
    std::vector<Term> indices;
    const symbolic::SortInfo& info = terms_.info(terms_.sort(variable));
    for (std::size_t at = 0; info.kind == symbolic::SortKind::Function && at + 1 < info.parts.size(); ++at)
      indices.push_back(terms_.variable(fmt::format("i{}", at + 1), info.parts[at]));
    return indices;
  }

  std::string declaration(Term variable) {
    Names domain;
    for (const Term index : indices_of(variable)) domain.push_back(sort_text(terms_.sort(index)));
    return fmt::format("(declare-fun {} ({}) {})\n", text(variable), join(domain, " "),
                       sort_text(rules::value_sort(terms_, variable)));
  }

  std::string state_variable(Term variable) {
    const Term next = next_[variable] = terms_.variable(terms_.name(variable) + "'", terms_.sort(variable));
    const std::vector<Term> indices = indices_of(variable);
    return declaration(variable) + declaration(next) +
           fmt::format("(define-fun {} {} {} (! {} :next {}))\n", symbol("." + terms_.name(variable) + ".pair"),
                       binders(indices), sort_text(rules::value_sort(terms_, variable)),
                       text(rules::read(terms_, variable, indices)), text(next));
  }

  std::string action(const rules::Rule& rule) {
    std::string made;
    std::vector<Term> bound = rule.parameters;
    for (const Term choice : rule.choices) {
      texts_[choice] = symbol(fmt::format("{}!{}", terms_.name(choice), choice));
      if (indices_of(choice).empty())
        bound.push_back(choice);
      else
        made += "; chosen anew at each step\n" + declaration(choice);
    }
    std::string body = text(rule.guard);
    for (const rules::Update& update : rule.updates)
      body += "\n  " + text(terms_.quantify(
                           Op::Forall, update.indices,
                           terms_.equal(rules::read(terms_, next_[update.variable], update.indices), update.value)));
    body = bound.empty() ? fmt::format("(and {})", body) : fmt::format("(exists {} (and {}))", binders(bound), body);
    return made +
           fmt::format("(define-fun .action{} () Bool (! {} :action {}))\n", rule.origin, body, symbol(rule.name));
  }

  std::string compose(Term term) {
    const Op op = terms_.op(term);
    const std::span<const Term> parts = terms_.arguments(term);
    if (op == Op::Variable) return symbol(terms_.name(term));
    if (op == Op::Constant) return smt::literal(terms_.info(terms_.sort(term)), terms_.value(term));
    std::string unused;
    std::string made = "(" + writer_.head(term, unused);
    if (op >= Op::Forall)
      return fmt::format("{} {} {})", made, binders(parts.first(parts.size() - 1)), texts_[parts.back()]);
    for (const Term part : parts) made += (made.size() > 1 ? " " : "") + texts_[part];
    return made + ")";
  }

  rules::Terms& terms_;
  smt::Writer writer_;
  std::map<Term, std::string> texts_;
  std::map<Term, Term> next_;
};

}  // namespace

std::string print_invariant(rules::Terms& terms, const std::vector<Term>& invariant) {
  Printer printer(terms);
  std::string text;
  for (std::size_t at = 0; at < invariant.size(); ++at)
    text += fmt::format("(define-fun lemma.{} () Bool (! {} :invar-property {}))\n", at + 1,
                        printer.text(invariant[at]), at + 1);
  return text;
}

std::string print_system(rules::Terms& terms, const rules::System& system, Term property) {
  return Printer(terms).system(system, property);
}

}  // namespace piecewise::vmt
