#include "lang/cubicle/printer.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "model/reactive/module.hpp"

namespace piecewise::cubicle {
namespace {

using rules::Op;
using rules::Sort;
using rules::Term;

class Printer {
 public:
  explicit Printer(const rules::Terms& terms) : terms_(terms) {}

  /// keyword (x y) { ... }, for a formula that says "there are no distinct x and y such that ...".
  std::string exclusion(const char* keyword, Term formula) {
    if (terms_.op(formula) != Op::Not) return fmt::format("{} () {{ {} }}\n", keyword, negated(formula));
    const Term inner = terms_.arguments(formula)[0];
    if (terms_.op(inner) != Op::Exists) return fmt::format("{} () {{ {} }}\n", keyword, text(inner));
    const std::span<const Term> bound = terms_.arguments(inner).first(terms_.arguments(inner).size() - 1);
    return fmt::format("{} ({}) {{ {} }}\n", keyword, names(bound, " "),
                       without_distinct(terms_.arguments(inner).back(), bound));
  }

  std::string system(const rules::System& system, Term property) {
    std::string declarations;
    std::string transitions;
    for (const rules::Variable& variable : system.variables) declarations += declaration(variable.term, "");
    std::size_t component = SIZE_MAX;
    for (const rules::Rule& rule : system.rules) {
      for (const Term choice : rule.choices) {
        choice_names_[choice] = fmt::format("Any{}", choice_names_.size() + 1);
        declarations += declaration(choice, " (* chosen anew at each step *)");
      }
      if (rule.component != component)
        transitions += fmt::format("\n(* @component {} *)\n", system.components[component = rule.component].name);
      transitions += transition(rule);
    }
    std::string made = system.fixed_size > 0 ? fmt::format("number_procs {}\n", system.fixed_size) : "";
    for (const Sort sort : types_) {
      const symbolic::SortInfo& info = terms_.info(sort);
      if (!system.index_of(sort))
        made += fmt::format("type {}{}{}\n", info.name, info.members.empty() ? "" : " = ", join(info.members, " | "));
    }
    const std::span<const Term> parts = terms_.arguments(system.init);
    const bool is_universal = terms_.op(system.init) == Op::Forall;
    made += fmt::format("{}\ninit ({}) {{ {} }}\n", declarations,
                        is_universal ? names(parts.first(parts.size() - 1), " ") : "",
                        text(is_universal ? parts.back() : system.init));
    for (const Term axiom : system.axioms) made += exclusion("invariant", axiom);
    return made + exclusion("unsafe", property) + transitions;
  }

 private:
  std::string name(Term variable) const {
    return choice_names_.contains(variable) ? choice_names_.at(variable) : terms_.name(variable);
  }

  std::string names(std::span<const Term> terms, std::string_view separator) {
    Names texts;
    for (const Term term : terms) texts.push_back(value(term));
    return join(texts, separator);
  }

  std::string declaration(Term variable, const char* comment) {
    const Sort sort = rules::value_sort(terms_, variable);
    if (sort > symbolic::kReal) types_.insert(sort);
    const std::string type = sort > symbolic::kReal    ? terms_.info(sort).name
                             : sort == symbolic::kBool ? "bool"
                             : sort == symbolic::kInt  ? "int"
                                                       : "real";
    const std::size_t parts = terms_.info(terms_.sort(variable)).parts.size();
    if (parts == 0) return fmt::format("var {} : {}{}\n", name(variable), type, comment);
    return fmt::format("array {}[{}] : {}{}\n", name(variable), join(Names(parts - 1, "proc"), ", "), type, comment);
  }

