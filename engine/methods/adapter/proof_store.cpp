#include "methods/adapter/proof_store.hpp"

#include <cassert>
#include <unordered_map>

#include "logic/terms/walk.hpp"

namespace piecewise::adapter {
namespace {

using reactive::Term;

/// Spells out all that a proof can depend on, numbering terms in the order met.
class Structure {
 public:
  explicit Structure(const reactive::Terms& terms) : terms_(terms) {}

  void add_signals(const std::vector<reactive::Signal>& signals) {
    for (const reactive::Signal& signal : signals)
      add(fmt::format("signal {} {}", signal.is_constant, signal.notation.members.size()), {signal.variable});
    for (const reactive::Signal& signal : signals) {
      if (signal.definition != reactive::kNoTerm) add("definition", {signal.variable, signal.definition});
    }
  }

  void add(const std::string& what, const std::vector<Term>& roots) {
    std::string line = what;
    for (const Term root : roots) {
      symbolic::walk(
          terms_, root, [&](Term term) { return numbers_.contains(term); }, [&](Term term) { add_term(term); });
      line += " " + std::to_string(numbers_[root]);
    }
    text += line + "\n";
  }

  std::string text;

 private:
  std::string sort_text(symbolic::Sort sort) const {
    const symbolic::SortInfo& info = terms_.info(sort);
    return fmt::format("{}/{}{}", static_cast<int>(info.kind), info.width,
                       info.parts.empty() ? "" : "/" + sort_text(info.parts.back()));
  }

  void add_term(Term term) {
    text += fmt::format("{} {} ", static_cast<int>(terms_.op(term)), sort_text(terms_.sort(term)));
    if (terms_.is_constant(term)) text += terms_.value(term).text();
    if (terms_.op(term) == reactive::Op::Extract) text += std::to_string(terms_.low_bit(term));
    for (const Term argument : terms_.arguments(term)) text += " " + std::to_string(numbers_[argument]);
    text += "\n";
    numbers_.emplace(term, numbers_.size());
  }

  const reactive::Terms& terms_;
  std::unordered_map<Term, std::size_t> numbers_;
};

/// Copies terms from one store to another.
class Transfer {
 public:
  Transfer(const reactive::Terms& from, reactive::Terms& to) : from_(from), to_(to) {}

  void set(Term variable, Term image) { images_[variable] = image; }

  Term operator()(Term root) {
    symbolic::walk(
        from_, root, [&](Term term) { return images_.contains(term); }, [&](Term term) { images_[term] = copy(term); });
    return images_[root];
  }

  void apply_to(std::vector<reactive::Induction>& inductions) {
    for (reactive::Induction& induction : inductions) {
      for (Term& lemma : induction.lemmas) lemma = (*this)(lemma);
      for (Term& variable : induction.equations) variable = (*this)(variable);
    }
  }

 private:
  symbolic::Sort sort_like(symbolic::Sort sort) {
    const symbolic::SortInfo& info = from_.info(sort);
    if (info.kind == symbolic::SortKind::Array)
      return to_.array_sort(sort_like(info.parts[0]), sort_like(info.parts[1]));
    return info.kind == symbolic::SortKind::Bits ? to_.bits_sort(info.width) : sort;
  }

  Term copy(Term term) {
    using reactive::Op;
    const Op op = from_.op(term);
    const symbolic::Sort sort = sort_like(from_.sort(term));
    if (op == Op::Constant) return to_.constant(sort, from_.value(term));
    if (op == Op::Variable) return to_.variable(from_.name(term), sort);
    std::vector<Term> parts;
    for (const Term argument : from_.arguments(term)) parts.push_back(images_[argument]);
    if (op == Op::Extract)
      return to_.extract(parts[0], from_.low_bit(term) + from_.width(term) - 1, from_.low_bit(term));
    const bool converts = op == Op::ZeroExtend || op == Op::SignExtend || op == Op::IntToBits || op == Op::ConstArray;
    return converts ? to_.convert(op, parts[0], sort) : to_.make(op, parts);
  }

  const reactive::Terms& from_;
  reactive::Terms& to_;
  std::unordered_map<Term, Term> images_;
};

std::vector<Term> formulas_of(const std::vector<reactive::Assert>& asserts) {
  std::vector<Term> formulas;
  formulas.reserve(asserts.size());
  for (const reactive::Assert& each : asserts) formulas.push_back(each.formula);
  return formulas;
}

}  // namespace

void ProofStore::keep(const Key& key, const Summary& summary, const reactive::Argument& argument) {
  const auto [place, is_new] = entries_.try_emplace(key, Entry{{summary, argument.inductions}});
  if (!is_new) return;
  Transfer transfer(argument.hierarchy->terms, *terms_);
  for (const Term variable : argument.hierarchy->variables()) place->second.variables.push_back(transfer(variable));
  transfer.apply_to(place->second.proof.inductions);
}

std::optional<KeptProof> ProofStore::find(const Key& key, const reactive::Hierarchy& hierarchy) const {
  const auto found = entries_.find(key);
  if (found == entries_.end()) return std::nullopt;
  const std::vector<Term> variables = hierarchy.variables();
  assert(variables.size() == found->second.variables.size());
  Transfer transfer(*terms_, hierarchy.terms);
  for (std::size_t at = 0; at < variables.size(); ++at) transfer.set(found->second.variables[at], variables[at]);
  KeptProof proof = found->second.proof;
  transfer.apply_to(proof.inductions);
  return proof;
}

std::vector<std::size_t> ProofStore::identify(const reactive::Terms& terms, const reactive::Program& program) {
  constexpr std::size_t kMostModulesKept = 2000;
  constexpr std::size_t kMostTermsKept = 500'000;
  if (numbers_.size() > kMostModulesKept || terms_->size() > kMostTermsKept) *this = {};
  std::vector<std::size_t> found;
  for (const reactive::Module& module : program.modules) {
    Structure structure(terms);
    structure.add_signals(program.constants);
    structure.add("axioms", formulas_of(program.axioms));
    structure.add(module.is_imported ? "imported" : "first", {module.first});
    structure.add_signals(module.signals);
    structure.add("inputs", module.inputs);
    structure.add("outputs", module.outputs);
    structure.add("asserts", formulas_of(module.asserts));
    for (const reactive::Memory& memory : module.memories)
      structure.add(fmt::format("memory {}", memory.notation.members.size()), {memory.variable, memory.next});
    for (const reactive::Clause& clause : module.clauses)
      structure.add(fmt::format("clause {}", static_cast<int>(clause.role)), {clause.formula});
    for (const reactive::Call& call : module.calls) {
      structure.add(fmt::format("call {}", found[call.module]), {call.clock, call.reset});
      structure.add("arguments", call.arguments);
      structure.add("results", call.results);
    }
    found.push_back(numbers_.emplace(structure.text, numbers_.size()).first->second);
  }
  return found;
}

}  // namespace piecewise::adapter
