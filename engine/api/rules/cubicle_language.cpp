#include "api/rules/rule_model.hpp"
#include "lang/cubicle/compiler.hpp"
#include "lang/cubicle/printer.hpp"

namespace piecewise {
namespace cubicle {
namespace {

class CubicleModel : public rules::RuleModel {
 public:
  explicit CubicleModel(const Context& context)
      : RuleModel(context), file_(parse(context.sources, context.diagnostics)) {}

 private:
  const char* language() const override { return "cubicle"; }
  const std::vector<Symbol>& symbols() const override { return file_.symbols; }
  rules::System compile(bool /*may_solve*/) override {
    return cubicle::compile(file_, terms_, context_.diagnostics, context_.budget);
  }
  std::string invariant_text(const std::vector<rules::Term>& invariant) override {
    return print_invariant(terms_, invariant);
  }
  std::string shown_invariant(const std::vector<rules::Term>& invariant) override {
    return print_as_unsafe(terms_, invariant);
  }
  std::string system_text(const rules::System& system, rules::Term property) override {
    return print_system(terms_, system, property);
  }

  File file_;
};

}  // namespace
}  // namespace cubicle

Language cubicle_language() {
  return {
      .name = "cubicle",
      .title = "Cubicle",
      .extensions = {".cub"},
      .methods = {{"slicing", "Slicing"}, {"monolithic", "Whole system"}},
      .formats = {"smt2"},
      .property_hint = "add one after init, such as unsafe (p q) { State[p] = Busy && State[q] = Busy }",
      .lexicon = &cubicle::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> {
        return std::make_unique<cubicle::CubicleModel>(context);
      },
  };
}

}  // namespace piecewise
