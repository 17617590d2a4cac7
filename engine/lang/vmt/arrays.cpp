#include "lang/vmt/arrays.hpp"

#include <algorithm>
#include <utility>

#include "base/nesting.hpp"

namespace piecewise::vmt {
namespace {

using rules::Op;
using symbolic::SortKind;

class ArrayReads {
 public:
  ArrayReads(Script& script, rules::Terms& terms, Budget& budget) : script_(script), terms_(terms), budget_(budget) {}

  void run() {
    if (has_quantified_sort()) {
      for (rules::Variable& variable : script_.declared) variable.term = as_function(variable.term);
    }
    if (functions_.empty() && script_.lambdas.empty()) return;
    for (const auto& [current, next] : std::exchange(script_.next, {})) script_.next[renamed(current)] = renamed(next);
    rename_all(script_.rigid);
    rename_all(script_.defined);
    for (Term* formula : formulas()) *formula = rewritten(*formula);
    for (auto* list : {&script_.trans, &script_.actions}) {
      for (Script::Relation& relation : *list) rename_all(relation.named);
    }
    free_inputs();
  }

 private:
  std::vector<Term*> formulas() {
    std::vector<Term*> all;
    for (auto* list : {&script_.init, &script_.axioms}) {
      for (Term& formula : *list) all.push_back(&formula);
    }
    for (auto* list : {&script_.trans, &script_.actions}) {
      for (Script::Relation& relation : *list) all.push_back(&relation.formula);
    }
    for (rules::Property& property : script_.properties) all.insert(all.end(), {&property.formula, &property.premise});
    std::erase_if(all, [](const Term* formula) { return *formula == rules::kNoTerm; });
    return all;
  }

  /// Without one, arrays go to Z3 as they are.
  bool has_quantified_sort() {
    std::vector<Term> roots;
    for (const Term* formula : formulas()) roots.push_back(*formula);
    const std::vector<Term> parts = symbolic::subterms(terms_, roots);
    return std::any_of(parts.begin(), parts.end(), [&](Term part) {
      const std::span<const Term> operands = terms_.arguments(part);
      const bool binds = symbolic::is_quantifier(terms_, part) || is_lambda(part) ||
                         (terms_.op(part) == Op::Apply && script_.next.contains(operands[0]));
      return binds && std::any_of(operands.begin(), operands.end(),
                                  [&](Term each) { return terms_.kind(each) == SortKind::Uninterpreted; });
    });
  }

  Term as_function(Term variable) {
    std::vector<symbolic::Sort> indices;
    symbolic::Sort sort = terms_.sort(variable);
    for (; terms_.info(sort).kind == SortKind::Array; sort = terms_.info(sort).parts[1]) {
      if (terms_.info(terms_.info(sort).parts[0]).kind != SortKind::Uninterpreted) break;
      indices.push_back(terms_.info(sort).parts[0]);
    }
    if (indices.empty()) return variable;
    return functions_[variable] = terms_.variable(terms_.name(variable), terms_.function_sort(indices, sort));
  }

  /// An array without a next value is an input, while such a function would be fixed. So it gets one that is free.
  void free_inputs() {
    std::set<Term> paired;
    for (const auto& [current, next] : script_.next) paired.insert({current, next});
    for (const auto& [array, function] : functions_) {
      if (paired.contains(function) || script_.rigid.contains(function)) continue;
      script_.next[function] = terms_.variable(terms_.name(function) + ".next", terms_.sort(function));
      script_.defined.insert(function);
    }
  }

  Term renamed(Term variable) const { return functions_.contains(variable) ? functions_.at(variable) : variable; }

  void rename_all(std::set<Term>& variables) const {
    for (const Term variable : std::exchange(variables, {})) variables.insert(renamed(variable));
  }

  bool is_lambda(Term term) const {
    return terms_.op(term) == Op::Apply && script_.lambdas.contains(terms_.arguments(term)[0]);
  }

  /// `term` is an array that is made of a lambda, or of an array that becomes a function.
  bool must_go(Term term) const { return going_.contains(term); }