  /// Parameters are distinct without saying.
  std::string without_distinct(Term formula, std::span<const Term> parameters) {
    const auto is_parameter = [&](Term term) {
      return std::find(parameters.begin(), parameters.end(), term) != parameters.end();
    };
    Names kept;
    for (const Term part : symbolic::flatten(terms_, Op::And, formula)) {
      const Term atom = terms_.op(part) == Op::Not ? terms_.arguments(part)[0] : rules::kTrue;
      const std::span<const Term> sides = terms_.arguments(atom);
      if (terms_.op(atom) != Op::Equal || !std::all_of(sides.begin(), sides.end(), is_parameter))
        kept.push_back(operand(part));
    }
    return kept.empty() ? "true" : join(kept, " && ");
  }

  /// The process, if `condition` says that `index` is that one.
  std::optional<Term> process_in(Term condition, Term index, std::span<const Term> parameters) const {
    const std::span<const Term> sides = terms_.arguments(condition);
    if (terms_.op(condition) != Op::Equal || (sides[0] != index && sides[1] != index)) return std::nullopt;
    const Term other = sides[0] == index ? sides[1] : sides[0];
    const bool is_parameter = std::find(parameters.begin(), parameters.end(), other) != parameters.end();
    return is_parameter ? std::optional(other) : std::nullopt;
  }

  /// The condition under which an entry changes and its new value, if all other entries stay.
  std::optional<std::pair<Term, Term>> change_in(const rules::Update& update) const {
    const auto stays = [&](Term term) {
      const std::span<const Term> read = terms_.arguments(term);
      return terms_.op(term) == Op::Apply && read[0] == update.variable && read[1] == update.indices[0];
    };
    const std::span<const Term> parts = terms_.arguments(update.value);
    const Op op = terms_.op(update.value);
    if (op == Op::Ite && stays(parts[2])) return std::pair(parts[0], parts[1]);
    // A case of Booleans has been simplified to one of these.
    if ((op != Op::Or && op != Op::And) || parts.size() != 2 || stays(parts[0]) == stays(parts[1])) return std::nullopt;
    const Term other = stays(parts[0]) ? parts[1] : parts[0];
    if (op == Op::Or) return std::pair(other, rules::kTrue);
    if (terms_.op(other) == Op::Not) return std::pair(terms_.arguments(other)[0], rules::kFalse);
    return std::nullopt;
  }

  /// A[p] := constant, as people write it, for an update that does no more.
  std::optional<std::string> one_entry(const rules::Update& update, std::span<const Term> parameters) {
    const auto change = update.indices.size() == 1 ? change_in(update) : std::nullopt;
    if (!change || !terms_.is_constant(change->second)) return std::nullopt;
    const std::optional<Term> process = process_in(change->first, update.indices[0], parameters);
    if (!process) return std::nullopt;
    return fmt::format("{}[{}] := {}", name(update.variable), name(*process), value(change->second));
  }

  std::string transition(const rules::Rule& rule) {
    Names updates;
    for (const rules::Update& update : rule.updates) {
      if (const std::optional<std::string> entry = one_entry(update, rule.parameters)) {
        updates.push_back(*entry);
        continue;
      }
      std::string target = name(update.variable);
      if (!update.indices.empty()) target += "[" + names(update.indices, ", ") + "]";
      const bool needs_case = !update.indices.empty() || terms_.op(update.value) == Op::Ite || !is_plain(update.value);
      updates.push_back(target + " := " + (needs_case ? "case" + branches(update.value) : value(update.value)));
    }
    return fmt::format("transition {} ({})\nrequires {{ {} }}\n{{ {} }}\n", rule.name, names(rule.parameters, " "),
                       without_distinct(rule.guard, rule.parameters), join(updates, ";\n  "));
  }

  bool is_plain(Term term) const {
    return terms_.sort(term) != symbolic::kBool || terms_.op(term) <= Op::Variable || terms_.op(term) == Op::Apply;
  }

  std::string branches(Term term) {
    std::string made;
    for (; terms_.op(term) == Op::Ite; term = terms_.arguments(term)[2])
      made += fmt::format(" | {} : {}", text(terms_.arguments(term)[0]), value(terms_.arguments(term)[1]));
    return made + (is_plain(term) ? " | _ : " + value(term) : fmt::format(" | {} : True | _ : False", text(term)));
  }

