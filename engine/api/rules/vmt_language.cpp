#include <algorithm>

#include "api/rules/rule_model.hpp"
#include "lang/vmt/arrays.hpp"
#include "lang/vmt/printer.hpp"
#include "lang/vmt/rules.hpp"

namespace piecewise {
namespace vmt {
namespace {

class VmtModel : public rules::RuleModel {
 public:
  explicit VmtModel(const Context& context)
      : RuleModel(context), script_(read_script(context.sources, terms_, context.diagnostics)) {}

 private:
  const char* language() const override { return "vmt"; }
  const std::vector<Symbol>& symbols() const override { return script_.symbols; }
  std::string invariant_text(const std::vector<Term>& invariant) override { return print_invariant(terms_, invariant); }
  std::string system_text(const rules::System& system, Term property) override {
    return print_system(terms_, system, property);
  }

  rules::System compile(bool may_solve) override {
    script_ = with_arrays_as_functions(std::move(script_), terms_, context_.budget);
    const bool alternatives = may_solve && are_alternatives();
    if (alternatives) {
      context_.diagnostics.warning(script_.trans[1].span,
                                   "these :trans allow no step together, so they are read as alternatives",
                                   "join them with 'or', or mark each with :action");
    }
    return to_rules(script_, terms_, alternatives, context_.budget);
  }

  /// Whether no step satisfies all the :trans, while each alone has one.
  bool are_alternatives() {
    constexpr std::uint64_t kEffort = 5'000'000;
    if (script_.trans.size() < 2 || !script_.actions.empty()) return false;
    smt::Solver solver(workspace_, smt::Solver::Logic::Quantified);
    std::vector<Term> parts;
    for (const Script::Relation& relation : script_.trans) parts.push_back(relation.formula);
    const smt::Status together = solver.check(parts, kEffort);
    if (together == smt::Status::Sat) return false;
    if (together != smt::Status::Unsat)
      throw Exhausted{"Z3 cannot tell whether the :trans allow a step together; join them with 'and' or 'or'"};
    return std::none_of(parts.begin(), parts.end(),
                        [&](Term part) { return solver.check(part, kEffort) == smt::Status::Unsat; });
  }

  Script script_;
};

}  // namespace
}  // namespace vmt

Language vmt_language() {
  return {
      .name = "vmt",
      .title = "VMT-LIB",
      .extensions = {".vmt"},
      .methods = {{"slicing", "Slicing"}, {"monolithic", "Whole system"}},
      .formats = {"smt2"},
      .property_hint = "add one, such as (define-fun safe () Bool (! (< x 5) :invar-property 0))",
      .lexicon = &vmt::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> { return std::make_unique<vmt::VmtModel>(context); },
  };
}

}  // namespace piecewise