  /// The element at these indices, of which the first is the outermost. They are rewritten already.
  Term read(Term array, std::vector<Term> indices) {
    const auto [entry, is_new] = reads_.try_emplace({array, indices});
    if (is_new) entry->second = pushed_down(array, std::move(indices));
    return entry->second;
  }

  Term pushed_down(Term array, std::vector<Term> indices) {
    const Nested nested(depth_, {});
    budget_.tick(10);
    if (!must_go(array)) {
      for (const Term index : indices) array = terms_.make(Op::Select, {array, index});
      return array;
    }
    const std::span<const Term> parts = terms_.arguments(array);
    if (terms_.op(array) == Op::Select) indices.insert(indices.begin(), parts[1]);
    if (terms_.op(array) == Op::Select) return read(parts[0], std::move(indices));
    if (terms_.op(array) == Op::Ite) return terms_.ite(parts[0], read(parts[1], indices), read(parts[2], indices));
    if (functions_.contains(array)) {
      const auto end = indices.begin() + terms_.info(terms_.sort(functions_[array])).parts.size() - 1;
      return read(rules::read(terms_, functions_[array], {indices.begin(), end}), {end, indices.end()});
    }
    const std::vector<Term> inner(indices.begin() + 1, indices.end());
    if (terms_.op(array) == Op::ConstArray) return read(parts[0], inner);
    if (terms_.op(array) == Op::Store)
      return terms_.ite(terms_.equal(indices[0], parts[1]), read(parts[2], inner), read(parts[0], indices));
    symbolic::Substitution at(terms_);
    at.set(parts[1], indices[0]);
    return read(rewritten(at(parts[2])), inner);
  }

  Term all_reads_equal(Term left, Term right) {
    std::vector<Term> indices;
    for (symbolic::Sort sort = terms_.sort(left); terms_.info(sort).kind == SortKind::Array;
         sort = terms_.info(sort).parts[1])
      indices.push_back(terms_.variable(fmt::format("i{}", indices.size() + 1), terms_.info(sort).parts[0]));
    return terms_.quantify(Op::Forall, indices, terms_.equal(read(left, indices), read(right, indices)));
  }

  /// Its operands are rewritten. An array that must go stays until it is read or compared.
  Term rewritten_at_top(Term term) {
    const std::span<const Term> parts = terms_.arguments(term);
    const Op op = terms_.op(term);
    if (!functions_.contains(term) && !is_lambda(term) &&
        std::none_of(parts.begin(), parts.end(), [&](Term part) { return must_go(part); }))
      return term;
    if (op == Op::Equal) return all_reads_equal(parts[0], parts[1]);
    const bool is_index = (op == Op::Select || op == Op::Store) && must_go(parts[1]);
    if (is_index || (op == Op::Apply && !is_lambda(term)))
      fail({}, "an array over a declared sort, or a lambda, is not supported as an index or an argument",
           "pass its elements");
    if (terms_.kind(term) != SortKind::Array) return read(parts[0], {parts[1]});
    going_.insert(term);
    return term;
  }

  Term rewritten(Term root) {
    symbolic::walk(
        terms_, root, [&](Term term) { return images_.contains(term); },
        [&](Term term) {
          std::vector<Term> parts;
          for (const Term part : terms_.arguments(term)) parts.push_back(images_.at(part));
          const Term image = rewritten_at_top(parts.empty() ? term : terms_.remake(term, parts));
          images_[term] = image;
        });
    return images_.at(root);
  }

  Script& script_;
  rules::Terms& terms_;
  Budget& budget_;
  std::map<Term, Term> functions_;  // By the array.
  std::set<Term> going_;
  std::unordered_map<Term, Term> images_;
  std::map<std::pair<Term, std::vector<Term>>, Term> reads_;
  std::size_t depth_ = 0;
};

}  // namespace

Script with_arrays_as_functions(Script script, rules::Terms& terms, Budget& budget) {
  ArrayReads(script, terms, budget).run();
  return script;
}

}  // namespace piecewise::vmt