  std::string value(Term term) {
    const std::span<const Term> parts = terms_.arguments(term);
    const Op op = terms_.op(term);
    if (op == Op::Variable) return name(term);
    if (op == Op::Apply) return name(parts[0]) + "[" + names(parts.subspan(1), ", ") + "]";
    if (op == Op::Ite) return fmt::format("(if {} then {} else {})", text(parts[0]), value(parts[1]), value(parts[2]));
    if (op >= Op::Add && op <= Op::Mul) {
      const auto side = [&](Term part, bool binds) {
        return binds && terms_.op(part) >= Op::Add && terms_.op(part) <= Op::Sub ? "(" + value(part) + ")"
                                                                                 : value(part);
      };
      return side(parts[0], op == Op::Mul) +
             (op == Op::Add   ? " + "
              : op == Op::Sub ? " - "
                              : " * ") +
             side(parts[1], op != Op::Add);
    }
    if (op != Op::Constant) return "(" + text(term) + ")";
    if (terms_.sort(term) == symbolic::kBool) return term == rules::kTrue ? "True" : "False";
    if (terms_.kind(term) == symbolic::SortKind::Uninterpreted)
      return "#" + (terms_.value(term) / rules::kElementSpacing).text();
    return reactive::value_text(terms_, term, {terms_.info(terms_.sort(term)).members});
  }

  std::string operand(Term formula) {
    const Op op = terms_.op(formula);
    return op == Op::Or || op == Op::Forall || op == Op::Exists ? "(" + text(formula) + ")" : text(formula);
  }

  std::string negated(Term formula) {
    const std::span<const Term> parts = terms_.arguments(formula);
    if (terms_.is_constant(formula)) return formula == rules::kTrue ? "false" : "true";
    if (is_plain(formula)) return value(formula) + " = False";
    if (terms_.op(formula) == Op::Equal) return value(parts[0]) + " <> " + value(parts[1]);
    if (terms_.op(formula) == Op::Less) return value(parts[1]) + " <= " + value(parts[0]);
    return "not (" + text(formula) + ")";
  }

  std::string text(Term formula) {
    const std::span<const Term> parts = terms_.arguments(formula);
    const Op op = terms_.op(formula);
    if (op == Op::Constant) return formula == rules::kTrue ? "true" : "false";
    if (op == Op::Not) return negated(parts[0]);
    if (op == Op::Equal || op == Op::Less) return value(parts[0]) + (op == Op::Equal ? " = " : " < ") + value(parts[1]);
    if (op == Op::Forall || op == Op::Exists)
      return fmt::format("{} {}. {}", op == Op::Forall ? "forall" : "exists", names(parts.first(parts.size() - 1), " "),
                         text(parts.back()));
    if (op != Op::And && op != Op::Or) return value(formula) + " = True";
    Names texts;
    for (const Term part : parts) texts.push_back(operand(part));
    return join(texts, op == Op::And ? " && " : " || ");
  }

  const rules::Terms& terms_;
  std::set<Sort> types_;
  std::map<Term, std::string> choice_names_;
};

}  // namespace

std::string print_invariant(const rules::Terms& terms, const std::vector<Term>& invariant) {
  std::string text;
  for (const Term formula : invariant) text += Printer(terms).exclusion("invariant", formula);
  return text;
}

std::string print_as_unsafe(const rules::Terms& terms, const std::vector<Term>& invariant) {
  std::string text;
  for (const Term formula : invariant) text += Printer(terms).exclusion("unsafe", formula);
  return text;
}

std::string print_system(const rules::Terms& terms, const rules::System& system, Term property) {
  return Printer(terms).system(system, property);
}

}  // namespace piecewise::cubicle
