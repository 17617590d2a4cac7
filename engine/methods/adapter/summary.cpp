#include "methods/adapter/summary.hpp"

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

}  // namespace

std::vector<std::size_t> ProofStore::identify(const reactive::Terms& terms, const reactive::Program& program) {
  constexpr std::size_t kMostModulesKept = 2000;
  if (numbers_.size() > kMostModulesKept) *this = {};
  std::vector<std::size_t> found;
  for (const reactive::Module& module : program.modules) {
    Structure structure(terms);
    structure.add_signals(program.constants);
    structure.add("axioms", program.axioms);
    structure.add(module.is_imported ? "imported" : "first", {module.first});
    structure.add_signals(module.signals);
    structure.add("inputs", module.inputs);
    structure.add("outputs", module.outputs);
    structure.add("asserts", module.asserts);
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
